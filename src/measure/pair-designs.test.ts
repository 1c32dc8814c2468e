import { expect, it } from 'vitest';
import { range } from '../core/math/arrays.js';
import { ratio, sumRationals, toText } from '../core/math/rational.js';
import { designSize, pairDesign } from './pair-designs.js';

it.each([2, 5, 6, 7, 12, 13])('makes each place and each pair of %i as likely as a uniform set does', (m) => {
  for (const k of range(m + 1)) {
    const blocks = pairDesign(m, k);
    const chanceOf = (...held: number[]): string =>
      toText(
        sumRationals(
          blocks.filter(({ places }) => held.every((place) => places.includes(place))).map(({ chance }) => chance),
        ),
      );
    const pairs = range(m).flatMap((high) => range(high).map((low) => chanceOf(low, high)));
    expect(blocks.length).toBeLessThanOrEqual(designSize(m, k));
    expect(blocks.every(({ places }) => new Set(places).size === k)).toBe(true);
    expect(chanceOf()).toBe('1');
    expect(new Set(range(m).map((place) => chanceOf(place)))).toEqual(new Set([toText(ratio(k, m))]));
    expect(new Set(pairs)).toEqual(new Set([toText(ratio(k * (k - 1), m * (m - 1)))]));
  }
});
