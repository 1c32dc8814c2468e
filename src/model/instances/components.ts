import { groupBy } from '../../core/math/arrays.js';
import { type Instance, outlineOf } from './model.js';

/** Splits items into groups that share no row, keeping their order. */
export function components(instance: Instance, items: readonly number[]): number[][] {
  const { columns } = outlineOf(instance);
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
