// What a check says of the true constant. bench/false-claims.mjs runs more cases, on more seeds.
import { join } from 'node:path';
import { check, verifyCounterexample } from 'crs-check';
import { expect, it } from 'vitest';
import { checkText } from '../../src/report/check-text.ts';
import { ROOT } from '../cli/workspace.ts';

const BALANCE = { property: 'balancedness' };
const schemeAt = async (path) => (await import(join(ROOT, path))).default;
const caseNamed = (name) => schemeAt(`properties/cases/false-passes/${name}.mjs`);
const encloses = ({ lower, upper }, value) => lower <= value && value <= upper;
const widest = (text) => Math.max(...text.split('\n').map((line) => [...line].length));

it('passes a tight scheme with no warning, and with a limit that encloses its claim', async () => {
  const result = await check(await caseNamed('right/half-damped-minima'), BALANCE);
  const [{ verdict, suspicion, weakest }] = result.results;
  expect([verdict, suspicion]).toEqual(['passed', undefined]);
  expect(encloses(weakest.pattern.limit, (1 - Math.exp(-2)) / 2)).toBe(true);
  expect(weakest.pattern.text).toMatch(/x = ε.*\bn\b/);
  expect(widest(checkText(result))).toBeLessThanOrEqual(80);
});

it('follows up an estimate that is only a little too low', async () => {
  const [{ counterexample, weakest }] = (await check(await caseNamed('two-per-row'), BALANCE)).results;
  expect(verifyCounterexample(counterexample).valid).toBe(true);
  expect(weakest.upper).toBeLessThan(0.42);
  // The rivals' second rows play no part.
  expect(counterexample.instance.rows).toHaveLength(2);
});

it('simplifies no pattern into an edge with no ends', async () => {
  const prepare = (instance) => (active, random) =>
    random
      .shuffle(active.filter((edge) => instance.edges[edge].length > 0))
      .reduce((kept, edge) => (instance.fits(kept.concat(edge)) ? kept.concat(edge) : kept), []);
  const scheme = { name: 'greedy', family: 'hypergraph', domain: { maxK: 2 }, output: 'set', prepare };
  const options = { ...BALANCE, directed: 0.5, runs: 50 };
  expect((await check({ ...scheme, claims: { balance: 0.3 } }, options)).verdict).toBe('passed');
});

it('goes on from a refutation to the lowest value', async () => {
  const result = await check(await schemeAt('examples/halve.mjs'), BALANCE);
  const [{ counterexample, weakest }] = result.results;
  expect(Number(counterexample.certificate.below.lower)).toBeGreaterThan(0.255);
  expect(weakest.upper).toBeLessThan(0.2505);
  expect(encloses(weakest.pattern.limit, 1 / 4)).toBe(true);
  expect(checkText(result)).toMatch(/lowest +0\.25.*claim\s+less\s+than\s+that/s);
});

it('finds a rise that needs ten unlike items, in a scheme that can only be sampled', async () => {
  const prepare =
    ({ sizes }) =>
    (active, random) => {
      const isCrowd = new Set(active.map((item) => sizes[item])).size >= 10 && active.length === sizes.length;
      const chance = isCrowd && sizes.length <= 14 && sizes[0] > sizes[1] && sizes[1] > sizes[2] ? 0.3 : 0.06;
      return active[0] === 0 && random.uniform() < chance ? [0] : [];
    };
  const scheme = { name: 'crowd', family: 'knapsack', output: 'set', claims: { monotone: true }, prepare };
  const [{ counterexample }] = (await check(scheme, { property: 'monotonicity', runs: 5 })).results;
  expect(counterexample.instance.x.length).toBeGreaterThanOrEqual(10);
  expect(verifyCounterexample(counterexample).valid).toBe(true);
});
