import { expect, it } from 'vitest';
import { parseInstance } from './read.js';

const items = (heading, [first, second]) => `name,weight,value,${heading}\na,0.5,3,${first}\nb,0.5,4,${second}\n`;
const edges = (heading, [first, second]) => `source,target,${heading}\na,b,${first}\nb,c,${second}\n`;

it.each([
  ['Quantity', items, [1, 3]],
  ['max_copies', items, [2, 2]],
  ['upper bound', items, ['inf', 1]],
  ['Volume (l)', items, [2, 3]],
  ['weight2', items, [2, 3]],
  ['group', items, ['red', 'red']],
  ['conflicts with', items, ['b', '']],
  ['probability', items, [0.5, 0.25]],
  ['x', edges, [0.5, 0.25]],
  ['demand', edges, [0.5, 1]],
  ['target_capacity', edges, [2, 1]],
])('refuses the column %s, unless it is marked as a remark', (heading, table, cells) => {
  expect(() => parseInstance(table(heading, cells))).toThrow(`the column "${heading}" may give`);
  expect(parseInstance(table(`_${heading}`, cells)).instance.n).toBe(2);
});

it.each([
  ['quantity', items, [1, '1.0']],
  ['group', items, ['red', 'blue']],
  ['required', items, ['no', 0]],
  ['category', items, ['tool', 'tool']],
  ['value_per_weight', items, [6, 8]],
  ['in stock', items, ['yes', 'yes']],
  ['discount', items, [5, 10]],
  ['country', items, [44, 33]],
  ['count', edges, [2, 3]],
  ['capacity', edges, [2, 3]],
])('passes over a column %s that changes nothing, with a note', (heading, table, cells) => {
  expect(parseInstance(table(heading, cells)).notes).toContain(`ignored columns: "${heading}"`);
});

it('takes the values from any column that is named for them', () => {
  expect(parseInstance('weight,count\n0.5,3\n', 'file', { values: 'count' }).instance.values).toEqual([3]);
});

it("refuses an x among networkx's attributes of an edge", () => {
  expect(() => parseInstance("0 1 {'weight': 2, 'x': 0.5}\n")).toThrow(/:1: the field "x" is /);
});
