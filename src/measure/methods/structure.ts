import type { Allowance } from '../../core/math/allowance.js';
import { binomialMasses } from '../../core/math/distributions.js';
import { enclose, type Interval } from '../../core/math/interval.js';
import { twinClasses } from '../../model/instances/likeness.js';
import { rivalsOf } from '../../model/instances/packing-system.js';
import { type Chances, EnumeratedChances } from '../chances.js';
import { type Attempt, fromIntervals, type Question } from '../measurement.js';

/** Combinations of counts rarer than this are left out, and widen the enclosure. */
const RAREST_COUNTS = 1e-16;
const MOST_CLASSES = 40;

/** One item's balancedness, where only the number of active items in each class matters. */
function balanceByCounts(
  chances: Chances,
  item: number,
  classes: readonly number[][],
  x: readonly number[],
  allowance: Allowance,
): Interval | undefined {
  const masses = classes.map((members) => binomialMasses(members.length, x[members[0]]));
  const relevant = [item, ...classes.flat()].sort((left, right) => left - right);
  const isActive = new Uint8Array(x.length);
  isActive[item] = 1;
  let [unseen, finished] = [0, true];
  const expectation = (depth: number, reach: number): number => {
    if (depth === classes.length) {
      const active: number[] = [];
      for (let position = 0; position < relevant.length; position++)
        if (isActive[relevant[position]]) active.push(relevant[position]);
      allowance.spend(relevant.length / 8);
      finished = chances.compute(active, allowance);
      unseen += reach * chances.unexplored;
      return chances.kept[item];
    }
    const members = classes[depth];
    let total = 0;
    for (let count = 0; count <= members.length && finished; count++) {
      if (count > 0) isActive[members[count - 1]] = 1;
      const mass = masses[depth][count];
      if (reach * mass >= RAREST_COUNTS) total += mass * expectation(depth + 1, reach * mass);
      else unseen += reach * mass;
    }
    for (const member of members) isActive[member] = 0;
    return total;
  };
  const seen = expectation(0, 1);
  return finished ? enclose(seen, unseen, chances.floatError + 8 * relevant.length * Number.EPSILON) : undefined;
}

/** The balancedness of the items asked about, on the assumption that the declared structure holds. */
export function structuredBalance(
  chances: Chances,
  { runner: { scheme, problem, law, draws }, items, active }: Question,
  allowance: Allowance,
): Interval[] | undefined {
  const { structure } = scheme;
  if (active || !law.isIndependent || draws !== law || !(structure?.local || structure?.symmetric)) return undefined;
  const { instance, support, x } = problem;
  const classes = structure.symmetric ? twinClasses(problem) : support.map((item) => [item]);
  const classOf = new Map(classes.flatMap((members) => members.map((item) => [item, members])));
  const wanted = [...new Set(items.map((item) => classOf.get(item) as number[]))];
  if (wanted.length * chances.cost(1) * 4 > allowance.left) return undefined;
  const plans: number[][][] = [];
  let leastWork = 0;
  for (const [item] of wanted) {
    const near = structure.local
      ? [...new Set(rivalsOf(instance, item).map((rival) => classOf.get(rival) ?? []))]
      : classes;
    const others = near.map((members) => members.filter((other) => other !== item)).filter(({ length }) => length > 0);
    leastWork += 2 ** others.filter(([other]) => x[other] < 1).length * chances.cost(1);
    if (others.length > MOST_CLASSES || leastWork > allowance.left) return undefined;
    plans.push(others);
  }
  const balance: Interval[] = [];
  for (const [index, members] of wanted.entries()) {
    const interval = balanceByCounts(chances, members[0], plans[index], x, allowance);
    if (!interval) return undefined;
    for (const member of members) balance[member] = interval;
  }
  return balance;
}

/** For a scheme that declares itself local or symmetric, on independent items: its code on the sets that then matter. */
export const byStructure: Attempt = (question) => {
  const { runner, items, allowance, work } = question;
  return fromIntervals(
    'structure',
    items,
    structuredBalance(new EnumeratedChances(runner), question, allowance.part(work)),
  );
};
