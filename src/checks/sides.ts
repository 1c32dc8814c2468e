import type { Allowance } from '../core/math/allowance.js';
import { around } from '../core/math/interval.js';
import { claimedBalance } from '../measure/claimed-balance.js';
import { measure } from '../measure/measure.js';
import { exactValue, type Value, type WorstCase } from '../measure/measurement.js';
import { Runner } from '../measure/runner.js';
import type { Evidence } from './certificate.js';
import type { Quantity } from './quantity.js';
import { meansOf, type Trial } from './trial.js';

/** One side of a witness's comparison, as measured so far. */
export interface MeasuredSide {
  value(): Value;
  readonly worstCase?: WorstCase;
  /** Takes more samples. Absent on an exact side. */
  refine?(allowance: Allowance): void;
}

/** Undefined if the side is about a declaration that gives no figure here. */
export function measureSide(
  trial: Trial,
  { source, items, active }: Quantity,
  purpose: 'certify' | 'decide',
): MeasuredSide | undefined {
  const { scheme, problem } = trial;
  if (source === 'claim') {
    const claims = claimedBalance(scheme, problem);
    const least = items.reduce((lowest, item) => Math.min(lowest, claims[item]), Infinity);
    return { value: () => exactValue(around(least, 0)) };
  }
  const isGroup = items.length > 1;
  const chance = isGroup ? { items: [], active, groups: () => [items] } : { items, active };
  const measured =
    source === 'shortcut'
      ? measure(new Runner(scheme, problem), { items, active }, 'declared', meansOf(trial))
      : measure(new Runner(scheme, problem, source), chance, purpose, meansOf(trial));
  return (
    measured && {
      value: () => measured.of(measured.groups[0] ?? items[0]),
      refine: measured.refine?.bind(measured),
      worstCase: measured.worstCases?.[0],
    }
  );
}

export function evidenceOf({ interval, rows, look }: Value, falseAlarm: number): Evidence {
  const ends = { lower: String(interval.lower), upper: String(interval.upper) };
  if (rows) return { kind: 'table', ...ends, rows };
  return look ? { kind: 'samples', ...ends, errorBound: falseAlarm, ...look } : { kind: 'stated', ...ends };
}
