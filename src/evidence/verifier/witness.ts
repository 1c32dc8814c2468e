import { componentOf } from './combination.js';
import { demand } from './demand.js';
import { MOST_CLASSES } from './matroid.js';
import { functionOf } from './set-function.js';
import type { QuantityRecord, WitnessRecord } from './shapes.js';
import { demandActiveSet, demandInSupport, type System } from './system.js';

const SOURCES = {
  marginals: 'code,shortcut',
  structure: 'code,shortcut',
  'set-form': 'code,set-form',
  local: 'code,code',
  symmetric: 'code,code',
};

/** What a declaration says that an item's chance depends on. Two quantities that agree in it must be equal. */
function whatMatters(system: System, declaration: string, { items: [item], active }: QuantityRecord): string {
  const { values, x, law, independence, combination } = system;
  if (declaration === 'symmetric') {
    // Copies lie in the same rows, so they serve where those are not listed.
    const keys = independence && (combination || new Set(independence.keys).size > MOST_CLASSES) && independence.keys;
    const batchOf = (other: number): number => (law.batches[law.batchOf[other]].length > 1 ? law.batchOf[other] : -1);
    const kindOf = (other: number): string =>
      `${batchOf(other)},${x[other].toFraction()},${values[other].toFraction()},${keys ? keys[other] : system.rows.map((row) => row.get(other)?.toFraction())}`;
    return JSON.stringify([kindOf(item), active?.map(kindOf).sort()]);
  }
  if (declaration !== 'local') return JSON.stringify([item, active?.toSorted()]);
  const component = independence && componentOf(independence, item);
  const isRival = (other: number): boolean =>
    component?.has(other) ?? system.rows.some((row) => row.has(item) && row.has(other));
  return JSON.stringify([item, active?.filter(isRival).sort()]);
}

function demandSets(system: System, { items, active = [] }: Pick<QuantityRecord, 'items' | 'active'>): void {
  demandInSupport(system, items);
  demandActiveSet(system, active);
}

function sidesOf(system: System, witness: WitnessRecord): QuantityRecord[] {
  if (witness.kind === 'balance')
    return [
      { source: 'code', items: witness.items ?? [witness.item] },
      { source: 'claim', items: [witness.item] },
    ];
  if (witness.kind === 'pair') {
    demand(
      witness.smaller.every((item) => witness.larger.includes(item)),
      'the smaller set is not within the larger',
    );
    demand(witness.smaller.length < witness.larger.length, 'the two sets are the same');
    return [witness.smaller, witness.larger].map((active) => ({ source: 'code', items: [witness.item], active }));
  }
  demand(witness.kind === 'disagreement', 'the certificate does not fit the witness');
  const { declaration, below, above } = witness;
  for (const quantity of [below, above]) demandSets(system, quantity);
  demand(
    !system.law.stated || declaration === 'set-form' || (below.active && above.active),
    'a declaration says nothing of a balancedness under a stated law',
  );
  const isAlike = whatMatters(system, declaration, below) === whatMatters(system, declaration, above);
  const fits =
    [below.source, above.source].sort().join() === SOURCES[declaration] &&
    below.items.length + above.items.length === 2;
  demand(isAlike && fits, `the declaration "${declaration}" does not say that these two quantities are equal`);
  const [left, right] = [below, above].map(({ source, items, active }) =>
    JSON.stringify([source, items, active?.toSorted()]),
  );
  demand(left !== right, 'the two quantities are the same');
  return [below, above];
}

/** The two quantities of which the first must not be the smaller, once it is checked that the witness is about such a pair. */
export function quantitiesOf(system: System, witness: WitnessRecord): QuantityRecord[] {
  const sides = sidesOf(system, witness);
  for (const { items, active } of sides) {
    demandSets(system, { items, active });
    demand(!active || items.every((item) => active.includes(item)), 'the item is not in its active set');
    demand(
      items.every((item) => system.x[item].equals(system.x[items[0]])),
      'the items that are averaged differ in x',
    );
  }
  return sides;
}

/** The active sets that a witness names. It throws if the witness does not fit the instance. */
export function setsNamedBy(system: System, witness: WitnessRecord): (readonly number[])[] {
  if (witness.kind === 'value') {
    functionOf(system, witness);
    return [];
  }
  return witness.kind === 'output' ? [witness.active] : quantitiesOf(system, witness).map(({ active = [] }) => active);
}
