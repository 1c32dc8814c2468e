import type { Allowance } from '../../core/math/allowance.js';
import { maximum, range } from '../../core/math/arrays.js';
import { dot, gcd, type Rational, ratio } from '../../core/math/rational.js';
import type { Notation } from '../../core/notation/notation.js';
import { PLAIN } from '../../core/notation/plain.js';
import type { Inequality } from '../instances/constraint.js';
import type { Instance } from '../instances/model.js';
import { heaviestSet } from './heaviest-set.js';

export const leftSide = ({ coefficients }: Inequality, point: readonly Rational[]): Rational =>
  dot(
    coefficients.map((coefficient) => ratio(coefficient)),
    point,
  );

export const cutsOff = (inequality: Inequality, point: readonly Rational[]): boolean =>
  leftSide(inequality, point).gt(ratio(inequality.bound));

export function reduced({ coefficients, bound }: Inequality): Inequality {
  const divisor = coefficients.reduce(gcd, bound) || 1n;
  return { coefficients: coefficients.map((coefficient) => coefficient / divisor), bound: bound / divisor };
}

/** The inequality on `items` of a larger instance, with 0 for the others. */
export function liftedTo(n: number, items: readonly number[], { coefficients, bound }: Inequality): Inequality {
  const lifted = range(n).map(() => 0n);
  items.forEach((item, position) => {
    lifted[item] = coefficients[position];
  });
  return { coefficients: lifted, bound };
}

const SCALES = [...range(24).map((step) => step + 1), 32, 48, 64, 100, 200, 500, 1e3, 1e4, 1e6, 1e9];

/** The first rounding of a direction to small integers that, with its exact bound, still cuts the point off. */
export function smallInequality(
  instance: Instance,
  direction: readonly number[],
  point: readonly Rational[],
  allowance: Allowance,
): Inequality | undefined {
  const largest = maximum(direction, Number.MIN_VALUE);
  for (const scale of SCALES) {
    const coefficients = direction.map((entry) => BigInt(Math.max(0, Math.round((entry / largest) * scale))));
    const hasty = heaviestSet(instance, coefficients, allowance.part(2e4), { hasty: true });
    if (!cutsOff({ coefficients, bound: hasty.weight }, point)) continue;
    const { weight, proven } = hasty.proven
      ? hasty
      : heaviestSet(instance, coefficients, allowance, { above: hasty.weight });
    if (proven && cutsOff({ coefficients, bound: weight }, point)) return reduced({ coefficients, bound: weight });
  }
  return undefined;
}

/** `y0 + y1 + 2·y2 ≤ 2`. */
export function inequalityText({ coefficients, bound }: Inequality, { math, symbols }: Notation = PLAIN): string {
  const factor = (coefficient: bigint): string =>
    coefficient === 1n ? '' : coefficient === -1n ? symbols.minus : `${coefficient}${symbols.times}`;
  const terms = coefficients.flatMap((coefficient, item) =>
    coefficient === 0n ? [] : [`${factor(coefficient)}${symbols.subscript('y', item)}`],
  );
  return math(`${terms.join(' + ')} ${symbols.atMost} ${bound}`);
}
