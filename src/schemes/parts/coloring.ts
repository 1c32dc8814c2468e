import { itemsWhere } from '../../core/math/arrays.js';

/**
 * Lemma 5.3: colours a digraph of out-degree at most d with at most 2d + 1 colours. Some vertex always has at most
 * 2d neighbours left; peel those off, then colour greedily in reverse. `arcs[v]` lists the heads of v's arcs.
 */
export function colorByDegeneracy(arcs: readonly (readonly number[])[], d: number): number[] {
  const neighbours = arcs.map((heads) => heads.slice());
  for (let tail = 0; tail < arcs.length; tail++) for (const head of arcs[tail]) neighbours[head].push(tail);
  const degree = neighbours.map(({ length }) => length);
  const peeled = itemsWhere(arcs.length, (vertex) => degree[vertex] <= 2 * d);
  for (const vertex of peeled) {
    for (const other of neighbours[vertex]) if (--degree[other] === 2 * d) peeled.push(other);
  }
  const colors = arcs.map(() => -1);
  for (let turn = peeled.length - 1; turn >= 0; turn--) {
    const others = neighbours[peeled[turn]];
    let color = 0;
    while (others.some((other) => colors[other] === color)) color++;
    colors[peeled[turn]] = color;
  }
  return colors;
}
