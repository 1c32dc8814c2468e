import { expect, it } from 'vitest';
import { InputError } from '../../../core/errors.js';
import { range, repeat } from '../../../core/math/arrays.js';
import { sumRationals, toText } from '../../../core/math/rational.js';
import { problemFrom } from '../../../formats/point-source.js';
import { correlationGap } from '../../../measure/bounds/correlation-gap.js';
import { membership } from '../../polytope/membership.js';
import { fromInstanceFile, toInstanceFile } from '../instance-file.js';
import { viewAs } from '../registry.js';
import { completeGraph, cube, wheel } from './named.test-data.js';
import { matroidWording } from './wording.js';

const read = (fields) => problemFrom({ family: 'matroid', ...fields }, fields.x ? {} : { x: 'uniform' });
const gapOf = (fields) => toText(correlationGap(read(fields)).exact);
const [K4, FANO] = [completeGraph(4).edges, cube(2, 3).vectors];

it('has the reference correlation gaps of K4 and of the Fano matroid', () => {
  expect(gapOf({ graphic: K4, x: repeat(6, '1/2') })).toBe('79/96');
  expect(gapOf({ graphic: K4, x: repeat(6, '1/2'), values: [6, 5, 4, 3, 2, 1] })).toBe('51/56');
  expect(gapOf({ linear: { prime: 2, vectors: FANO }, x: repeat(7, '3/7') })).toBe('669175/823543');
});

it('computes modulo its prime, with entries of any sign and size', () => {
  const rankOf = (prime, vectors) => read({ linear: { prime, vectors } }).instance.rank(range(vectors.length));
  const line = [FANO[2], FANO[4], FANO[5]];
  expect([rankOf(2, line), rankOf(3, line)]).toEqual([2, 3]);
  const [prime, large] = [2 ** 31 - 1, 2_000_000_011n];
  const pair = (last) => [
    [-1, `${large}`],
    [`${-large}`, `${last}`],
  ];
  expect([rankOf(prime, pair(large * large)), rankOf(prime, pair(large * large + 1n))]).toEqual([1, 2]);
});

it('counts loops and copies toward no limit, and an item that is listed twice once', () => {
  const { instance, x } = read({ graphic: [['a', 'a'], ...range(40).flatMap(() => wheel(8).edges)] });
  const { rank, span } = instance;
  expect([instance.n, rank(range(641)), x[0], span([]), span([1]).length]).toEqual([641, 8, 0, [0], 41]);
  expect(read({ uniform: { n: 3, rank: 2 } }).instance.rank([1, 1])).toBe(1);
  expect(() => rank([641])).toThrow('items from 0 to 640, not 641');
});

it('reads uniform and laminar matroids of many items', () => {
  const pairs = range(5000).map((pair) => ({ items: [2 * pair, 2 * pair + 1], capacity: 1 }));
  const { instance } = read({ laminar: [...pairs, { items: range(10_000), capacity: 4000 }] });
  expect([instance.rows.length, instance.rank(range(10_000)), instance.rank(range(100))]).toEqual([5001, 4000, 50]);
  expect(read({ uniform: { n: 10_000, rank: 17 } }).instance.span(range(17))).toHaveLength(10_000);
});

it('writes a point of a large laminar matroid as a mixture of independent sets', () => {
  const groups = range(50).map((group) => ({ items: range(10).map((place) => 50 * place + group), capacity: 2 }));
  const x = range(500).map((item) => `${1 + (item % 7)}/28`);
  const { instance, exactX } = read({ laminar: [...groups, { items: range(500), capacity: 72 }], x });
  const { combination } = membership(instance, exactX);
  const weightOf = (sets) => toText(sumRationals(sets.map(({ weight }) => weight)));
  expect([weightOf(combination), combination.every(({ items }) => instance.fits(items))]).toEqual(['1', true]);
  expect(range(500).map((item) => weightOf(combination.filter(({ items }) => items.includes(item))))).toEqual(
    exactX.map(toText),
  );
});

