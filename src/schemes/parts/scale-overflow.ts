import { repeat } from '../../core/math/arrays.js';
import type { Knapsack } from '../../model/instances/model.js';
import type { Marginals } from '../plugin/scheme.js';

/** y = 1 on a set that fits, and factor/a(A) on one that overflows. */
export const scaleOverflow =
  (factor: number) =>
  (instance: Knapsack): Marginals => {
    return (active) => {
      const share = instance.fits(active) ? 1 : factor / instance.load(active);
      const point = repeat(instance.n, 0);
      for (const item of active) point[item] = share;
      return point;
    };
  };
