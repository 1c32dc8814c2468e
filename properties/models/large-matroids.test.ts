import { check, membership, problemFrom, round, schemeNamed, verifyCounterexample } from 'crs-check';
import { expect, it } from 'vitest';

const range = (length) => [...Array(length).keys()];
const hatEdges = (paths) => [[0, 1], ...range(2 * paths).map((edge) => [edge % 2, 2 + (edge >> 1)])];
const ring = (n) => range(n).map((item) => [item, (item + 1) % (n - 1)].map((slot) => slot % (n - 1)));
const LARGE = {
  graphic: hatEdges(12),
  transversal: ring(25),
  linear: { prime: 2, vectors: hatEdges(12).map((ends) => range(14).map((vertex) => Number(ends.includes(vertex)))) },
};
const large = (kind) => problemFrom({ family: 'matroid', [kind]: LARGE[kind] }, { x: 'uniform' });
const scheme = (name, claims, prepare) => ({ name, family: 'matroid', output: 'set', claims, prepare });

it.each(Object.keys(LARGE))('a %s counterexample past 20 items verifies only with its combination', async (kind) => {
  // The domain keeps shrinking from leaving this matroid.
  const text = JSON.stringify(large(kind).instance.definition);
  const domain = { accepts: ({ definition }) => JSON.stringify(definition) === text };
  const keepsAll = { ...scheme('keeps-all', {}, () => (active) => active), domain };
  const [{ counterexample }] = (await check(keepsAll, { problem: large(kind), property: 'feasibility' })).results;
  const { instance, certificate } = counterexample;
  const reasonWith = (changes, x = instance.x) =>
    verifyCounterexample({
      ...counterexample,
      instance: { ...instance, x },
      certificate: { ...certificate, ...changes },
    }).reason;
  expect([instance.x.length, verifyCounterexample(counterexample).valid]).toEqual([25, true]);
  expect(reasonWith({ combination: [{ weight: '1', items: range(25) }] })).toMatch(/is dependent/);
  expect(reasonWith({ combination: [...certificate.combination, { weight: '1/9', items: [] }] })).toMatch(/sum to 1/);
  expect(reasonWith({}, Array(25).fill('1'))).toMatch(/not shown to lie in P/);
  expect(reasonWith({ combination: undefined })).toMatch(/not established/);
});

it('does not accuse a scheme that reads rows which are too many to list', async () => {
  const readsRows = scheme(
    'reads-rows',
    {},
    ({ rows }) =>
      (active) =>
        active.slice(0, Math.min(1, rows.length)),
  );
  const { verdict } = await check(readsRows, { problem: large('graphic'), property: 'feasibility' });
  expect(verdict).toBe('undecided');
  expect(() => round(readsRows, large('graphic'))).toThrow(/listed for at most 20 items/);
});

it('names a broken rank inequality without listing them', () => {
  const x = hatEdges(50).map((_, item) => (item < 3 ? '3/4' : '1/4'));
  expect(() => problemFrom({ family: 'matroid', graphic: hatEdges(50), x })).toThrow('x({0, 1, 2}) ≤ 2 to 9/8');
});

it('solves the LP and decides membership on long vectors with many copies', () => {
  // Points of a moment curve, of which any 10 are independent.
  const curve = (point) => range(300).map((place) => Number(BigInt(point + 1) ** BigInt(place % 10) % 23n));
  const distinct = range(20).map(curve);
  const vectors = range(200).map((item) => distinct[item % 20]);
  const { instance, x } = problemFrom({ family: 'matroid', linear: { prime: 23, vectors } });
  expect(x.reduce((total, share) => total + share)).toBe(10);
  expect(['1/20', '1/19'].map((share) => membership(instance, Array(200).fill(share)).verdict)).toEqual([
    'inside',
    'outside',
  ]);
});

it.each(['matroid-greedy', 'matroid-online'])('%s keeps half of x on a deep chain of sets', (name) => {
  const laminar = range(300).map((level) => ({ items: range(2 * level + 2), capacity: level + 1 }));
  const { mean } = round(schemeNamed(name), problemFrom({ family: 'matroid', laminar }, { x: 'uniform' }), { seed: 1 });
  expect(Math.abs(mean - 150)).toBeLessThan(5);
});
