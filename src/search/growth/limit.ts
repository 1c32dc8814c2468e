// The limit of a pattern's values, from three sizes or more. Most patterns near it as 1/m does, for m repeats, and then
// the two largest sizes give it. The third shows whether that is so. Where it is not, the power of m is fitted too, and
// the error spans both answers, unless a fourth size bears the power out.

import type { Interval } from '../../core/math/interval.js';

export interface Reading {
  readonly repeats: number;
  readonly value: number;
  /** The standard error. */
  readonly noise: number;
}

export interface Limit extends Interval {
  readonly estimate: number;
  /** The part of the error that more samples would remove. More repeats remove the rest. */
  readonly samplingError: number;
}

/** A stated error spans this many standard errors on each side. */
export const STATED_ERRORS = 3;
/** A slower fall than m to this power cannot be told from one that never ends, and a faster one has all but ended. */
const POWERS = { least: 1 / 4, most: 8 };

/** The limit of the curve a + b/m^power through two readings, and its standard error. */
export function extrapolate(fewer: Reading, more: Reading, power = 1): { value: number; noise: number } {
  const reach = 1 / ((more.repeats / fewer.repeats) ** power - 1);
  return {
    value: more.value + reach * (more.value - fewer.value),
    noise: Math.hypot((1 + reach) * more.noise, reach * fewer.noise),
  };
}

/** The limit of the curve of that form through three readings. */
function limitOfPower([first, second, third]: readonly Reading[]): number {
  const ratio = (second.value - third.value) / (first.value - second.value);
  let { least, most } = POWERS;
  for (let step = 0; step < 30; step++) {
    const power = (least + most) / 2;
    const [one, two, three] = [first, second, third].map(({ repeats }) => repeats ** -power);
    if ((two - three) / (one - two) > ratio) least = power;
    else most = power;
  }
  return extrapolate(second, third, least).value;
}

/** The readings ascend by repeats. Undefined for fewer than three. */
export function limitOf(readings: readonly Reading[]): Limit | undefined {
  if (readings.length < 3) return undefined;
  const lastThree = readings.slice(-3);
  const [first, second, third] = lastThree;
  const [earlier, latest] = [extrapolate(first, second), extrapolate(second, third)];
  const samplingError = STATED_ERRORS * latest.noise;
  const spanning = (estimate: number, ...ends: number[]): Limit => ({
    estimate,
    lower: Math.min(...ends) - samplingError,
    upper: Math.max(...ends) + samplingError,
    samplingError,
  });
  // A term in 1/m² would move the limit by this much (Richardson).
  const correction = (latest.value - earlier.value) / (third.repeats / first.repeats - 1);
  const estimate = latest.value + correction;
  if (Math.abs(latest.value - earlier.value) <= STATED_ERRORS * (latest.noise + earlier.noise))
    return spanning(estimate, latest.value, estimate + correction);
  const byPower = limitOfPower(lastThree);
  const shift = readings.length > 3 ? Math.abs(byPower - limitOfPower(readings.slice(-4, -1))) : Infinity;
  if (shift < Math.abs(byPower - latest.value)) return spanning(byPower, byPower - shift, byPower + shift);
  return spanning(estimate, latest.value, byPower, byPower + correction);
}
