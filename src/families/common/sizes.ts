import { range, sum } from '../../math/arrays.js';
import { between, choose, type Random, weighted } from '../../random/random.js';
import { GRID } from './draft.js';
import type { Space } from './space.js';

const THRESHOLDS = [1, 1, 1 / 2, 1 / 2, 1 / 2, 1 / 3, 1 / 3, 1 / 4, 2 / 3, 1 / 5, 3 / 4, 1 / 6, 1 / 8, 1 / 10].map(
  (size) => Math.round(size * GRID),
);

export const clampSize = ({ leastSize, mostSize }: Space, size: number): number =>
  Math.min(mostSize, Math.max(leastSize, Math.round(size)));

/** From one grid step to a hundredth. */
export const nudge = (random: Random): number =>
  choose(random, [1, 1, GRID / 1e8, GRID / 1e6, GRID / 1e4, GRID / 1e3, GRID / 100]);

/** A size in [least, most]: at or just off a threshold or an end, a simple fraction, or anything. */
export function edgySize(random: Random, least: number, most: number): number {
  const nearby = (size: number): number => size + choose(random, [0, 0, 1, 1, -1]) * nudge(random);
  const anything = (): number => between(random, least, most);
  for (let attempt = 0; attempt < 6; attempt++) {
    const size = weighted(random, [
      [4, () => nearby(choose(random, THRESHOLDS))],
      [1.5, () => choose(random, [least, most, least - 1 + nudge(random)])],
      [
        2,
        () => {
          const step = GRID / choose(random, [4, 6, 10, 10, 12, 20, 100]);
          return Math.ceil(anything() / step) * step;
        },
      ],
      [2, anything],
      [0.3, () => Math.ceil(GRID * 10 ** (-1 - 3 * random.uniform()))],
    ])();
    if (size >= least && size <= most) return size;
  }
  return anything();
}

/** Changes one size so that it and some others total the capacity, or just over it. */
export function makeTight(space: Space, sizes: number[], random: Random): void {
  const [adjusted, ...others] = random.shuffle(range(sizes.length));
  const partners: number[] = [];
  for (const other of others.slice(0, between(random, 1, Math.max(1, others.length)))) {
    if (sum(partners) + sizes[other] <= GRID) partners.push(sizes[other]);
  }
  sizes[adjusted] = clampSize(space, GRID - sum(partners) + (random.bernoulli(0.6) ? nudge(random) : 0));
}

export const SIZE_SHAPES = ['big', 'small', 'class-k', 'equal', 'mixed'] as const;
export type SizeShape = (typeof SIZE_SHAPES)[number];

export const someSizeShape = (random: Random): SizeShape => SIZE_SHAPES[random.pick([1.5, 2, 1.5, 1.5, 4])];

/** The sizes of one row. A shape that the space excludes gives way to the space's own range. */
export function rowSizes(space: Space, shape: SizeShape, count: number, random: Random): number[] {
  const k = between(random, 1, random.bernoulli(0.6) ? Math.min(4, count) : count);
  if (shape === 'equal')
    return range(count).fill(clampSize(space, Math.floor(GRID / k) + (random.bernoulli(0.4) ? nudge(random) : 0)));
  const [from, to] = {
    big: [GRID / 2 + 1, GRID],
    small: [0, GRID / 2],
    'class-k': [Math.floor(GRID / (k + 1)) + 1, Math.floor(GRID / k)],
    mixed: [0, GRID],
  }[shape];
  const overlaps = Math.max(from, space.leastSize) <= Math.min(to, space.mostSize);
  const [least, most] = overlaps ? [clampSize(space, from), clampSize(space, to)] : [space.leastSize, space.mostSize];
  const repeats = choose(random, [0, 0.3, 0.8]);
  const sizes: number[] = [];
  while (sizes.length < count)
    sizes.push(sizes.length > 0 && random.bernoulli(repeats) ? choose(random, sizes) : edgySize(random, least, most));
  if (count > 1 && random.bernoulli(0.4)) makeTight({ ...space, leastSize: least, mostSize: most }, sizes, random);
  return sizes;
}
