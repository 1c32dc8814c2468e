// Most violations say that one quantity is below another. Such a one is certified by two intervals that have parted.

import { BUDGETS } from '../core/budgets.js';
import { isBelow } from '../core/math/interval.js';
import type { Certificate } from './certificate.js';
import type { Sides } from './quantity.js';
import { evidenceOf, type MeasuredSide, measureSide } from './sides.js';
import type { Trial } from './trial.js';

/** Intervals at this false-alarm probability separate at about so many standard errors. */
const errorsToSeparate = (falseAlarm: number): number => Math.sqrt(2 * Math.log(1e3 / falseAlarm));

/** Giving up is always safe, and saves the rest of the work when even a generous gap would stay too narrow to show. */
export const isGapOutOfReach = (gap: number, error: number, shareSpent: number, falseAlarm: number): boolean =>
  gap + BUDGETS.screen.clearErrors * error < errorsToSeparate(falseAlarm) * error * Math.sqrt(shareSpent);

/** Each side has half of the chance of a false alarm. */
export const forOneSide = (trial: Trial): Trial => ({ ...trial, falseAlarm: trial.falseAlarm / 2 });

/** Samples until the intervals part, or are unlikely to. The trial is that of one side. */
export function separate(trial: Trial, below: MeasuredSide, above: MeasuredSide): Certificate | undefined {
  const sampled = [below, above].filter((side) => side.refine);
  const allowance = trial.allowance.part(trial.effort.sampling);
  const total = allowance.left;
  // A claim above 1 is beyond the interval of no samples at all, but a certificate needs some.
  for (const side of sampled) side.refine?.(allowance);
  while (!isBelow(below.value().interval, above.value().interval)) {
    if (sampled.length === 0 || allowance.exhausted) return undefined;
    for (const side of sampled) side.refine?.(allowance);
    const error = below.value().noise + above.value().noise;
    const gap = above.value().estimate - below.value().estimate;
    if (isGapOutOfReach(gap, error, allowance.spent / total, trial.falseAlarm)) return undefined;
  }
  const basis =
    sampled.length > 0
      ? ({ basis: 'statistical', errorBound: sampled.length * trial.falseAlarm } as const)
      : ({ basis: 'enumerated' } as const);
  return {
    kind: 'comparison',
    ...basis,
    below: evidenceOf(below.value(), trial.falseAlarm),
    above: evidenceOf(above.value(), trial.falseAlarm),
  };
}

export function certifyComparison(whole: Trial, sides: Sides): Certificate | undefined {
  const trial = forOneSide(whole);
  const [below, above] = sides.map((side) => measureSide(trial, side, 'certify'));
  return below && above && separate(trial, below, above);
}

/** How far the first side of a comparison lies above the second, from few outcomes or samples. It accuses nobody. */
export function comparisonSlack(trial: Trial, sides: Sides): number | undefined {
  const [below, above] = sides.map((side) => measureSide(trial, side, 'decide'));
  for (const side of [below, above])
    for (const part = trial.allowance.part(trial.effort.sampling); side?.refine && !part.exhausted; ) side.refine(part);
  return below && above && below.value().estimate - above.value().estimate;
}
