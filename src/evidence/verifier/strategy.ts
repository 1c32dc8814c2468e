// An adversary's strategy is legal if each choice is a function of what that adversary may know, and it deals each
// item once, in whole batches. What the scheme then does is recorded, as any output is. But the record must be one that
// an online scheme could leave against this strategy: what has not arrived cannot change the fate of the item.

import { demand } from './demand.js';
import { areItems, demandOneOfEachBatch, demandWholeBatches, keyOf } from './law.js';
import { exact } from './numbers.js';
import type { EvidenceRecord, StrategyRecord } from './shapes.js';
import type { System } from './system.js';

type Move = NonNullable<StrategyRecord['moves']>[number];

/** A row of the table: the item's chance to be kept from an active set lies between `lower` and `upper`. */
interface Row {
  readonly active: readonly number[];
  readonly chance: number;
  readonly lower: number;
  readonly upper: number;
}

/** Recorded probabilities are doubles. */
const ROUNDING = 1e-9;

const sumOf = (numbers: readonly number[]): number => numbers.reduce((sum, number) => sum + number, 0);
const numberOf = (text: string): number => exact(text).valueOf();

const rowsOf = (evidence: EvidenceRecord): Row[] =>
  (evidence.kind === 'table' ? evidence.rows : []).map(({ active, chance, outcomes, unexplored }) => {
    const lower = sumOf(outcomes.map(({ probability, kept }) => numberOf(probability) * numberOf(kept)));
    return { active, chance: numberOf(chance), lower, upper: lower + numberOf(unexplored) };
  });

const batchOf = ({ law }: System, item: number): readonly number[] => law.batches[law.batchOf[item]];

function demandDealt(system: System, order: readonly number[]): void {
  demand(areItems(order, system.n), `the strategy deals ${order}, in which an item repeats or does not exist`);
  demandWholeBatches(system.law, order);
  demand(
    order.every((item) => batchOf(system, item).every((mate) => order.includes(mate))),
    `the strategy deals ${order}, which holds only part of a batch`,
  );
}

function demandOneChoice(situations: readonly string[]): void {
  demand(new Set(situations).size === situations.length, 'the strategy makes two choices in one situation');
}

/** `earlierOn` gives the items that may arrive before the witness's own, on an active set. */
function demandOnline(rows: readonly Row[], earlierOn: (row: Row) => readonly number[]): void {
  const firstAlike = new Map<string, Row>();
  for (const row of rows) {
    const earlier = earlierOn(row);
    const key = `${keyOf(earlier)}|${keyOf(earlier.filter((item) => row.active.includes(item)))}`;
    const alike = firstAlike.get(key) ?? row;
    firstAlike.set(key, alike);
    demand(
      Math.max(row.lower - alike.upper, alike.lower - row.upper) <= ROUNDING,
      `the table is not of this strategy: its rows for {${alike.active}} and {${row.active}} differ, though those sets agree on all that arrives before the item`,
    );
  }
}

