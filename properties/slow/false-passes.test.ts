// False claims of the kinds that papers make. bench/false-claims.mjs times them, over ten seeds.
import { join } from 'node:path';
import { check, replay, schemeNamed, search, verifyCounterexample } from 'crs-check';
import { expect, it } from 'vitest';
import { connectedShapes } from '../../src/model/families/common/small-shapes.ts';
import { checkText } from '../../src/report/check-text.ts';
import { ROOT, workspace } from '../cli/workspace.ts';

const caseNamed = async (name) => (await import(join(ROOT, `properties/cases/false-passes/${name}.mjs`))).default;
const BALANCE = { property: 'balancedness', findsLowest: false };

it.each(['edge-arrival', 'odd-cycles'])('%s is refuted on a handful of edges', async (name) => {
  const [{ counterexample }] = (await check(await caseNamed(name), BALANCE)).results;
  expect(counterexample.instance.x.length).toBeLessThanOrEqual(6);
});

it.each([
  ['hat', 20],
  ['spider', 80],
  ['two-rows', 60],
])('%s is refuted by repeating a part, on at most %i items', async (name, mostItems) => {
  const [{ counterexample }] = (await check(await caseNamed(name), BALANCE)).results;
  expect(verifyCounterexample(counterexample).valid).toBe(true);
  expect(counterexample.instance.x.length).toBeLessThanOrEqual(mostItems);
});

it('high-girth is refuted on one small shape of its narrow domain', async () => {
  const { smallest } = await search(await caseNamed('high-girth'), { steps: 12 });
  expect(verifyCounterexample(smallest.counterexample).valid).toBe(true);
  expect(smallest.counterexample.instance.x.length).toBeLessThanOrEqual(8);
});

it('a claim above the correlation gap is refuted with no samples, on the fewest items', async () => {
  const scheme = await caseNamed('fair-limit');
  const [{ counterexample, file }] = (await check(scheme, { ...BALANCE, out: workspace().cwd })).results;
  const { certificate, instance } = counterexample;
  expect([certificate.kind, instance.x.length, (await replay([file], { scheme })).verdict]).toEqual([
    'correlation-gap',
    32,
    'refuted',
  ]);
  const isValidWith = (change) =>
    verifyCounterexample({ ...counterexample, certificate: { ...certificate, ...change } }).valid;
  expect([{}, { rank: 0 }, { rank: 2 }, { ceiling: '0.43' }, { claim: '0.5' }].map(isValidWith)).toEqual([
    true,
    false,
    false,
    false,
    false,
  ]);
});

it('does not hold the correlation gap against a scheme that is infeasible instead', async () => {
  const keepsAll = {
    ...(await caseNamed('fair-limit')),
    claims: { balance: 0.9 },
    prepare: () => (active, random) => active.filter(() => random.uniform() < 0.95),
  };
  expect((await check(keepsAll, { ...BALANCE, runs: 5, directed: 0.2 })).verdict).toBe('passed');
});

const flatRule = (family, domain, balance) => ({
  name: 'flat',
  family,
  domain,
  claims: { balance },
  online: { arrival: 'unknown', rule: () => (offer) => balance / offer.free },
});

it.each([
  ['on more items than a table can hold', flatRule('knapsack', { sizeAbove: 1 / 3, sizeAtMost: 1 / 2 }, 0.47)],
  ['behind many items of next to no size', flatRule('knapsack', { sizeAtMost: 1 / 2 }, 0.34)],
  ['among rivals that shut each other out', flatRule('hypergraph', { maxK: 3 }, 0.295)],
])('refutes exactly a flat rule that first breaks %s', async (_, scheme) => {
  const [{ counterexample }] = (await check(scheme, BALANCE)).results;
  expect(counterexample.certificate.basis).toBe('enumerated');
});

it('refutes on few edges a scheme that is worst for the last edge of a wide star', async () => {
  const balance = ({ instance: { k } }) => ((k < 5 ? 1 / 2 : 1.03) * (1 - 1 / (2 * k)) ** k) / (2 * k);
  const prepare = (instance) => (active, random) => {
    const sample = active.filter(() => random.bernoulli(1 / (2 * instance.k)));
    return sample.filter((edge) => sample.every((other) => other >= edge || instance.fits([other, edge])));
  };
  const byNumber = { name: 'by-number', family: 'hypergraph', output: 'set', claims: { balance }, prepare };
  const [{ counterexample }] = (await check(byNumber, BALANCE)).results;
  expect(counterexample.instance.x.length).toBe(6);
});

it('refutes greedy on laminar matroids, which is worst on nested sets of several items each', async () => {
  const [{ counterexample }] = (await check(await caseNamed('laminar-greedy'), BALANCE)).results;
  expect(verifyCounterexample(counterexample).valid).toBe(true);
});

it('says under --verbose that a pass was flat, and how to go further', async () => {
  const result = await check(schemeNamed('knapsack-best-fit'), { ...BALANCE, directed: 0.2 });
  expect(checkText(result)).not.toMatch(/warning|note/);
  expect(checkText(result, { verbose: true })).toMatch(/just its claim.*crs-check search knapsack-best-fit --time/s);
});

it('prints a closest call with readable numbers', async () => {
  const { best } = await search(schemeNamed('knapsack-bins'), { maxItems: 4, runs: 3000 });
  expect([...best.instance.sizes, ...best.instance.x].filter((text) => text.length > 15)).toEqual([]);
});

it('tidies a closest call that was a lucky estimate', async () => {
  const { best } = await search(schemeNamed('packing-alteration'), { steps: 3 });
  const numbers = [...best.instance.rows.flatMap(({ sizes }) => sizes), ...best.instance.x];
  expect(numbers.filter((text) => text.length > 15)).toEqual([]);
});

it('refutes on few items a scheme that hangs on many', async () => {
  const prepare = ({ n }) => {
    while (n > 12);
    return (active) => (active.length === 7 ? active : []);
  };
  const scheme = {
    name: 'exponential',
    family: 'knapsack',
    domain: { sizeAbove: 0.5 },
    output: 'set',
    claims: {},
    prepare,
  };
  expect((await check(scheme, { callLimit: 0.5 })).results[0].counterexample.instance.x.length).toBe(7);
});

it('sweeps every connected graph of up to 8 edges', () => {
  expect([1, 2, 3, 4, 5, 6, 7, 8].map((edges) => connectedShapes(edges, 2).length)).toEqual([
    1, 1, 3, 5, 12, 30, 79, 227,
  ]);
});
