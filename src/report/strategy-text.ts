import type { StrategyRecord } from '../evidence/verifier/shapes.js';
import { itemsText } from '../families/common/wording.js';

const MOST_STEPS = 12;

/** An adversary's choices, one a phrase. The file has those of a long table. */
export function strategySteps(
  { moves, orders, rule, order: fixed }: StrategyRecord,
  set: (items: readonly number[]) => string,
): string[] {
  const steps = moves?.map(({ arrived, taken, active, next }) =>
    arrived.length === 0
      ? `item ${next} first`
      : `after ${itemsText(arrived)}, with ${active ? `${set(active)} active and ` : ''}${set(taken)} taken, item ${next}`,
  ) ??
    orders?.map(
      ({ active, draws, order }) =>
        `on ${set(active)}${draws === undefined ? '' : ' and one outcome of the coins'}, the order ${itemsText(order)}`,
    ) ?? [fixed ? `the fixed order ${itemsText(fixed)}` : `by the procedure "${rule}"`];
  if (steps.length === 0) return ["the instance's own order"];
  return steps.length > MOST_STEPS
    ? [...steps.slice(0, MOST_STEPS), `and ${steps.length - MOST_STEPS} more choices, which the saved file lists`]
    : steps;
}
