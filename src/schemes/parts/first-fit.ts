import { largerBig } from '../../math/arrays.js';

/** First-fit bin packing in O(n log n): a tree over the bins holds the most room in each range. */
export function firstFit(items: readonly number[], sizes: readonly bigint[], capacity: bigint): number[][] {
  // Any two bins together are over the capacity, which bounds their number.
  const total = items.reduce((sum, item) => sum + sizes[item], 0n);
  const mostBins = Math.min(items.length, capacity > 0n ? Number((2n * total) / capacity) + 1 : Infinity);
  let leaves = 1;
  while (leaves < mostBins) leaves *= 2;
  const room = new Array<bigint>(2 * leaves).fill(capacity);
  const bins: number[][] = [];
  for (const item of items) {
    let node = 1;
    while (node < leaves) node = room[2 * node] >= sizes[item] ? 2 * node : 2 * node + 1;
    if (node - leaves === bins.length) bins.push([]);
    bins[node - leaves].push(item);
    room[node] -= sizes[item];
    for (node >>= 1; node > 0; node >>= 1) room[node] = largerBig(room[2 * node], room[2 * node + 1]);
  }
  return bins;
}
