import { InputError } from '../../core/errors.js';
import { range, repeat } from '../../core/math/arrays.js';
import { KnapsackView } from '../../model/families/knapsack/view.js';
import { batchesAmong } from '../../model/instances/batches.js';
import type { Instance } from '../../model/instances/model.js';
import { orderAmong } from '../../model/instances/packing-system.js';
import { perSet } from '../parts/per-set.js';
import { perPoint } from '../plugin/per-point.js';
import { type ActiveSet, ownSetForm, type Scheme, watchesTheRun } from '../plugin/scheme.js';
import { allDefined, applies, boundsIn, marginalsIn, type Use } from './derive.js';

interface RowPart {
  readonly row: number;
  readonly positions: number[];
}

interface RowKnapsacks {
  readonly uses: readonly Use<'knapsack'>[];
  /** For each item, its rows with its number in each. */
  readonly places: readonly (readonly { row: number; position: number }[])[];
  /** The rows that an active set touches, each with its own active set. */
  split(active: ActiveSet): readonly RowPart[];
}

export const rowKnapsacks = perPoint((instance: Instance, x): RowKnapsacks => {
  const places = range(instance.n).map((): { row: number; position: number }[] => []);
  const uses = instance.exact.map(({ items, sizes, capacity }, row) => {
    for (const [position, item] of items.entries()) places[item].push({ row, position });
    const exact = [{ items: range(items.length), sizes, capacity }];
    const exactValues = items.map((item) => instance.exactValues[item]);
    return {
      instance: new KnapsackView({
        n: items.length,
        exact,
        exactValues,
        order: instance.order && orderAmong(instance.order, items),
        batches: instance.batches && batchesAmong(instance.n, instance.batches, items),
      }),
      x: items.map((item) => x[item]),
    };
  });
  const partOf = new Int32Array(uses.length).fill(-1);
  const split = perSet(instance.n, (active) => {
    const parts: RowPart[] = [];
    for (const item of active) {
      for (const { row, position } of places[item]) {
        if (partOf[row] < 0) partOf[row] = parts.push({ row, positions: [position] }) - 1;
        else parts[partOf[row]].positions.push(position);
      }
    }
    for (const { row } of parts) partOf[row] = -1;
    return parts;
  });
  return { uses, places, split };
});

/**
 * Runs a knapsack scheme on each row, independently, and keeps what all rows keep. The rows' bounds multiply by the
 * FKG inequality, which needs a monotone scheme, independent items and no adversary who watches the run (Chekuri, Vondrák
 * and Zenklusen, Lemma 1.6). Otherwise their losses add, which holds under any law.
 */
export function intersectRows(scheme: Scheme<'knapsack'>): Scheme<'packing'> {
  if (scheme.family !== 'knapsack') throw new InputError(`intersectRows: ${scheme.name} is not a knapsack scheme`);
  if (scheme.arrival === 'random')
    throw new InputError(`intersectRows: ${scheme.name} arrives at random times, which its rows would not share`);
  const setForm = ownSetForm(scheme);
  if (!setForm) throw new InputError(`intersectRows: ${scheme.name} returns points only; wrap it in pointToSet`);
  const { monotone } = scheme.claims;
  const multiplies =
    monotone && (scheme.activation ?? 'independent') === 'independent' && !watchesTheRun(scheme.arrival);
  const { sizeAbove, sizeAtMost, accepts, description } = scheme.domain ?? {};
  const bounds = perPoint((instance: Instance, x) =>
    rowKnapsacks(instance, x).uses.map((use) => boundsIn(scheme, use)),
  );
  const balance: Scheme<'packing'>['claims']['balance'] = ({ instance, x, item }) =>
    rowKnapsacks(instance, x)
      .places[item].map(({ row, position }) => bounds(instance, x)[row](position))
      .reduce((total, bound) => (multiplies ? total * bound : total - (1 - bound)), 1);
  return {
    name: `rows-of-${scheme.name}`,
    family: 'packing',
    domain: {
      sizeAbove,
      sizeAtMost,
      description,
      accepts: accepts && ((instance, x) => rowKnapsacks(instance, x).uses.every((use) => applies(scheme, use))),
    },
    relaxation: scheme.relaxation,
    output: 'set',
    claims: {
      balance: scheme.claims.balance === undefined ? undefined : balance,
      monotone,
      formula:
        scheme.claims.balance === undefined
          ? undefined
          : multiplies
            ? 'the product over the rows'
            : "1 less the rows' losses, as a product needs a monotone scheme and independence",
    },
    structure: { local: true, symmetric: scheme.structure?.symmetric },
    prepare(instance, x) {
      const { uses, places, split } = rowKnapsacks(instance, x);
      const resolvers = uses.map((use) => (use.instance.n > 0 ? setForm(use.instance, use.x) : () => []));
      return (active, random) => {
        const votes = repeat(instance.n, 0);
        for (const { row, positions } of split(active)) {
          const kept = resolvers[row](positions.slice(), random);
          for (let index = 0; index < kept.length; index++) votes[instance.exact[row].items[kept[index]]]++;
        }
        return active.filter((item) => votes[item] === places[item].length);
      };
    },
    marginals(instance, x) {
      const { uses, split } = rowKnapsacks(instance, x);
      const closedForms = uses.map((use) => marginalsIn(scheme, use));
      if (!allDefined(closedForms)) return undefined;
      return (active) => {
        const point = repeat(instance.n, 0);
        for (const item of active) point[item] = 1;
        for (const { row, positions } of split(active)) {
          const chances = closedForms[row](positions.slice());
          for (const position of positions) point[instance.exact[row].items[position]] *= chances[position];
        }
        return point;
      };
    },
  };
}
