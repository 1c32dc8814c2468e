import { type Matroid, schemeNamed } from 'crs-check';
import { greedy, planter, pointOn } from './fault.ts';

const plant = planter('matroid');
const optimal = schemeNamed('matroid-optimal', 'matroid');

/** Whether at most `most` of the kept items span this one. */
function isSpannedByFew({ rank }: Matroid, kept: readonly number[], item: number, most: number): boolean {
  if (rank([...kept, item]) > kept.length) return false;
  const circuit = kept.filter((other) => rank([...kept.filter((rest) => rest !== other), item]) === kept.length);
  return circuit.length <= most;
}

export default [
  plant('optimal-claims-0.66', 'balancedness', 8, {
    domain: optimal.domain,
    output: 'set',
    claims: { balance: 0.66 },
    prepare: optimal.prepare,
  }),
  plant('misses-a-circuit-of-six', 'feasibility', 6, {
    domain: { kind: 'graphic' },
    output: 'set',
    claims: {},
    prepare: (instance) => (active) => {
      const kept: number[] = [];
      for (const item of active) if (!isSpannedByFew(instance, greedy(instance, kept), item, 4)) kept.push(item);
      return kept;
    },
  }),
  plant('sees-only-the-outermost-set', 'feasibility', 4, {
    domain: { kind: 'laminar' },
    output: 'set',
    claims: {},
    prepare:
      ({ columns, exact }) =>
      (active) => {
        const room = exact.map(({ capacity }) => Number(capacity));
        return active.filter((item) => columns[item].rows.slice(-1).every((row) => room[row]-- > 0));
      },
  }),
  plant('any-free-slot-will-do', 'feasibility', 3, {
    domain: { kind: 'transversal' },
    output: 'set',
    claims: {},
    // Hall's condition for the kept set as a whole, and for no part of it.
    prepare:
      ({ definition }) =>
      (active) => {
        const slots = definition.kind === 'transversal' ? definition.slots : [];
        const kept: number[] = [];
        for (const item of active)
          if (new Set([...kept, item].flatMap((member) => slots[member])).size > kept.length) kept.push(item);
        return kept;
      },
  }),
  plant('shares-the-rank-evenly', 'feasibility', 3, {
    output: 'point',
    claims: {},
    prepare:
      ({ n, rank }) =>
      (active) =>
        pointOn(n, active, () => rank(active) / active.length),
  }),
  plant('greedy-by-number', 'balancedness', 2, {
    output: 'set',
    claims: { balance: 1 / 4, monotone: true },
    prepare: (instance) => (active) => greedy(instance, active),
  }),
  // That holds on uniform matroids. Here an edge can be spanned both by a parallel edge and by a path.
  plant('random-order-claims-a-half', 'balancedness', 4, {
    domain: { kind: 'graphic' },
    output: 'set',
    claims: { balance: 1 / 2, monotone: true },
    prepare: (instance) => (active, random) => greedy(instance, random.shuffle(active)),
  }),
  plant('drops-parallels-then-greedy', 'monotonicity', 4, {
    output: 'set',
    claims: { monotone: true },
    prepare: (instance) => (active) =>
      greedy(
        instance,
        active.filter((item) => active.every((other) => other === item || instance.fits([item, other]))),
      ),
  }),
];
