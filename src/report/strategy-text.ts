import { type Counterexample, modelOf } from '../evidence/counterexample.js';
import type { StrategyRecord } from '../evidence/verifier/shapes.js';
import { itemsText } from '../model/families/common/wording.js';

const MOST_STEPS = 12;

interface Notation {
  set(items: readonly number[]): string;
  literal(text: string): string;
}

function tableSteps({ moves = [], orders = [] }: StrategyRecord, { set, literal }: Notation): string[] {
  return [
    ...moves.map(({ arrived, taken, active, next }) =>
      arrived.length === 0
        ? `item ${next} first`
        : `after ${itemsText(arrived)}, with ${active ? `${set(active)} active and ` : ''}${set(taken)} taken, item ${next}`,
    ),
    ...orders.map(({ active, draws, order }) => {
      const coins = Object.entries(draws ?? {}).map(([item, own]) =>
        `item ${item} draws ${JSON.stringify(own)}`.replace(/\[(\[.*\])\]/, 'in $1'),
      );
      return `on ${set(active)}${coins.length > 0 ? `, if ${literal(coins.join(' and '))}` : ''}, the order ${itemsText(order)}`;
    }),
  ];
}

/** An adversary's choices, one a phrase, or none if there is no adversary. The file has those of a long table. */
export function strategySteps({ witness, instance }: Counterexample, notation: Notation): string[] {
  const strategy = modelOf(witness).strategy as StrategyRecord | undefined;
  if (!strategy || !instance) return [];
  const { rule, order } = strategy;
  if (rule !== undefined)
    return [
      order ? `the fixed order ${itemsText(order)}` : `by the procedure ${notation.literal(JSON.stringify(rule))}`,
    ];
  const steps = tableSteps(strategy, notation);
  return [
    ...steps.slice(0, MOST_STEPS),
    ...(steps.length > MOST_STEPS ? [`${steps.length - MOST_STEPS} more choices, which the saved file lists`] : []),
    `whatever is left in the order ${itemsText(instance.order ?? [...instance.x.keys()])}`,
  ];
}
