/**
 * Lemma 5.3: colours a digraph of out-degree at most d with at most 2d + 1 colours. Some vertex always has at most
 * 2d neighbours left; peel those off, then colour greedily in reverse. `arcs[v]` lists the heads of v's arcs.
 */
export function colorByDegeneracy(arcs: readonly (readonly number[])[], d: number): number[] {
  const neighbours = arcs.map((heads) => heads.slice());
  arcs.forEach((heads, tail) => {
    for (const head of heads) neighbours[head].push(tail);
  });
  const degree = neighbours.map(({ length }) => length);
  const peeled = [...arcs.keys()].filter((vertex) => degree[vertex] <= 2 * d);
  for (const vertex of peeled) {
    for (const other of neighbours[vertex]) if (--degree[other] === 2 * d) peeled.push(other);
  }
  const colors = arcs.map(() => -1);
  for (const vertex of peeled.reverse()) {
    const taken = neighbours[vertex].map((other) => colors[other]);
    let color = 0;
    while (taken.includes(color)) color++;
    colors[vertex] = color;
  }
  return colors;
}
