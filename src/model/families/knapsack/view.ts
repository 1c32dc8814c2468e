import { range, repeat } from '../../../core/math/arrays.js';
import type { Rational } from '../../../core/math/rational.js';
import { divide } from '../../../core/math/rational.js';
import { exactRow, sizeOf, unitRow } from '../../instances/exact-rows.js';
import { sumsAreSafe } from '../../instances/fits.js';
import type { Blueprint, ExactRow, Instance, Items, Knapsack } from '../../instances/model.js';
import { listOfItems } from '../../instances/model.js';
import { attributesOf, PackingSystem, positiveRows } from '../../instances/packing-system.js';

interface KnapsackTotals {
  fits(items: Items): boolean;
  load(items: Items): number;
}

function knapsackTotals(row: ExactRow): KnapsackTotals {
  if (!sumsAreSafe(row)) {
    const exactTotal = (items: Items): bigint => sizeOf(listOfItems(items), row);
    return {
      fits: (items) => exactTotal(items) <= row.capacity,
      load: (items) => divide(exactTotal(items), row.capacity),
    };
  }
  const sizes = row.sizes.map(Number);
  const capacity = Number(row.capacity);
  const total = (given: Items): number => {
    const items = listOfItems(given);
    let sum = 0;
    for (let position = 0; position < items.length; position++) sum += sizes[items[position]];
    return sum;
  };
  return { fits: (items) => total(items) <= capacity, load: (items) => total(items) / capacity };
}

export class KnapsackView extends PackingSystem implements Knapsack {
  override readonly family = 'knapsack';
  readonly sizes: readonly number[];
  readonly load: Knapsack['load'];

  constructor(blueprint: Blueprint) {
    super(blueprint);
    this.sizes = this.rows[0].sizes.slice();
    ({ fits: this.fits, load: this.load } = knapsackTotals(this.exact[0]));
  }

  override rowLabel(): string {
    return 'the knapsack';
  }

  protected override rowsHolding(): number[] {
    return [0];
  }
}

export const knapsack = (sizes: readonly Rational[], exactValues?: readonly Rational[]): Knapsack =>
  new KnapsackView({ n: sizes.length, exact: [exactRow(range(sizes.length), sizes)], exactValues });

export function asKnapsack(instance: Instance): Knapsack | undefined {
  const { n } = instance;
  const [row = unitRow([]), ...others] = positiveRows(instance);
  if (others.length > 0) return undefined;
  const sizes = repeat(n, 0n);
  for (const [position, item] of row.items.entries()) sizes[item] = row.sizes[position];
  return new KnapsackView({
    n,
    exact: [{ items: range(n), sizes, capacity: row.capacity }],
    ...attributesOf(instance),
  });
}