it('keeps labels, values and the order through a file, a deletion and a contraction', () => {
  const fields = { transversal: [['a'], ['a', 7], [7]], values: ['1', '2', '3'], order: [2, 0, 1] };
  const file = toInstanceFile(read(fields));
  expect(file).toMatchObject(fields);
  const { instance } = fromInstanceFile(file);
  expect(instance.with({ exactValues: undefined })).toMatchObject({ kind: 'transversal', order: [2, 0, 1] });
  for (const minor of [instance.restrictedTo([1, 2]), instance.contractedAt(0)])
    expect(minor).toMatchObject({ values: [2, 3], order: [1, 0] });
});

it('is a view of nested rows of equal sizes, and of no others', () => {
  const viewOf = (fields) => viewAs(problemFrom(fields, { x: 'uniform' }).instance, 'matroid')?.definition;
  expect(viewOf({ family: 'knapsack', sizes: [0.5, 0.5, 0.5] })).toEqual({ kind: 'uniform', n: 3, rank: 2 });
  expect(viewOf({ family: 'hypergraph', edges: [[0], [0], [1]] })?.kind).toBe('laminar');
  expect(viewOf({ family: 'knapsack', sizes: [0.4, 0.4, 0.4] })).toBeUndefined();
  expect(viewOf({ family: 'hypergraph', edges: K4 })).toBeUndefined();
});

it("keeps users' labels out of LaTeX, and their control characters off the terminal", () => {
  const file = toInstanceFile(read({ graphic: [['\\input{a}', '\u001b[2J']] }));
  expect(matroidWording.latex(file)).toBe('the graphic matroid with edges $e_{0} = \\{0, 1\\}$');
  expect(matroidWording.structure(file)).not.toMatch(/\p{Cc}/u);
});

const capped = (...lists) => lists.map((items) => ({ items, capacity: 1 }));

it.each([
  [{}, 'exactly one of the fields uniform, laminar, graphic, transversal, linear; this one has none'],
  [{ graphic: [], transversal: [] }, 'this one has graphic and transversal'],
  [{ uniform: { n: 2, rank: 3 } }, 'uniform.rank is 3, but there are only 2 items'],
  [{ uniform: { n: 1e9, rank: 3 } }, '1000000000 items is past the limit'],
  [{ laminar: capped([0, 1, 2, 3, 4], [0, 1], [3, 4], [1, 2]) }, 'laminar[1] = {0, 1} and laminar[3] = {1, 2} meet'],
  [{ laminar: capped([0, 0]) }, 'laminar[0].items lists item 0 twice'],
  [{ laminar: capped([0, 2]), x: [0, 0] }, 'laminar[0].items has item 2, but there are 2 items'],
  [{ graphic: [[0, 1, 2]] }, 'graphic[0] is [0, 1, 2]; an edge has two ends'],
  [
    { graphic: completeGraph(100).edges },
    'graphic: 4950 items, not counting loops and copies, is past the limit of 20',
  ],
  [{ linear: { prime: 4, vectors: FANO } }, 'linear.prime is 4, which is not prime'],
  [{ linear: { prime: 1, vectors: FANO } }, 'linear.prime is 1, which is not prime'],
  [{ linear: { prime: 2, vectors: [[1], [0, 1]] } }, 'linear.vectors[1] has 2 entries, but linear.vectors[0] has 1'],
  [{ linear: { prime: 2, vectors: [[0.5]] } }, 'linear.vectors[0][0]: 0.5 is not an integer'],
  [{ graphic: K4, x: [1, 1, 0, 0.5, 0, 0] }, 'the rank inequality x({0, 1, 3}) ≤ 2'],
  [{ transversal: [[]], x: [0.1] }, 'item 0 is a loop, with the rank inequality x({0}) ≤ 0'],
])('refuses bad input %#, and says why', (fields, message) => {
  expect(() => read(fields)).toThrow(InputError);
  expect(() => read(fields)).toThrow(message);
});
