import { check, schemeNamed, search, verifyCounterexample } from 'crs-check';
import { environmentOptions } from 'crs-check/vitest';
import { expect, it } from 'vitest';
import planted from '../planted/all.ts';

// One fault of each kind. bench/planted.mjs runs them all.
const QUICK = [
  'quarter-claims-1%-more',
  'two-thirds-scales-1%-more',
  'poisson-without-thinning',
  'a-half-is-neither-big-nor-small',
  'tolerance-on-the-capacity',
  'keeps-all-once-in-a-million',
  'keeps-all-on-a-tiny-uniform',
  'generous-from-nine',
  'slights-the-twelfth-item',
  'claim-stops-at-rank-8',
  'sees-only-twelve-vertices',
  'uniform-pick-favours-triples',
  'least-of-the-rows-points',
  'rows-in-turn',
];

const { seed } = environmentOptions();

it.each(QUICK)('%s is refuted on the fewest items', async (name) => {
  const { fault, ...scheme } = planted.find((candidate) => candidate.name === name);
  const [{ counterexample }] = (await check(scheme, { seed, property: fault.property, findsLowest: false })).results;
  expect(counterexample?.instance.x.length).toBe(fault.items);
  expect(verifyCounterexample(counterexample)).toMatchObject({ valid: true });
});

it.each([
  ['algorithm-7', 1 / 4],
  ['algorithm-6', 4 / 9],
  ['single-item-fair', (1 - (1 - 2 / 6) ** 6) / 2],
  ['knapsack-bins', 1 / 3],
])('a search brings %s to within a thousandth of %f', async (name, worst) => {
  const { verdict, best } = await search(schemeNamed(name), { seed, maxItems: 6, runs: 12_000 });
  expect([verdict, best.value >= worst - 1e-9, best.value <= 1.001 * worst]).toEqual(['passed', true, true]);
});
