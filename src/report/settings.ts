// Results of one scheme at different values of its parameters are about different algorithms, and are shown apart.

import { groupBy } from '../core/math/arrays.js';
import type { Notation } from '../core/notation/notation.js';
import type { CheckResult, PropertyResult } from '../run/commands/result.js';

interface Setting {
  readonly scheme: string;
  readonly parameters?: Readonly<Record<string, number>> | null;
}

/** `wait with tau = 0.27, p = 2` */
export function settingText({ scheme, parameters }: Setting, { name, setting }: Notation): string {
  const values = Object.entries(parameters ?? {}).map(([key, value]) => setting(key, value));
  return `${name(scheme)}${values.length > 0 ? ` with ${values.join(', ')}` : ''}`;
}

const keyOf = ({ scheme, parameters, model }: PropertyResult): string =>
  JSON.stringify([scheme, Object.entries(parameters ?? {}).sort(), model]);

/** A row has one result for each property at most. Two checks share one only if they are of one setting and of different properties. */
export function rowsBySetting(checks: readonly CheckResult[]): PropertyResult[][] {
  const rows: PropertyResult[][] = [];
  for (const own of checks.flatMap(({ results }) => groupBy(results, keyOf))) {
    const isTaken = ({ property }: PropertyResult): boolean => own.some((result) => result.property === property);
    const shared = rows.find((row) => keyOf(row[0]) === keyOf(own[0]) && !row.some(isTaken));
    if (shared) shared.push(...own);
    else rows.push(own);
  }
  return rows;
}
