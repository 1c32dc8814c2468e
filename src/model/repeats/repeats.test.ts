import fc from 'fast-check';
import { expect, it } from 'vitest';
import { range, repeat } from '../../core/math/arrays.js';
import { withRuns } from '../../core/notation/notation.js';
import { instanceText } from '../../report/instance-text.js';
import { problems } from '../../search/generate/problems.js';
import { toInstanceFile } from '../families/instance-file.js';
import { namedProblem } from '../families/named.js';
import { FAMILIES } from '../instances/model.js';
import { incidencesOf } from './incidences.js';
import { repeatsIn } from './parts.js';

const linesOf = (file) =>
  instanceText(file)
    .split('\n')
    .map((line) => line.trim().replace(/ +/g, ' '));

it('prints equal items once', () => {
  expect(
    linesOf({ family: 'knapsack', sizes: ['1', ...repeat(78, '1/40')], x: ['1/100', ...repeat(78, '1/2')] }),
  ).toEqual(['knapsack 79 items', '1 × size 1, x 1/100 item 0', '78 × size 1/40, x 1/2 items 1, 2, ..., 78']);
});

it('prints the legs at each end of an edge as two parts', () => {
  const legs = range(20).flatMap((leg) => [
    [leg < 10 ? 0 : 1, 2 + 2 * leg],
    [2 + 2 * leg, 3 + 2 * leg],
  ]);
  const x = ['1/100', ...range(20).flatMap(() => ['1/11', '9/10'])];
  expect(linesOf({ family: 'hypergraph', edges: [[0, 1], ...legs], x })).toEqual([
    'hypergraph 41 items',
    '1 × edge {0, 1}, x 1/100 item 0',
    '10 copies of a part, each with its own vertices a, b:',
    '10 × edge {0, a}, x 1/11 items 1, 3, ..., 19',
    '10 × edge {a, b}, x 9/10 items 2, 4, ..., 20',
    '10 copies of a part, each with its own vertices c, d:',
    '10 × edge {1, c}, x 1/11 items 21, 23, ..., 39',
    '10 × edge {c, d}, x 9/10 items 22, 24, ..., 40',
  ]);
});

it('finds a part that has a symmetry of its own, and one that touches nothing else', () => {
  const triangles = range(7).flatMap((copy) => [
    [0, 2 * copy + 1],
    [0, 2 * copy + 2],
    [2 * copy + 1, 2 * copy + 2],
  ]);
  expect([
    linesOf({ family: 'matroid', graphic: triangles, x: repeat(21, '1/2') })[1],
    linesOf(toInstanceFile(namedProblem('disjoint-triples'))).slice(1),
  ]).toEqual([
    '7 copies of a part, each with its own vertices a, b:',
    ['44 copies of a part, each with its own row a:', '132 × size 17/50 in row a, x 49/50 items 0, 1, ..., 131'],
  ]);
});

it('says that an item meets every copy', () => {
  const rivals = range(5).flatMap((vertex) => repeat(4, [vertex]));
  expect(linesOf({ family: 'hypergraph', edges: [range(5), ...rivals], x: repeat(21, '1/5') }).slice(1)).toEqual([
    '1 × edge {a of each copy}, x 1/5 item 0',
    '5 copies of a part, each with its own vertex a:',
    '20 × edge {a}, x 1/5 items 1, 2, ..., 20',
  ]);
});

/** Each copy is the first but for its own resources, the other items treat all copies alike, and each item is told of once. */
function expectExact(file) {
  const incidences = incidencesOf(file);
  const { fixed, parts } = repeatsIn(incidences);
  const copies = parts.flat();
  const spelt = ({ twins, resources }) =>
    twins.map((same) =>
      same.map((item) => {
        const { x, value, entries } = incidences.items[item];
        const name = (resource) => (resources.includes(resource) ? `own ${resources.indexOf(resource)}` : resource);
        return [x, value, entries.map(({ resource, amount }) => `${name(resource)}: ${amount}`).sort()];
      }),
    );
  for (const part of parts) for (const copy of part) expect(spelt(copy)).toEqual(spelt(part[0]));
  for (const [item] of fixed) {
    const { entries } = incidences.items[item];
    const amountsIn = ({ resources }) =>
      resources.map((own) => entries.find(({ resource }) => resource === own)?.amount);
    for (const part of parts) for (const copy of part) expect(amountsIn(copy)).toEqual(amountsIn(part[0]));
  }
  expect([...fixed, ...copies.flatMap(({ twins }) => twins)].flat().sort()).toEqual(range(file.x.length).sort());
  return parts.length;
}

it.each(FAMILIES)('loses nothing of a generated %s', (family) => {
  for (const problem of fc.sample(problems({ family }, { maxItems: 20 }), { seed: 1, numRuns: 60 }))
    expectExact(toInstanceFile(problem));
});

it('finds any part that was repeated on any core, exactly', () => {
  const edges = (vertices) =>
    fc.array(fc.uniqueArray(fc.nat(vertices - 1), { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 4 });
  const property = fc.property(edges(3), edges(6), fc.integer({ min: 5, max: 9 }), (core, part, count) => {
    fc.pre(part.flat().some((vertex) => vertex >= 3));
    const copies = range(count).flatMap((copy) =>
      part.map((ends) => ends.map((end) => (end < 3 ? end : end + 3 * copy))),
    );
    const all = [...core, ...copies];
    expect(expectExact({ family: 'hypergraph', edges: all, x: all.map(() => '1/100') })).toBeGreaterThan(0);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

it('shortens only long runs of equal steps', () => {
  expect(withRuns([9, 8, 7, 6, 5, 4, 0, 1, 2, 3]).join(' ')).toBe('9 8 ... 4 0 1 2 3');
});
