import type { Notation } from '../core/notation/notation.js';
import { type Counterexample, modelOf } from '../evidence/counterexample.js';
import type { StrategyRecord } from '../evidence/verifier/shapes.js';

const MOST_STEPS = 12;

type Refusal = NonNullable<StrategyRecord['orders']>[number];

/** The stream of the draws that a scheme makes before any item comes. */
const BEFOREHAND = '-1';

function drawsText({ draws = {} }: Refusal, { math, symbols, text }: Notation): string {
  const within = (bounds: readonly number[]): string => math(`[${bounds.map(symbols.number).join(', ')}]`);
  return Object.entries(draws)
    .filter(([, own]) => own.length > 0)
    .map(
      ([item, own]) =>
        `${item === BEFOREHAND ? 'the scheme first' : `item ${text(item)}`} draws in ${own.map(within).join(' and then in ')}`,
    )
    .join(' and ');
}

function tableSteps({ moves = [], orders = [] }: StrategyRecord, notation: Notation): string[] {
  const { set, items } = notation;
  return [
    ...moves.map(({ arrived, taken, active, next }) =>
      arrived.length === 0
        ? `item ${next} first`
        : `after ${items(arrived)}, with ${active ? `${set(active)} active and ` : ''}${set(taken)} taken, item ${next}`,
    ),
    ...orders.map((refusal) => {
      const coins = drawsText(refusal, notation);
      return `on ${set(refusal.active)}${coins && `, if ${coins}`}, the order ${items(refusal.order)}`;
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
      order ? `the fixed order ${notation.items(order)}` : `by the procedure ${notation.text(JSON.stringify(rule))}`,
    ];
  const steps = tableSteps(strategy, notation);
  return [
    ...steps.slice(0, MOST_STEPS),
    ...(steps.length > MOST_STEPS ? [`${steps.length - MOST_STEPS} more choices, which the saved file lists`] : []),
    `whatever is left in the order ${notation.items(instance.order ?? [...instance.x.keys()])}`,
  ];
}
