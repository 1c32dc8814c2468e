import fc from 'fast-check';
import { leastBy, repeat } from '../../../core/math/arrays.js';
import type { Structure } from '../family.js';
import { coins, integers, listsOf, selections, shares, weightedOf, weightedValues } from './arbitraries.js';
import { addItem, emptyDraft, GRID } from './draft.js';
import type { Space } from './space.js';

const THRESHOLDS = [1, 1, 1 / 2, 1 / 2, 1 / 2, 1 / 3, 1 / 3, 1 / 4, 2 / 3, 1 / 5, 3 / 4, 1 / 6, 1 / 8, 1 / 10].map(
  (size) => Math.round(size * GRID),
);

/** The nearest size that the space allows. */
export function clampSize({ leastSize, mostSize, sizes }: Space, size: number): number {
  const within = Math.min(mostSize, Math.max(leastSize, Math.round(size)));
  return sizes ? (leastBy(sizes, ({ steps }) => Math.abs(steps - within))?.steps as number) : within;
}

/** Sizes of the space. */
export const sizesIn = ({ leastSize, mostSize, sizes }: Space): fc.Arbitrary<number> =>
  sizes
    ? fc.constantFrom(...sizes.map(({ steps }) => steps).filter((steps) => steps >= leastSize && steps <= mostSize))
    : edgySizes(leastSize, mostSize);

export const SIZE_SHAPES = ['big', 'small', 'class-k', 'equal', 'mixed'] as const;
export type SizeShape = (typeof SIZE_SHAPES)[number];

export const sizeShapes = weightedValues<SizeShape>(
  [1.5, 'big'],
  [2, 'small'],
  [1.5, 'class-k'],
  [1.5, 'equal'],
  [4, 'mixed'],
);

/** From one grid step to a hundredth. */
export const NUDGES = [1, 1, GRID / 1e8, GRID / 1e6, GRID / 1e4, GRID / 1e3, GRID / 100];

const nudges = fc.constantFrom(...NUDGES);
const nudgesOrNone = (chance: number): fc.Arbitrary<number> =>
  weightedOf([chance, nudges], [1 - chance, fc.constant(0)]);

/** Sizes in [least, most]: at or just off a threshold or an end, a simple fraction, or anything. */
function edgySizes(least: number, most: number): fc.Arbitrary<number> {
  const anything = integers(least, most);
  const nearThresholds = fc
    .tuple(fc.constantFrom(...THRESHOLDS), fc.constantFrom(0, 0, 1, 1, -1), nudges)
    .map(([size, side, nudge]) => size + side * nudge);
  const simple = fc
    .tuple(anything, fc.constantFrom(4, 6, 10, 10, 12, 20, 100))
    .map(([size, parts]) => Math.ceil(size / (GRID / parts)) * (GRID / parts));
  return weightedOf(
    [4, nearThresholds],
    [1, fc.constantFrom(least, most)],
    [0.5, nudges.map((nudge) => least - 1 + nudge)],
    [2, simple],
    [2, anything],
    [0.3, shares.map((share) => Math.ceil(GRID * 10 ** (-1 - 3 * share)))],
  ).filter((size) => size >= least && size <= most);
}

/** The sizes with one changed so that it and some others total the capacity, or just over it. */
export const tightened = (space: Space, sizes: readonly number[]): fc.Arbitrary<number[]> =>
  fc
    .tuple(selections(sizes.length, Math.min(2, sizes.length), sizes.length), nudgesOrNone(0.6))
    .map(([[adjusted, ...others], excess]) => {
      const taken = others.reduce((total, other) => (total + sizes[other] <= GRID ? total + sizes[other] : total), 0);
      return sizes.map((size, place) => (place === adjusted ? clampSize(space, GRID - taken + excess) : size));
    });

/** Sizes of which each may repeat an earlier one, and which often have a tight sum. */
function variedSizes(space: Space, count: number): fc.Arbitrary<number[]> {
  const entries = listsOf(count, fc.tuple(sizesIn(space), shares));
  return fc.tuple(entries, fc.constantFrom(0, 0.3, 0.8), coins(0.4)).chain(([drawn, repeats, isTight]) => {
    const sizes: number[] = [];
    for (const [size, share] of drawn)
      sizes.push(sizes.length > 0 && share < repeats ? sizes[Math.floor((share / repeats) * sizes.length)] : size);
    return count > 1 && isTight ? tightened(space, sizes) : fc.constant(sizes);
  });
}

/** The sizes of one row. A shape that the space excludes gives way to the space's own range. */
export const rowSizes = (space: Space, shape: SizeShape, count: number): fc.Arbitrary<number[]> =>
  weightedOf([0.6, integers(1, Math.min(4, count))], [0.4, integers(1, count)]).chain((k) => {
    if (shape === 'equal')
      return nudgesOrNone(0.4).map((nudge) => repeat(count, clampSize(space, Math.floor(GRID / k) + nudge)));
    const [from, to] = {
      big: [GRID / 2 + 1, GRID],
      small: [0, GRID / 2],
      'class-k': [Math.floor(GRID / (k + 1)) + 1, Math.floor(GRID / k)],
      mixed: [0, GRID],
    }[shape];
    const overlaps = Math.max(from, space.leastSize) <= Math.min(to, space.mostSize);
    return variedSizes(
      overlaps ? { ...space, leastSize: clampSize(space, from), mostSize: clampSize(space, to) } : space,
      count,
    );
  });

/** n items in one row. */
export const oneRows = (space: Space, n: number): fc.Arbitrary<Structure> =>
  sizeShapes.chain((shape) =>
    rowSizes(space, shape, n).map((sizes) => {
      const draft = emptyDraft(space);
      for (const size of sizes) addItem(draft, [{ row: 0, size }]);
      return { draft, shape };
    }),
  );
