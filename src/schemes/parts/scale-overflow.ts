import type { Knapsack } from '../../instances/model.js';
import type { Marginals } from '../../plugin/scheme.js';
import { zeroVectors } from './points.js';

/** y = 1 on a set that fits, and factor/a(A) on one that overflows. */
export const scaleOverflow =
  (factor: number) =>
  (instance: Knapsack): Marginals => {
    const zeros = zeroVectors(instance.n);
    return (active) => {
      const share = instance.fits(active) ? 1 : factor / instance.load(active);
      const point = zeros();
      for (const item of active) point[item] = share;
      return point;
    };
  };
