// Small arbitraries that the families' generators are composed from. Numbers are integers throughout:
// `fc.double` puts nine tenths of its samples under 1e-9.

import fc from 'fast-check';
import { range } from '../../../core/math/arrays.js';
import type { Random } from '../../../core/random/random.js';

export const weightedOf = <T>(...options: readonly (readonly [weight: number, fc.Arbitrary<T>])[]): fc.Arbitrary<T> =>
  fc.oneof(...options.map(([weight, arbitrary]) => ({ weight: Math.round(100 * weight), arbitrary })));

export const weightedValues = <T>(...options: readonly (readonly [weight: number, T])[]): fc.Arbitrary<T> =>
  weightedOf(...options.map(([weight, value]) => [weight, fc.constant(value)] as const));

export const integers = (min: number, max: number): fc.Arbitrary<number> => fc.integer({ min, max });

export const coins = (chance: number): fc.Arbitrary<boolean> => fc.nat(999).map((value) => value < 1000 * chance);

/** Uniform in (0, 1). */
export const shares: fc.Arbitrary<number> = fc.nat(2 ** 30 - 1).map((steps) => (steps + 0.5) / 2 ** 30);

export const listsOf = <T>(length: number, entry: fc.Arbitrary<T>): fc.Arbitrary<T[]> =>
  fc.array(entry, { minLength: length, maxLength: length });

/** From `least` to `most` distinct numbers below `count`, in any order. */
export const selections = (count: number, least: number, most = least): fc.Arbitrary<number[]> =>
  fc.shuffledSubarray(range(count), { minLength: least, maxLength: most });

export const orderings = (count: number): fc.Arbitrary<number[]> => selections(count, count);

/** Runs `action` as if nobody had called `fc.configureGlobal`, which would change seeded results. */
export function withoutGlobalSettings<T>(action: () => T): T {
  const settings = fc.readConfigureGlobal();
  fc.resetConfigureGlobal();
  try {
    return action();
  } finally {
    fc.configureGlobal(settings);
  }
}

/** The generators choose their own edge cases, so fast-check's lean toward small values is off. */
export const runSettings = (random: Random, numRuns: number): { seed: number; numRuns: number; unbiased: true } => ({
  seed: random.integer(2 ** 31),
  numRuns,
  unbiased: true,
});

export const drawMany = <T>(arbitrary: fc.Arbitrary<T>, random: Random, count: number): T[] =>
  withoutGlobalSettings(() => fc.sample(arbitrary, runSettings(random, count)));

/** One value, for a move of a climb. */
export const drawOne = <T>(arbitrary: fc.Arbitrary<T>, random: Random): T => drawMany(arbitrary, random, 1)[0];
