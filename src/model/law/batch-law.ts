import { groupBy, sortedBy, sum, withItem } from '../../core/math/arrays.js';
import {
  isPositive,
  ONE,
  overCommonDenominator,
  type Rational,
  sumRationals,
  toNumber,
} from '../../core/math/rational.js';
import { choose, type Random } from '../../core/random/random.js';
import { batchNumbers } from '../instances/batches.js';
import type { Batches, Instance } from '../instances/model.js';
import type { ExactSet, Problem } from '../instances/problem.js';
import type { Law } from './law.js';

/** Some items, split by batch. */
export function byBatch({ n, batches }: Instance, items: readonly number[]): number[][] {
  const numbers = batchNumbers(n, batches);
  return groupBy(items, (item) => numbers[item]);
}

/** A largest part of some ascending items that can be active together. */
export const oneOfEachBatch = (instance: Instance, items: readonly number[], random: Random): readonly number[] =>
  instance.batches ? sortedBy(byBatch(instance, items).map((mates) => choose(random, mates))) : items;

/** Tells whether a set has at most one item of each batch. */
export function batchTest({ n, batches }: Instance): (items: readonly number[]) => boolean {
  if (!batches) return () => true;
  const numbers = batchNumbers(n, batches);
  const seenIn = new Float64Array(batches.length + n);
  let call = 0;
  return (items) => {
    call++;
    return items.every((item) => {
      const isFirst = seenIn[numbers[item]] !== call;
      seenIn[numbers[item]] = call;
      return isFirst;
    });
  };
}

/** What a batch may bring: one of its items, or none. */
interface Option {
  readonly item?: number;
  readonly exact: Rational;
  readonly chance: number;
}

/** At most one item of each batch is active, item j with chance x_j, and batches are independent. */
export class BatchLaw implements Law {
  readonly isIndependent = false;
  readonly hasIndependentBatches = true;
  readonly drawWork: number;
  private readonly options: Option[][];
  private readonly weights: number[][];
  private readonly batchOf: number[];

  /** `batches` divide the support. */
  constructor(problem: Problem, batches: Batches) {
    const { exactX, x, support } = problem;
    this.drawWork = support.length + batches.length;
    this.batchOf = batchNumbers(x.length, batches);
    this.options = batches.map((items) => {
      const none = ONE.sub(sumRationals(items.map((item) => exactX[item])));
      const some = items.map((item): Option => ({ item, exact: exactX[item], chance: x[item] }));
      return isPositive(none) ? [...some, { exact: none, chance: toNumber(none) }] : some;
    });
    this.weights = this.options.map((options) => options.map(({ chance }) => chance));
  }

  extent(given?: number): { sets: number; meanSize: number } {
    const all = this.optionsGiven(given);
    return {
      sets: all.reduce((product, { length }) => product * length, 1),
      meanSize: sum(all.map((options) => options.filter(({ item }) => item !== undefined).length / options.length)),
    };
  }

  everySet(visit: (active: readonly number[], chance: number) => boolean, given?: number): boolean {
    const all = this.optionsGiven(given);
    const isSettled = ({ length }: Option[]): boolean => length === 1;
    const open = all.filter((options) => !isSettled(options));
    const extend = (depth: number, active: readonly number[], reach: number): boolean =>
      depth === open.length
        ? visit(active, reach)
        : open[depth].every(({ item, chance }) =>
            extend(depth + 1, item === undefined ? active : withItem(active, item), reach * chance),
          );
    return extend(0, sortedBy(all.filter(isSettled).map(([{ item }]) => item as number)), 1);
  }

  exactSets(given?: number): ExactSet[] {
    const extended = (sets: ExactSet[], options: Option[]): ExactSet[] =>
      sets.flatMap(({ active, chance }) =>
        options.map(({ item, exact }) => ({
          active: item === undefined ? active : withItem(active, item),
          chance: chance.mul(exact),
        })),
      );
    return this.optionsGiven(given)
      .reduce(extended, [{ active: [], chance: ONE }])
      .reverse();
  }

  table(items: readonly number[], given?: number): Float64Array {
    const table = new Float64Array(2 ** items.length);
    const product = (masks: [number, number][], options: [number, Rational][]): [number, number][] =>
      options.flatMap(([bit, exact]) => {
        const share = toNumber(exact);
        return masks.map(([mask, chance]): [number, number] => [mask | bit, chance * share]);
      });
    for (const [mask, chance] of this.optionsAmong(items, given).reduce(product, [[0, 1]])) table[mask] = chance;
    return table;
  }

  exactTable(items: readonly number[]): bigint[] {
    const table = new Array<bigint>(2 ** items.length).fill(0n);
    const product = (masks: [number, bigint][], options: [number, Rational][]): [number, bigint][] =>
      overCommonDenominator(options.map(([, exact]) => exact)).numerators.flatMap((share, option) =>
        masks.map(([mask, weight]): [number, bigint] => [mask | options[option][0], weight * share]),
      );
    for (const [mask, weight] of this.optionsAmong(items).reduce(product, [[0, 1n]])) table[mask] = weight;
    return table;
  }

  draw(random: Random, given?: number): number[] {
    const active: number[] = [];
    for (const [batch, options] of this.options.entries()) {
      const isGiven = given !== undefined && batch === this.batchOf[given];
      const item = isGiven ? given : options[random.pick(this.weights[batch])].item;
      if (item !== undefined) active.push(item);
    }
    return sortedBy(active);
  }

  /** An item that is given to be active shuts out the rest of its batch. */
  private optionsGiven(given: number | undefined): Option[][] {
    return given === undefined
      ? this.options
      : this.options.with(this.batchOf[given], [{ item: given, exact: ONE, chance: 1 }]);
  }

  /** For each batch that meets `items`: the bit that it sets, or 0, with the chance. */
  private optionsAmong(items: readonly number[], given?: number): [number, Rational][][] {
    return this.optionsGiven(given).flatMap((options) => {
      const seen = options.flatMap(({ item = -1, exact }): [number, Rational][] =>
        items.includes(item) ? [[2 ** items.indexOf(item), exact]] : [],
      );
      return seen.length > 0 ? [[...seen, [0, ONE.sub(sumRationals(seen.map(([, exact]) => exact)))]]] : [];
    });
  }
}
