import { z } from 'zod';
import { range } from '../../../core/math/arrays.js';
import type { Rational } from '../../../core/math/rational.js';
import { fromText, toText } from '../../../core/math/rational.js';
import { exactRow, sizesOf } from '../../instances/exact-rows.js';
import type { Instance, Names } from '../../instances/model.js';
import type { JsonForm } from '../family.js';
import { numeric } from '../input/json-text.js';
import { amounts, blueprintFrom, capacityOf } from '../input/source.js';
import { KnapsackView } from './view.js';

export const knapsackFrom = (
  sizes: readonly Rational[],
  capacity: Rational,
  values?: readonly Rational[],
  names?: Names,
): Instance =>
  new KnapsackView(blueprintFrom(sizes.length, [{ items: range(sizes.length), sizes, capacity }], values, names, true));

const shape = z.object({ sizes: z.array(numeric), capacity: numeric.optional() });

export const knapsackJson: JsonForm<z.output<typeof shape>> = {
  shape,
  takesCapacity: true,
  read: ({ sizes, capacity }, context) =>
    knapsackFrom(
      amounts('sizes', sizes),
      capacityOf('capacity', capacity ?? context.capacity),
      context.values,
      context.names,
    ),
  write: ({ exact }) => ({ sizes: sizesOf(exact[0]).map(toText) }),
  restore: ({ sizes = [] }, attributes) =>
    new KnapsackView({ n: sizes.length, exact: [exactRow(range(sizes.length), sizes.map(fromText))], ...attributes }),
};
