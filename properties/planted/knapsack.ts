import { type Knapsack, type Random, type Scheme, schemeNamed } from 'crs-check';
import { greedy, planter, pointOn, total } from './fault.ts';

const plant = planter('knapsack');
const SMALL = { sizeAtMost: 1 / 2 };
const BIG = { sizeAbove: 1 / 2 };

/** A point that gives every active item the same share. */
const evenly =
  (share: (instance: Knapsack, active: readonly number[], random: Random) => number): Scheme<'knapsack'>['prepare'] =>
  (instance) =>
  (active, random) => {
    const value = share(instance, active, random);
    return pointOn(instance.n, active, () => value);
  };

const scaled = (factor: number, instance: Knapsack, active: readonly number[]) =>
  instance.fits(active) ? 1 : factor / instance.load(active);
const scaling = (factor: number) => evenly((instance, active) => scaled(factor, instance, active));

export default [
  plant('quarter-claims-1%-more', 'balancedness', 2, {
    output: 'point',
    claims: { balance: 0.2525, monotone: true },
    prepare: scaling(1 / 2),
  }),
  plant('four-ninths-claims-1%-more', 'balancedness', 3, {
    domain: SMALL,
    output: 'point',
    claims: { balance: (1.01 * 4) / 9, monotone: true },
    prepare: scaling(2 / 3),
  }),
  plant('third-claims-1%-more', 'balancedness', 3, {
    domain: SMALL,
    output: 'point',
    claims: { balance: 1.01 / 3, monotone: true },
    prepare: scaling(1 / 2),
  }),
  plant('mixture-claims-1%-more', 'balancedness', 2, {
    output: 'point',
    claims: { balance: 1.01 * 0.27946553, monotone: true },
    prepare: schemeNamed('algorithm-8', 'knapsack').prepare,
  }),
  plant('fair-rule-claims-0.47', 'balancedness', 4, {
    domain: BIG,
    output: 'set',
    claims: { balance: 0.47, monotone: true },
    prepare: schemeNamed('single-item-fair', 'knapsack').prepare,
  }),
  plant('half-scales-1%-more', 'feasibility', 2, {
    output: 'point',
    claims: { balance: 1 / 4, monotone: true },
    prepare: scaling(0.505),
  }),
  plant('two-thirds-scales-1%-more', 'feasibility', 3, {
    domain: SMALL,
    output: 'point',
    claims: { balance: 4 / 9, monotone: true },
    prepare: scaling((1.01 * 2) / 3),
  }),
  plant('tolerance-on-the-capacity', 'feasibility', 2, {
    output: 'point',
    claims: { balance: 1 / 4, monotone: true },
    prepare: evenly((instance, active) => (instance.load(active) <= 1 + 1e-12 ? 1 : 1 / (2 * instance.load(active)))),
  }),
  plant('a-half-is-neither-big-nor-small', 'feasibility', 2, {
    output: 'set',
    claims: {},
    prepare: (instance) => (active) => {
      const big = active.filter((item) => instance.sizes[item] > 1 / 2);
      const small = active.filter((item) => instance.sizes[item] < 1 / 2);
      const dropped = big.length > 0 ? [...big.slice(1), ...small] : instance.fits(active) ? [] : active;
      return active.filter((item) => !dropped.includes(item));
    },
  }),
  plant('a-full-knapsack-is-in-neither-case', 'balancedness', 2, {
    domain: SMALL,
    output: 'point',
    claims: { balance: 4 / 9 },
    prepare: evenly((instance, active) => {
      const load = instance.load(active);
      return load < 1 ? 1 : load > 1 ? 2 / (3 * load) : 0;
    }),
  }),
  plant('alteration-without-thinning', 'balancedness', 2, {
    output: 'set',
    claims: { balance: 1 / 8, monotone: true },
    prepare: (instance) => (active) => (instance.fits(active) ? active : []),
  }),
  plant('keeps-all-once-in-a-million', 'feasibility', 2, {
    output: 'point',
    claims: { balance: 1 / 4, monotone: true },
    prepare: evenly((instance, active, random) => (random.bernoulli(1e-6) ? 1 : scaled(1 / 2, instance, active))),
  }),
  plant('keeps-all-on-a-tiny-uniform', 'feasibility', 2, {
    output: 'point',
    claims: { balance: 1 / 5, monotone: true },
    prepare: evenly((instance, active, random) => (random.uniform() < 1e-6 ? 1 : scaled(1 / 2, instance, active))),
  }),
  plant('keeps-nine-or-more', 'feasibility', 9, {
    output: 'point',
    claims: { balance: 1 / 4 },
    prepare: evenly((instance, active) => (active.length >= 9 ? 1 : scaled(1 / 2, instance, active))),
  }),
  plant('generous-from-nine', 'monotonicity', 9, {
    output: 'point',
    claims: { monotone: true },
    prepare: evenly((instance, active) => scaled(active.length >= 9 ? 1 / 2 : 1 / 3, instance, active)),
  }),
  plant('drops-ten-or-more', 'balancedness', 10, {
    output: 'point',
    claims: { balance: 1 / 4, monotone: true },
    prepare: evenly((instance, active) => (active.length >= 10 ? 0 : scaled(1 / 2, instance, active))),
  }),
  plant('slights-the-twelfth-item', 'balancedness', 12, {
    output: 'point',
    claims: { balance: 1 / 4, monotone: true },
    prepare: (instance) => (active) => {
      const share = scaled(1 / 2, instance, active);
      return pointOn(instance.n, active, (item) => (item === 11 ? 0.9 * share : share));
    },
  }),
  plant('largest-first-greedy', 'monotonicity', 4, {
    output: 'set',
    claims: { monotone: true },
    prepare: (instance) => (active) =>
      greedy(
        instance,
        active.toSorted((left, right) => instance.sizes[right] - instance.sizes[left]),
      ),
  }),
  plant('uniform-arc-claims-1%-more', 'balancedness', 2, {
    domain: { sizeAbove: 0 },
    output: 'set',
    claims: { balance: 0.2525, monotone: true },
    prepare: (instance) => (active, random) => {
      if (instance.fits(active)) return active;
      const circle = instance.load(active);
      let start = random.uniform() * circle;
      const inArc = active
        .map((item) => {
          const at = start % circle;
          start += instance.sizes[item];
          return { item, at };
        })
        .filter(({ at }) => at < 1)
        .sort((left, right) => left.at - right.at)
        .map(({ item }) => item);
      return greedy(instance, random.uniform() < 1 / 2 ? inArc.slice(-1) : inArc.slice(0, -1));
    },
  }),
  plant('uniform-pick-favours-triples', 'monotonicity', 3, {
    domain: BIG,
    output: 'set',
    claims: { monotone: true },
    prepare: () => (active, random) => {
      const slot = Math.floor(random.uniform() * (active.length === 2 ? 3.2 : active.length));
      return active.slice(slot, slot + 1);
    },
  }),
  plant('one-bin-too-few', 'feasibility', 2, {
    output: 'point',
    claims: { balance: 1 / 3, monotone: true },
    prepare: (instance) => (active) =>
      pointOn(instance.n, active, (item) =>
        instance.fits(active)
          ? 1
          : 1 / Math.max(1, Math.ceil(2 * instance.load(active.filter((other) => other !== item)))),
      ),
  }),
  plant('ignores-tiny-x', 'balancedness', 1, {
    output: 'point',
    claims: { balance: 1 / 4, monotone: true },
    prepare: (instance, x) => (active) =>
      pointOn(instance.n, active, (item) => (x[item] < 1e-5 ? 0 : scaled(1 / 2, instance, active))),
  }),
  plant('divides-by-an-empty-load', 'feasibility', 1, {
    output: 'point',
    claims: { monotone: true },
    prepare: (instance) => (active) =>
      instance.sizes.map(
        (_, item) =>
          Math.min(1, Number(active.includes(item)) / (2 * total(active.map((other) => instance.sizes[other])))) / 2,
      ),
  }),
  plant('closed-form-forgets-the-coin', 'balancedness', 1, {
    output: 'point',
    claims: { balance: 1 / 5, monotone: true },
    prepare: evenly((instance, active, random) => (random.bernoulli(0.99) ? scaled(1 / 2, instance, active) : 0)),
    marginals: (instance) => (active) => pointOn(instance.n, active, () => scaled(1 / 2, instance, active)),
  }),
];
