import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ascending, range, sortedBy, withItem } from './arrays.js';

it('sorts short and long lists as the stable library sort does', () =>
  fc.assert(
    fc.property(fc.array(fc.nat(9), { maxLength: 60, size: 'max' }), (keys) => {
      const items = range(keys.length);
      expect(sortedBy(keys)).toEqual(keys.toSorted(ascending));
      expect(sortedBy(items, keys)).toEqual(items.toSorted((left, right) => keys[left] - keys[right]));
    }),
    { seed: 1 },
  ));

it('puts an item into a sorted list once', () =>
  fc.assert(
    fc.property(fc.subarray(range(8)), fc.nat(8), (items, item) => {
      expect(withItem(items, item)).toEqual([...new Set([...items, item])].sort(ascending));
    }),
    { seed: 1 },
  ));
