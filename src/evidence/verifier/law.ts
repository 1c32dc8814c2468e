// Which items are active together, read from the instance alone: its stated law, or else its batches. Items that are
// active independently are batches of one item each, so no chance is ever worked out in a way that ignores the file.

import type Fraction from 'fraction.js';
import { demand } from './demand.js';
import { exact, ONE, total, ZERO } from './numbers.js';
import { constraintsOf, type InstanceRecord } from './shapes.js';

export interface Law {
  /** Every item's batch. At most one item of a batch is active. */
  readonly batches: readonly (readonly number[])[];
  /** By item, the place of its batch in `batches`. */
  readonly batchOf: readonly number[];
  /** Where the file lists the active sets. */
  readonly stated?: readonly { readonly active: readonly number[]; readonly key: string; readonly chance: Fraction }[];
  readonly isIndependent: boolean;
}

export const keyOf = (set: readonly number[]): string => set.toSorted((left, right) => left - right).join();

export const areItems = (items: readonly number[], n: number): boolean =>
  new Set(items).size === items.length && items.every((item) => item < n);

/** An edge arrives with the later of its ends. */
function vertexBatches(whole: InstanceRecord, vertexOrder: readonly number[]): number[][] {
  const [instance = whole] = constraintsOf(whole);
  demand(instance.family === 'hypergraph' || instance.family === 'packing', 'only a graph has a vertexOrder');
  const edges =
    instance.family === 'hypergraph'
      ? instance.edges
      : instance.x.map((_, item) => [...instance.rows.keys()].filter((row) => instance.rows[row].items.includes(item)));
  const turns = new Map(vertexOrder.map((vertex, turn) => [vertex, turn]));
  demand(
    turns.size === vertexOrder.length && edges.every((ends) => ends.every((end) => turns.has(end))),
    'the vertexOrder does not list each vertex once',
  );
  const batches = vertexOrder.map((): number[] => []);
  for (const [edge, ends] of edges.entries())
    batches[Math.max(...ends.map((end) => turns.get(end) as number))]?.push(edge);
  return batches.filter(({ length }) => length > 0);
}

/** Throws if the items, arriving in this order, would split a batch. */
export function demandWholeBatches({ batchOf }: Pick<Law, 'batchOf'>, order: readonly number[]): void {
  const begun = order.filter((item, turn) => turn === 0 || batchOf[item] !== batchOf[order[turn - 1]]);
  demand(new Set(begun.map((item) => batchOf[item])).size === begun.length, `the order ${order} splits a batch`);
}

export function demandOneOfEachBatch({ batchOf }: Pick<Law, 'batchOf'>, active: readonly number[]): void {
  demand(
    new Set(active.map((item) => batchOf[item])).size === active.length,
    `{${active}} holds two items of one batch, which are never active together`,
  );
}

const chanceOfAll = (stated: NonNullable<Law['stated']>, items: readonly number[]): Fraction =>
  total(stated.filter(({ active }) => items.every((item) => active.includes(item))).map(({ chance }) => chance));

function statedLaw(
  sets: NonNullable<InstanceRecord['law']>,
  x: readonly Fraction[],
  batchOf: readonly number[],
): Law['stated'] {
  const stated = sets.map(({ active, chance }) => ({ active, key: keyOf(active), chance: exact(chance) }));
  for (const { active, chance } of stated) {
    demand(
      areItems(active, x.length) && chance.gte(ZERO),
      `the law's {${active}} is no set of items, or its chance is negative`,
    );
    if (chance.gt(ZERO)) demandOneOfEachBatch({ batchOf }, active);
  }
  demand(chanceOfAll(stated, []).equals(ONE), "the law's chances do not sum to 1");
  for (const [item, share] of x.entries()) {
    const marginal = chanceOfAll(stated, [item]);
    demand(
      marginal.equals(share),
      `the law makes item ${item} active with chance ${marginal.toFraction()}, which is not its x`,
    );
  }
  return stated;
}

export function readLaw(instance: InstanceRecord, x: readonly Fraction[]): Law {
  const { vertexOrder, order, law } = instance;
  demand(!(vertexOrder && instance.batches), 'the batches follow from the vertexOrder, and cannot be stated beside it');
  const listed = vertexOrder ? vertexBatches(instance, vertexOrder) : (instance.batches ?? []);
  demand(areItems(listed.flat(), x.length), 'the batches overlap, or do not match x');
  const inBatches = new Set(listed.flat());
  const batches = [...listed, ...[...x.keys()].filter((item) => !inBatches.has(item)).map((item) => [item])];
  const batchOf = x.map(() => 0);
  for (const [place, batch] of batches.entries()) for (const item of batch) batchOf[item] = place;
  for (const batch of listed)
    demand(total(batch.map((item) => x[item])).lte(ONE), `x sums past 1 on the batch {${batch}}`);
  if (order) demandWholeBatches({ batchOf }, order);
  const arriving = vertexOrder && order ? order.filter((item) => inBatches.has(item)) : [];
  demand(
    arriving.every((item, turn) => turn === 0 || batchOf[arriving[turn - 1]] <= batchOf[item]),
    'the order is not that of the vertexOrder',
  );
  const isIndependent = !law && listed.every((batch) => batch.filter((item) => x[item].gt(ZERO)).length <= 1);
  return { batches, batchOf, stated: law && statedLaw(law, x, batchOf), isIndependent };
}

/** The chance that just these items are active, given that `item`, which is one of them, is. */
export function chanceGiven(
  { batches, stated }: Law,
  x: readonly Fraction[],
  active: readonly number[],
  item: number,
): Fraction {
  if (stated) {
    const key = keyOf(active);
    return total(stated.filter((set) => set.key === key).map(({ chance }) => chance)).div(x[item]);
  }
  const isActive = new Set(active);
  return batches.reduce((chance, batch) => {
    const [one, another] = batch.filter((member) => isActive.has(member));
    if (another !== undefined) return ZERO;
    if (one === item) return chance;
    return chance.mul(one === undefined ? ONE.sub(total(batch.map((member) => x[member]))) : x[one]);
  }, ONE);
}

export function demandPairwise({ stated, isIndependent }: Law, x: readonly Fraction[]): void {
  if (isIndependent) return;
  demand(stated, 'the items of a batch are not pairwise independent');
  for (const one of x.keys())
    for (let other = 0; other < one; other++)
      demand(
        chanceOfAll(stated, [one, other]).equals(x[one].mul(x[other])),
        `the law is not pairwise independent: items ${other} and ${one} are not`,
      );
}

/** What the digest of an instance says of its law. Empty where the file says nothing. */
export function lawText({ batches, vertexOrder, law }: InstanceRecord): string {
  const sets = law?.map(({ active, chance }) => `${keyOf(active)}:${exact(chance).toFraction()}`);
  return [
    batches && `|batches ${batches.map(keyOf).join(';')}`,
    vertexOrder && `|vertexOrder ${vertexOrder}`,
    sets && `|law ${sets.join(';')}`,
  ].join('');
}
