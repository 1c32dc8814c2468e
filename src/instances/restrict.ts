import { ascending, groupBy } from '../math/arrays.js';
import { filterRow, lowestTerms } from './exact-rows.js';
import type { Instance } from './model.js';
import { createInstance } from './packing-system.js';

/** The instance on some of its items, which are renumbered in their ascending order. Rows left empty go. */
export function restrict<I extends Instance>(instance: I, items: readonly number[]): I {
  const position = new Map(items.map((item, index) => [item, index]));
  const touched = [...new Set(items.flatMap((item) => instance.columns[item].rows))].sort(ascending);
  const rows = instance.family === 'knapsack' ? [0] : touched;
  const exact = rows.map((index) => {
    const row = filterRow(instance.exact[index], (item) => position.has(item));
    return lowestTerms({ ...row, items: row.items.map((item) => position.get(item) as number) });
  });
  const { items: itemNames, rows: rowNames } = instance.names;
  return createInstance({
    family: instance.family,
    n: items.length,
    exact,
    exactValues: items.map((item) => instance.exactValues[item]),
    names: {
      items: itemNames && items.map((item) => itemNames[item]),
      rows: rowNames && rows.map((row) => rowNames[row]),
    },
  }) as I;
}

/** Splits items into groups that share no row, keeping their order. */
export function components({ columns }: Instance, items: readonly number[]): number[][] {
  const parent = items.map((_, position) => position);
  const root = (position: number): number => {
    let top = position;
    while (parent[top] !== top) top = parent[top] = parent[parent[top]];
    return top;
  };
  const firstIn = new Map<number, number>();
  items.forEach((item, position) => {
    for (const row of columns[item].rows) {
      const first = firstIn.get(row);
      if (first === undefined) firstIn.set(row, position);
      else parent[root(position)] = root(first);
    }
  });
  return groupBy(items.keys(), root).map((group) => group.map((position) => items[position]));
}
