import { sum } from '../../core/math/arrays.js';
import { chanceOfAtLeast } from '../../core/math/distributions.js';
import { divide } from '../../core/math/rational.js';
import { type Instance, isBig } from '../../model/instances/model.js';
import type { ColoringSetup } from './coloring-setup.js';

interface Entry {
  readonly item: number;
  readonly size: bigint;
  /** The chance to be in the sample. */
  readonly chance: number;
}

/** A lower bound on the chance that the sampled entries, likeliest first, total at most `room`. */
function chanceToFit(entries: readonly Entry[], room: bigint): number {
  let left = room;
  let onlyThoseThatFit = 1;
  for (const { size, chance } of entries) {
    if (size <= left) left -= size;
    else onlyThoseThatFit *= 1 - chance;
  }
  const shares = entries.map(({ size }) => divide(size, room));
  const gap = 1 - sum(entries.map(({ chance }, index) => chance * shares[index]));
  const variance = sum(entries.map(({ chance }, index) => chance * (1 - chance) * shares[index] ** 2));
  const cantelli = gap > 1e-6 ? gap ** 2 / (gap ** 2 + variance) : 0;
  return Math.max(onlyThoseThatFit, cantelli);
}

/**
 * A lower bound on each item's balancedness under Algorithm 9. "No blocking event in this row" and "at most d big
 * rivals are sampled" are decreasing events of one independent sample, so by Harris's inequality the chance of all
 * is at least the product of their chances.
 */
export function coloringBound(
  instance: Instance,
  x: readonly number[],
  setup: ColoringSetup,
): (item: number) => number {
  const { rate, d, bigIn, isMedium } = setup;
  const smallIn = instance.exact.map(({ items, sizes, capacity }) =>
    items
      .map((item, position): Entry => ({ item, size: sizes[position], chance: rate * x[item] }))
      .filter(({ size, chance }) => chance > 0 && !isBig(size, capacity))
      .sort((left, right) => right.chance - left.chance),
  );
  return (item) => {
    const { rows } = instance.columns[item];
    const bigRivals = [...new Set(rows.flatMap((row) => bigIn[row]))].filter((other) => other !== item);
    let survival =
      1 -
      chanceOfAtLeast(
        d + 1,
        bigRivals.map((other) => rate * x[other]),
      );
    for (const row of rows) {
      const own = smallIn[row].find((entry) => entry.item === item);
      if (!own) continue;
      const { capacity } = instance.exact[row];
      const others = smallIn[row].filter((entry) => entry !== own);
      const mediums = others.filter(({ size }) => isMedium(size, capacity));
      survival *=
        1 -
        chanceOfAtLeast(
          2,
          mediums.map(({ chance }) => chance),
        );
      if (!isMedium(own.size, capacity)) survival *= chanceToFit(others, capacity - own.size);
    }
    return (rate * Math.max(0, survival)) / (2 * d + 1);
  };
}