function demandLegal(system: System, { arrived, taken, active = taken, next }: Move): void {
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

/** For each move, those whose situation can come of it. A situation is told by its sets, since that is all a rule remembers. */
function successorsOf(system: System, moves: readonly Move[]): Map<Move, Move[]> {
  const situation = (arrived: readonly number[], { taken, active }: Move, batch: readonly number[]): string => {
    const before = (items: readonly number[] = []): string => keyOf(items.filter((item) => !batch.includes(item)));
    return `${keyOf(arrived)}|${before(taken)}|${before(active)}|${batch[0]}`;
  };
  const byCause = new Map<string, Move[]>();
  for (const move of moves) {
    system.effort.spend(64 * move.arrived.length ** 2);
    for (const batch of new Set(move.arrived.map((item) => batchOf(system, item)))) {
      const key = situation(move.arrived, move, batch);
      if (!byCause.get(key)?.push(move)) byCause.set(key, [move]);
    }
  }
  return new Map(
    moves.map((move) => {
      const batch = batchOf(system, move.next);
      return [move, byCause.get(situation([...move.arrived, ...batch], move, batch)) ?? []];
    }),
  );
}

const canMeet = ({ arrived, taken, active }: Move, set: readonly number[]): boolean =>
  active
    ? arrived.every((item) => active.includes(item) === set.includes(item))
    : taken.every((item) => set.includes(item));

function checkMoves(system: System, moves: readonly Move[], item: number, rows: readonly Row[]): void {
  for (const move of moves) demandLegal(system, move);
  demandOneChoice(moves.map(({ arrived, taken, active }) => `${arrived}|${keyOf(taken)}|${active && keyOf(active)}`));
  const successors = successorsOf(system, moves);
  const bringsItem = ({ next }: Move): boolean => batchOf(system, next).includes(item);
  /** The moves that can be made on the row's active set or, without one, on any. */
  const reached = (row?: Row): Set<Move> => {
    const met = new Set(moves.filter(({ arrived }) => arrived.length === 0));
    demand(met.size > 0, 'the strategy has no first move');
    for (const move of met) {
      if (bringsItem(move)) continue;
      system.effort.spend(64 * (1 + move.arrived.length));
      const after = (successors.get(move) as Move[]).filter((next) => !row || canMeet(next, row.active));
      demand(
        after.length > 0 || (row && row.chance <= ROUNDING),
        `the strategy stops after {${[...move.arrived, move.next]}}, before item ${item} has arrived`,
      );
      for (const next of after) met.add(next);
    }
    return met;
  };
  const possible = reached();
  const stray = moves.find((move) => !possible.has(move));
  demand(!stray, `the strategy has a move after {${stray?.arrived}}, to which its other moves never lead`);
  demandOnline(rows, (row) => [...new Set([...reached(row)].flatMap(({ next }) => batchOf(system, next)))]);
}

/** Each order comes with the bounds of the uniform numbers on which the item is refused in it, so their volume is its chance. */
function checkOrders(
  system: System,
  orders: NonNullable<StrategyRecord['orders']>,
  item: number,
  rows: readonly Row[],
): void {
  const refused = new Map<string, number>();
  for (const { active, draws = {}, order } of orders) {
    demand(areItems(active, system.n), `the strategy's {${active}} is no set of items`);
    demandDealt(system, order);
    demand(active.includes(item) && order.includes(item), `on {${active}} item ${item} is not active, or is not dealt`);
    const widths = Object.values(draws).flatMap((bounds) => bounds.map(([lower, upper]) => upper - lower));
    demand(
      widths.every((width) => width >= 0),
      `on {${active}} the bounds of a draw are reversed`,
    );
    const chance = widths.reduce((product, width) => product * width, 1);
    refused.set(keyOf(active), (refused.get(keyOf(active)) ?? 0) + chance);
  }
  demandOneChoice(orders.map(({ active, draws }) => `${keyOf(active)}|${JSON.stringify(draws)}`));
  for (const { active, lower, upper } of rows) {
    const kept = 1 - (refused.get(keyOf(active)) ?? 0);
    demand(
      lower - ROUNDING <= kept && kept <= upper + ROUNDING,
      `the table is not of this strategy: on {${active}} its orders leave item ${item} a chance of ${kept}, and the table ${lower}`,
    );
  }
}

/** What is established of it, or undefined for a procedure, which only its code describes. `evidence` is the item's. */
export function checkStrategy(
  system: System,
  { arrival, moves, orders, rule, order: fixed }: StrategyRecord,
  item: number,
  evidence: EvidenceRecord,
): string | undefined {
  demand(
    [moves, orders, rule].filter((part) => part !== undefined).length === 1 && (!fixed || rule !== undefined),
    'a strategy has one of moves, orders and rule',
  );
  demand(!orders || arrival === 'almighty', 'an adaptive adversary cannot choose an order by the whole active set');
  const rows = rowsOf(evidence);
  if (moves) {
    checkMoves(system, moves, item, rows);
    return 'the adversary picks each item by what has arrived before it, and by nothing else';
  }
  if (fixed) {
    demandDealt(system, fixed);
    demand(fixed.includes(item), `the strategy never deals item ${item}`);
    demandOnline(rows, () => fixed.slice(0, fixed.indexOf(item)));
    return 'the adversary deals the items in one fixed order';
  }
  if (!orders) return undefined;
  checkOrders(system, orders, item, rows);
  return "the adversary picks one order for each active set and each outcome of the scheme's coins";
}
