// What a set is worth in a counterexample to a claim on value.

import type Fraction from 'fraction.js';
import { demand, demandInReach } from './demand.js';
import { exact, ONE, total, ZERO } from './numbers.js';
import type { WitnessRecord } from './shapes.js';
import { demandInSupport, type System } from './system.js';

export type ValueWitness = WitnessRecord & { kind: 'value' };
export type SetFunction = (set: readonly number[]) => Fraction;

const MOST_TABLE_ITEMS = 12;

function demandMonotoneSubmodular(items: readonly number[], table: readonly Fraction[]): void {
  demand(table.length === 2 ** items.length, `a function of ${items.length} items has ${2 ** items.length} values`);
  demand(table[0].equals(ZERO), 'the function is not 0 on the empty set');
  const setOf = (mask: number): string => `{${items.filter((_, place) => mask & (1 << place))}}`;
  const gain = (mask: number, place: number): Fraction => table[mask | (1 << place)].sub(table[mask]);
  for (const mask of table.keys()) {
    const absent = [...items.keys()].filter((place) => !(mask & (1 << place)));
    for (const place of absent) {
      const own = gain(mask, place);
      demand(own.gte(ZERO), `the function is not monotone: item ${items[place]} lowers it on ${setOf(mask)}`);
      for (const larger of absent.filter((other) => other > place).map((other) => mask | (1 << other)))
        if (gain(larger, place).gt(own))
          demand(
            false,
            `the function is not submodular: item ${items[place]} adds more to ${setOf(larger)} than to ${setOf(mask)}`,
          );
    }
  }
}

/** It throws unless the witness has a monotone submodular function just where it needs one. */
export function functionOf(system: System, { against, item, function: f }: ValueWitness): SetFunction {
  demandInSupport(system, [item]);
  demand(
    (against === 'submodular') === (f !== undefined),
    'a witness has a function just if it is against "submodular"',
  );
  if (!f) return (set) => total(set.map((member) => system.values[member]));
  const { items } = f;
  demandInSupport(system, items);
  if (!f.table) return (set) => (set.some((member) => items.includes(member)) ? ONE : ZERO);
  demandInReach(items.length <= MOST_TABLE_ITEMS, `the function's table is over more than ${MOST_TABLE_ITEMS} items`);
  const table = f.table.map((value) => exact(String(value)));
  demandMonotoneSubmodular(items, table);
  return (set) => table[items.reduce((mask, member, place) => mask | (Number(set.includes(member)) << place), 0)];
}
