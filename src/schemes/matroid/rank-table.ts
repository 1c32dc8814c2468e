import { range, subset } from '../../core/math/arrays.js';
import type { Matroid } from '../../model/instances/model.js';

/** A table doubles with each item. */
export const MOST_TABLED_ITEMS = 16;

export const supportOf = (x: readonly number[]): number[] => range(x.length).filter((item) => x[item] > 0);

/** The rank of each subset of the items, indexed by bit mask. */
export function rankTable({ fits }: Matroid, items: readonly number[]): Uint8Array {
  const ranks = new Uint8Array(2 ** items.length);
  const bases = new Int32Array(ranks.length);
  for (let mask = 1; mask < ranks.length; mask++) {
    const rest = mask & (mask - 1);
    const grown = bases[rest] | (mask & -mask);
    const isIndependent = grown === mask ? fits(subset(items, mask)) : bases[grown] === grown;
    bases[mask] = isIndependent ? grown : bases[rest];
    ranks[mask] = ranks[rest] + Number(isIndependent);
  }
  return ranks;
}
