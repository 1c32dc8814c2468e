import { ascending, maximum, subset, subsetChances, withItem } from '../../core/math/arrays.js';
import { ONE } from '../../core/math/rational.js';
import type { Random } from '../../core/random/random.js';
import { Sampler } from '../../core/random/sampler.js';
import type { ExactSet, Problem } from '../instances/problem.js';
import type { Law } from './law.js';

/** Below this x on every item, skipping to the active ones is quicker than a draw for each. */
const SPARSE = { mostShare: 0.08, leastItems: 16 };

interface WeightedSet {
  readonly chance: number;
  readonly items: readonly number[];
}

/** R(x): each item is active with its own chance, whatever the others are. */
export class ProductLaw implements Law {
  readonly isIndependent = true;
  readonly hasIndependentBatches = true;
  readonly drawWork: number;
  private readonly sparseBound: number | undefined;

  constructor(private readonly problem: Problem) {
    const { length } = problem.support;
    const most = maximum(problem.x);
    const isSparse = most <= SPARSE.mostShare && length >= SPARSE.leastItems;
    this.sparseBound = isSparse ? most : undefined;
    this.drawWork = isSparse ? 4 + 3 * most * length : length / 3;
  }

  extent(given?: number): { sets: number; meanSize: number } {
    const { length } = this.uncertainItems(given);
    return { sets: 2 ** length, meanSize: this.problem.support.length - length / 2 };
  }

  /** Sets are joined from two halves, whose subsets are listed once. */
  everySet(visit: (active: readonly number[], chance: number) => boolean, given?: number): boolean {
    const { support } = this.problem;
    const uncertain = this.uncertainItems(given);
    const middle = Math.max(0, support.indexOf(uncertain[uncertain.length >> 1]));
    const lows = this.setsOn(support.slice(0, middle), given);
    const active: number[] = [];
    for (const high of this.setsOn(support.slice(middle), given)) {
      for (const low of lows) {
        let size = 0;
        for (const item of low.items) active[size++] = item;
        for (const item of high.items) active[size++] = item;
        while (active.length > size) active.pop();
        if (!visit(active, low.chance * high.chance)) return false;
      }
    }
    return true;
  }

  exactSets(given?: number): ExactSet[] {
    const { support, exactX } = this.problem;
    const uncertain = this.uncertainItems(given);
    const certain = support.filter((item) => this.isCertain(item, given));
    const chances = uncertain.reduce(
      (partial, item) => [
        ...partial.map((chance) => chance.mul(ONE.sub(exactX[item]))),
        ...partial.map((chance) => chance.mul(exactX[item])),
      ],
      [ONE],
    );
    return chances.map((chance, mask) => ({
      active: [...certain, ...subset(uncertain, mask)].sort(ascending),
      chance,
    }));
  }

  table(items: readonly number[], given?: number): Float64Array {
    return subsetChances(items.map((item) => (item === given ? 1 : this.problem.x[item])));
  }

  exactTable(items: readonly number[]): bigint[] {
    return items
      .map((item) => this.problem.exactX[item])
      .reduce(
        (table, { n, d }) => [...table.map((weight) => weight * (d - n)), ...table.map((weight) => weight * n)],
        [1n],
      );
  }

  draw(random: Random, given?: number): number[] {
    const { support, x } = this.problem;
    if (!(random instanceof Sampler)) return support.filter((item) => item === given || random.bernoulli(x[item]));
    return this.sparseBound
      ? random.sparseSubset(support, x, this.sparseBound, given)
      : random.subset(support, x, given);
  }

  private isCertain(item: number, given: number | undefined): boolean {
    return item === given || (this.problem.x[item] === 1 && this.problem.exactX[item].d === 1n);
  }

  private uncertainItems(given: number | undefined): number[] {
    return this.problem.support.filter((item) => !this.isCertain(item, given));
  }

  /** The values that the active set can take on some ascending items, the fullest first. */
  private setsOn(items: readonly number[], given: number | undefined): WeightedSet[] {
    const sets: WeightedSet[] = [{ chance: 1, items: items.filter((item) => this.isCertain(item, given)) }];
    for (const item of items) {
      if (this.isCertain(item, given)) continue;
      const share = this.problem.x[item];
      for (let index = 0, count = sets.length; index < count; index++) {
        const without = sets[index];
        sets.push({ chance: without.chance * share, items: withItem(without.items, item) });
        sets[index] = { chance: without.chance * (1 - share), items: without.items };
      }
    }
    return sets.reverse();
  }
}
