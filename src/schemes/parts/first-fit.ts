import { largerBig } from '../../core/math/arrays.js';

/** First-fit bin packing in O(n log n): a tree over the bins holds the most room in each range. */
export function firstFit(items: readonly number[], sizes: readonly bigint[], capacity: bigint): number[][] {
  let leaves = 1;
  const room = [capacity, capacity];
  const bins: number[][] = [];
  for (const item of items) {
    // The tree doubles when every bin is too full, so it stays as shallow as the bins are few.
    if (room[1] < sizes[item]) {
      for (let leaf = 0; leaf < 2 * leaves; leaf++) room.push(leaf < leaves ? room[leaves + leaf] : capacity);
      leaves *= 2;
      for (let node = leaves - 1; node > 0; node--) room[node] = largerBig(room[2 * node], room[2 * node + 1]);
    }
    let node = 1;
    while (node < leaves) node = room[2 * node] >= sizes[item] ? 2 * node : 2 * node + 1;
    if (node - leaves === bins.length) bins.push([]);
    bins[node - leaves].push(item);
    room[node] -= sizes[item];
    for (node >>= 1; node > 0; node >>= 1) room[node] = largerBig(room[2 * node], room[2 * node + 1]);
  }
  return bins;
}
