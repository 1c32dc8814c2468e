import { z } from 'zod';
import { InputError } from '../../../core/errors.js';
import { maximum } from '../../../core/math/arrays.js';
import type { Rational } from '../../../core/math/rational.js';
import { fromText, toText } from '../../../core/math/rational.js';
import { exactRow, sizesOf } from '../../instances/exact-rows.js';
import type { Instance, Names } from '../../instances/model.js';
import { PackingSystem } from '../../instances/packing-system.js';
import type { JsonContext, JsonForm } from '../family.js';
import { identifier, numeric, wholeNumber } from '../input/json-text.js';
import type { SourceRow } from '../input/source.js';
import { amounts, blueprintFrom, capacityOf, checkLength } from '../input/source.js';

export const packingFrom = (
  n: number,
  rows: readonly SourceRow[],
  values?: readonly Rational[],
  names?: Names,
): Instance => new PackingSystem(blueprintFrom(n, rows, values, names));

const rowShape = z.strictObject({
  items: z.array(wholeNumber),
  sizes: z.array(numeric),
  capacity: numeric.optional(),
  name: identifier.optional(),
});

const shape = z.object({ rows: z.array(rowShape), n: wholeNumber.optional() });

function sourceRow({ items, sizes, capacity }: z.output<typeof rowShape>, row: number): SourceRow {
  checkLength(`rows[${row}].sizes`, sizes, items.length);
  const seen = new Set<number>();
  const twice = items.find((item) => seen.size === seen.add(item).size);
  if (twice !== undefined) throw new InputError(`rows[${row}].items lists item ${twice} twice`);
  return {
    items,
    sizes: amounts(`rows[${row}].sizes`, sizes),
    capacity: capacityOf(`rows[${row}].capacity`, capacity),
  };
}

function packingOf({ rows, n: given }: z.output<typeof shape>, { values, names, itemCount }: JsonContext): Instance {
  const n = given ?? itemCount ?? maximum(rows.map(({ items }) => maximum(items, -1) + 1));
  for (const [row, { items }] of rows.entries()) {
    if (maximum(items, -1) >= n)
      throw new InputError(`rows[${row}].items has item ${maximum(items)}, but there are ${n} items, counted from 0`);
  }
  const ownNames = rows.some(({ name }) => name !== undefined)
    ? rows.map(({ name }, row) => name ?? String(row))
    : undefined;
  return packingFrom(n, rows.map(sourceRow), values, { ...names, rows: names.rows ?? ownNames });
}

export const packingJson: JsonForm<z.output<typeof shape>> = {
  shape,
  read: packingOf,
  write: ({ exact }) => ({ rows: exact.map((row) => ({ items: row.items, sizes: sizesOf(row).map(toText) })) }),
  restore: ({ rows = [], x }, attributes) =>
    new PackingSystem({
      n: x.length,
      exact: rows.map((row) => exactRow(row.items, row.sizes.map(fromText))),
      ...attributes,
    }),
};
