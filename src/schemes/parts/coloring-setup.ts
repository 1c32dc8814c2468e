import { nearbyRational } from '../../core/math/rational.js';
import { filterRow } from '../../model/instances/exact-rows.js';
import { type Instance, isBig, type Relaxation } from '../../model/instances/model.js';

export interface ColoringOptions {
  /** Overrides α = k^0.4. */
  readonly alpha?: number;
  /** Overrides ℓ = max(2, ln k). */
  readonly ell?: number;
  /** Overrides the largest out-degree that survives. */
  readonly d?: number;
  /** Sets the parameters for this k, where the instance's own is no larger. */
  readonly k?: number;
  readonly relaxation?: Relaxation;
}

/** Algorithm 9's parameters and size classes (Definition 5.1) on one instance. */
export interface ColoringSetup {
  readonly rate: number;
  readonly d: number;
  isMedium(size: bigint, capacity: bigint): boolean;
  isTiny(size: bigint, capacity: bigint): boolean;
  /** For each row, its big items. */
  readonly bigIn: readonly (readonly number[])[];
}

export function coloringSetup(instance: Instance, options: ColoringOptions): ColoringSetup {
  const k = Math.max(instance.k, options.k ?? 1);
  const alpha = options.alpha ?? k ** 0.4;
  const ell = nearbyRational(options.ell ?? Math.max(2, Math.log(k)));
  // The strengthened LP halves the x that a row's big items can have.
  const meanDegree = options.relaxation === 'strengthened' ? alpha : 2 * alpha;
  const isTiny = (size: bigint, capacity: bigint): boolean => size * ell.n <= capacity * ell.d;
  return {
    rate: Math.min(1, alpha / k),
    d: options.d ?? Math.floor(meanDegree + Math.sqrt(alpha * Math.max(0, Math.log(alpha)))),
    isTiny,
    isMedium: (size, capacity) => !isTiny(size, capacity) && !isBig(size, capacity),
    bigIn: instance.exact.map((row) => filterRow(row, (_, size) => isBig(size, row.capacity)).items),
  };
}
