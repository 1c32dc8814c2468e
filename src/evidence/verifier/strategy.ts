// An adversary's strategy is legal if each choice is a function of what that adversary may know, and it deals each
// item once, in whole batches. What the scheme then does is recorded, as any output is.

import { demand } from './demand.js';
import { areItems, demandOneOfEachBatch, demandWholeBatches, keyOf } from './law.js';
import type { StrategyRecord } from './shapes.js';
import type { System } from './system.js';

function demandDealt({ n, law }: System, order: readonly number[]): void {
  demand(areItems(order, n), `the strategy deals ${order}, in which an item repeats or does not exist`);
  demandWholeBatches(law, order);
  demand(
    order.every((item) => law.batches[law.batchOf[item]].every((mate) => order.includes(mate))),
    `the strategy deals ${order}, which holds only part of a batch`,
  );
}

function demandOneChoice(situations: readonly string[]): void {
  demand(new Set(situations).size === situations.length, 'the strategy makes two choices in one situation');
}

function checkMoves(system: System, moves: NonNullable<StrategyRecord['moves']>): void {
  for (const { arrived, taken, active = taken, next } of moves) {
    demandDealt(system, arrived);
    demand(
      active.every((item) => arrived.includes(item)) && taken.every((item) => active.includes(item)),
      'the adaptive adversary knows of an item that has not arrived, or one was taken that was not active',
    );
    demandOneOfEachBatch(system.law, active);
    demand(
      next < system.n && !arrived.includes(next),
      `the strategy deals item ${next}, which has arrived or does not exist`,
    );
  }
  demandOneChoice(moves.map(({ arrived, taken, active }) => `${arrived}|${keyOf(taken)}|${active && keyOf(active)}`));
}

/** What is established of it, or undefined for a procedure, which only its code describes. */
export function checkStrategy(
  system: System,
  { arrival, moves, orders, rule, order: fixed }: StrategyRecord,
): string | undefined {
  demand(
    [moves, orders, rule].filter((part) => part !== undefined).length === 1,
    'a strategy has one of moves, orders and rule',
  );
  demand(!orders || arrival === 'almighty', 'an adaptive adversary cannot choose an order by the whole active set');
  if (moves) {
    checkMoves(system, moves);
    return 'the adversary picks each item by what has arrived before it, and by nothing else';
  }
  if (rule !== undefined && fixed) {
    demandDealt(system, fixed);
    return 'the adversary deals the items in one fixed order';
  }
  if (!orders) return undefined;
  for (const { active, order } of orders) {
    demand(areItems(active, system.n), `the strategy's {${active}} is no set of items`);
    demandDealt(system, order);
  }
  demandOneChoice(orders.map(({ active, draws }) => `${keyOf(active)}|${JSON.stringify(draws)}`));
  return "the adversary picks one order for each active set and each outcome of the scheme's coins";
}
