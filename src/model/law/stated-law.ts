import { repeat, sum } from '../../core/math/arrays.js';
import { isPositive, overCommonDenominator, sumRationals, toNumber } from '../../core/math/rational.js';
import type { Random } from '../../core/random/random.js';
import type { ExactSet } from '../instances/problem.js';
import type { Law } from './law.js';

const maskOf = (items: readonly number[], active: readonly number[]): number =>
  sum(items.map((item, bit) => (active.includes(item) ? 2 ** bit : 0)));

/** A law that is given as a list of distinct sets with their chances. */
export class StatedLaw implements Law {
  readonly isIndependent = false;
  readonly hasIndependentBatches = false;
  readonly drawWork: number;
  private readonly sets: readonly ExactSet[];
  private readonly byGiven = new Map<number | undefined, { sets: ExactSet[]; chances: number[] }>();

  constructor(sets: readonly ExactSet[]) {
    this.sets = sets
      .filter(({ chance }) => isPositive(chance))
      .sort((left, right) => left.active.length - right.active.length);
    this.drawWork = this.sets.length;
  }

  extent(given?: number): { sets: number; meanSize: number } {
    const { sets } = this.conditioned(given);
    return { sets: sets.length, meanSize: sum(sets.map(({ active }) => active.length)) / sets.length };
  }

  everySet(visit: (active: readonly number[], chance: number) => boolean, given?: number): boolean {
    const { sets, chances } = this.conditioned(given);
    return sets.findLastIndex(({ active }, index) => !visit(active, chances[index])) < 0;
  }

  exactSets(given?: number): ExactSet[] {
    return this.conditioned(given).sets.slice();
  }

  table(items: readonly number[], given?: number): Float64Array {
    const table = new Float64Array(2 ** items.length);
    const { sets, chances } = this.conditioned(given);
    for (const [index, { active }] of sets.entries()) table[maskOf(items, active)] += chances[index];
    return table;
  }

  exactTable(items: readonly number[]): bigint[] {
    const table = repeat(2 ** items.length, 0n);
    const { numerators } = overCommonDenominator(this.sets.map(({ chance }) => chance));
    for (const [index, { active }] of this.sets.entries()) table[maskOf(items, active)] += numerators[index];
    return table;
  }

  draw(random: Random, given?: number): number[] {
    const { sets, chances } = this.conditioned(given);
    return sets[random.pick(chances)].active.slice();
  }

  private conditioned(given: number | undefined): { sets: ExactSet[]; chances: number[] } {
    let known = this.byGiven.get(given);
    if (!known) {
      const holding = this.sets.filter(({ active }) => given === undefined || active.includes(given));
      const total = sumRationals(holding.map(({ chance }) => chance));
      const sets = holding.map(({ active, chance }) => ({ active, chance: chance.div(total) }));
      known = { sets, chances: sets.map(({ chance }) => toNumber(chance)) };
      this.byGiven.set(given, known);
    }
    return known;
  }
}
