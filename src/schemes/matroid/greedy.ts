import type { Matroid } from '../../instances/model.js';

/** The items that no earlier one spans. */
export function greedy({ fits }: Matroid, order: readonly number[]): number[] {
  const kept: number[] = [];
  for (const item of order) {
    kept.push(item);
    if (!fits(kept)) kept.pop();
  }
  return kept;
}
