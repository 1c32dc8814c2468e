import { audit, check, problemFrom, schemeNamed } from 'crs-check';
import { expect, it } from 'vitest';

const BRIEF = { runs: 60, maxItems: 3, directed: 0.2 };

/** Keeps a lone item with a chance that is a function of its x, and claims a share of that. */
const lone = (chance, claim = chance, draw = (random, p) => random.bernoulli(p)) => ({
  name: 'lone',
  family: 'knapsack',
  output: 'set',
  claims: {
    balance: ({ x, item }) =>
      x.reduce((product, share, other) => (other === item ? product : product * (1 - share)), claim(x[item])),
  },
  prepare: (_, x) => (active, random) => (active.length === 1 && draw(random, chance(x[active[0]])) ? active : []),
});

const exactFirst = (x) => -Math.expm1(-x) / x;
const exactSecond = (x) => (x < 1e-3 ? 1 / 2 - x / 6 + x ** 2 / 24 : (Math.expm1(-x) + x) / x ** 2);

it.each([
  ['(1 − e^−x)/x', (x) => (1 - Math.exp(-x)) / x, exactFirst],
  ['(e^−x − 1 + x)/x²', (x) => (Math.exp(-x) - 1 + x) / x ** 2, exactSecond],
  ['(e^−x + x − 1)/x²', (x) => (Math.exp(-x) + x - 1) / x ** 2, exactSecond],
])('%s typed as printed passes, in a coin and in a claim', async (_, typed, exact) => {
  const schemes = [lone(typed, exact), { ...lone(exact, typed), name: 'in-claim' }];
  const problemAt = (x) => problemFrom({ family: 'knapsack', sizes: [1, 1], x: [x, '1/2'] });
  const runs = [await check(schemes, BRIEF)];
  for (const x of ['1e-5', '1e-6', '3e-7', '1e-8', '1e-10', '1e-12'])
    runs.push(await check(schemes, { problem: problemAt(x) }));
  expect(runs.map(({ verdict }) => verdict)).toEqual(Array(7).fill('passed'));
  expect(runs.some(({ results }) => results.some(({ excused }) => excused > 0))).toBe(true);
});

it('passes a typed formula in an online rule, and refutes one that is a little too low', async () => {
  const ruleAt = (factor) => ({
    name: 'flat',
    family: 'hypergraph',
    claims: { balance: ({ x, item }) => exactFirst(x[item]) / 2 },
    online: {
      arrival: 'unknown',
      rule: (_, x) => (offer) => (factor * (1 - Math.exp(-x[offer.item]))) / x[offer.item] / 2 / offer.free,
    },
  });
  const resultAt = async (factor, x) => {
    const problem = problemFrom({ family: 'hypergraph', edges: [[0], [0]], x: [x, '1/2'] });
    return (await check(ruleAt(factor), { problem, property: 'balancedness' })).results[0];
  };
  const typed = [];
  for (const x of ['3e-8', '1e-8', '1e-9', '1e-10', '1e-11', '1e-12']) typed.push(await resultAt(1, x));
  expect(typed.map(({ verdict }) => verdict)).toEqual(Array(6).fill('passed'));
  expect(typed.some(({ excused }) => excused > 0)).toBe(true);
  expect((await resultAt(1 - 1e-6, '1e-4')).verdict).toBe('refuted');
});

it('passes a typed formula in a closed form, and in a statement', async () => {
  const marginals = (_, x) => (active) => x.map((share) => (active.length === 1 ? (1 - Math.exp(-share)) / share : 0));
  const problem = problemFrom({ family: 'knapsack', sizes: [1, 1], x: ['1e-10', '1/2'] });
  expect((await check({ ...lone(exactFirst), marginals }, { problem })).verdict).toBe('passed');
  const test = ({ x, support }) =>
    support.map((item) => ({ left: (1 - Math.exp(-x[item])) / x[item], relation: '<=', right: 1 }));
  expect((await audit([{ id: 'typed', statement: '', instances: { family: 'knapsack' }, test }])).asExpected).toBe(
    true,
  );
});

it.each([
  ['needs a tiny x', (x) => (x < 1e-7 ? 0.3 : (1 - Math.exp(-x)) / x)],
  ['is 1e-6 deep at ordinary numbers', (x) => (1 - Math.exp(-x)) / x - 1e-6],
])('a real fault that %s is still found beside a typed formula', async (_, chance) => {
  expect((await check(lone(chance, exactFirst), { ...BRIEF, property: 'balancedness' })).verdict).toBe('refuted');
});

it('does not excuse a scheme that is rough in x by design', async () => {
  const hashed = (x) => 0.9 * (Math.abs(43758.5453 * Math.sin(1e9 * x)) % 1);
  const problem = problemFrom({ family: 'knapsack', sizes: [1], x: ['1/2'] });
  expect(
    (
      await check(
        lone(hashed, () => 0.95),
        { problem },
      )
    ).verdict,
  ).toBe('refuted');
});

it('passes one typed formula as both the claim and the closed form', async () => {
  const formula = (x) =>
    (1 - x.reduce((none, share) => none * (1 - share), 1)) / x.reduce((total, share) => total + share);
  const scheme = {
    ...schemeNamed('single-item-fair'),
    claims: { balance: ({ x }) => formula(x) },
    marginals: (_, x) => x.map(() => formula(x)),
  };
  const problem = problemFrom({ family: 'knapsack', sizes: [1], x: ['1e-8'] });
  expect((await check(scheme, { problem })).verdict).toBe('passed');
});

it('passes a typed coin among more outcomes than a climb would enumerate', async () => {
  const { prepare, ...rest } = lone((x) => (1 - Math.exp(-x)) / x, exactFirst);
  const costly = (instance, x) => (active, random) =>
    random.integer(20_000) >= 0 ? prepare(instance, x)(active, random) : [];
  const problem = problemFrom({ family: 'knapsack', sizes: [1], x: ['1e-8'] });
  expect((await check({ ...rest, prepare: costly }, { problem, property: 'balancedness' })).results[0]).toMatchObject({
    verdict: 'passed',
    excused: 1,
  });
});
