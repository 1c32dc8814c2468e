import type { Allowance } from '../../../core/math/allowance.js';
import { ascending, compareBig, itemsWhere, range, repeat } from '../../../core/math/arrays.js';
import { overCommonDenominator, type Rational, ratio, sumBig, toText } from '../../../core/math/rational.js';
import { components } from '../../instances/components.js';
import type {
  Constraint,
  Heaviest,
  Inequality,
  Membership,
  PointEvidence,
  PricingOptions,
  Riser,
  States,
  StatesGoal,
  WeightedSet,
} from '../../instances/constraint.js';
import { unitRow } from '../../instances/exact-rows.js';
import { GrowingSet } from '../../instances/fits.js';
import { type ExactRow, type Matroid, outlineOf } from '../../instances/model.js';
import { LoadStates } from '../../online/load-states.js';
import { liftedTo } from '../../polytope/inequality.js';
import { distinctCount, kindOf } from './definition.js';
import { polytopeOf } from './polytope.js';
import { systematicSets } from './systematic-sets.js';

/** A state is the span of the kept set, a bit for each item. */
function spanStates(matroid: Matroid, order: readonly number[]): States {
  const holds = (state: bigint, item: number): boolean => ((state >> BigInt(item)) & 1n) === 1n;
  const loops = new Set(matroid.span([]));
  return {
    work: 12 + 6 * matroid.n,
    mostBits: matroid.n,
    fits: (turn, state) => !holds(state, order[turn]) && !loops.has(order[turn]),
    afterLeaving: (_, state) => state,
    afterTaking: (turn, state) =>
      matroid
        .span(range(matroid.n).filter((item) => item === order[turn] || holds(state, item)))
        .reduce((bits, item) => bits | (1n << BigInt(item)), 0n),
  };
}

/** A matroid's P is its integral polytope, and the greedy algorithm is optimal over it (Edmonds). */
export class MatroidConstraint implements Constraint {
  readonly isListed: boolean;
  readonly isIntegral = true;

  constructor(private readonly matroid: Matroid) {
    this.isListed = !matroid.outline;
  }

  heaviest(
    items: number[],
    weights: readonly bigint[],
    allowance: Allowance,
    { above = 0n }: PricingOptions,
  ): Heaviest {
    allowance.spend(10 * this.matroid.n * outlineOf(this.matroid).k);
    const set = new GrowingSet(this.matroid);
    for (const item of items.toSorted((left, right) => compareBig(weights[right], weights[left])))
      if (set.hasRoomFor(item)) set.add(item);
    const weight = sumBig(set.items.map((item) => weights[item]));
    return {
      ...(weight > above ? { items: set.items.sort(ascending), weight } : { items: [], weight: above }),
      proven: true,
    };
  }

  /** With a row for each flat, many loads stand for one span. */
  states(order: readonly number[], goal: StatesGoal): States {
    const { matroid } = this;
    const isBySpan = !this.isListed || (goal === 'few-states' && kindOf(matroid.definition).unlisted);
    return isBySpan ? spanStates(matroid, order) : new LoadStates(matroid, order, goal);
  }

  inequalityBrokenBy(set: readonly number[]): Inequality | undefined {
    const rank = this.matroid.rank(set);
    const inequality = { coefficients: set.map(() => 1n), bound: BigInt(rank) };
    return rank < set.length ? liftedTo(this.matroid.n, set, inequality) : undefined;
  }

  directMembership(point: readonly Rational[]): Membership | undefined {
    const { n, definition } = this.matroid;
    if (distinctCount(definition) === 0) {
      const combination = systematicSets(this.matroid, point);
      return combination && { verdict: 'inside', combination };
    }
    const { numerators, denominator } = overCommonDenominator(point);
    const [broken] = polytopeOf(definition).overloaded(numerators, denominator);
    if (!broken) return { verdict: 'inside', combination: this.coverOf(point) };
    const inequality = { coefficients: broken.items.map(() => 1n), bound: BigInt(broken.capacity) };
    return { verdict: 'outside', inequality: liftedTo(n, broken.items, inequality) };
  }

  greedyRiser(unit: bigint): Riser | undefined {
    const { n, definition } = this.matroid;
    return this.isListed ? undefined : polytopeOf(definition).riser(repeat(n, 0n), unit);
  }

  /** No point fills every flat, so a tight one fills each connected component that is dependent. */
  rowsToFill(): readonly ExactRow[] {
    const { n, rank } = this.matroid;
    const possible = itemsWhere(n, (item) => rank([item]) > 0);
    return components(this.matroid, possible)
      .map((items) => ({ ...unitRow(items), capacity: BigInt(rank(items)) }))
      .filter(({ items, capacity }) => capacity < items.length);
  }

  evidenceFor(x: readonly Rational[]): PointEvidence {
    if (this.isListed) return {};
    return { combination: this.coverOf(x).map(({ weight, items }) => ({ weight: toText(weight), items })) };
  }

  private coverOf(point: readonly Rational[]): WeightedSet[] {
    const { numerators, denominator } = overCommonDenominator(point);
    return polytopeOf(this.matroid.definition)
      .cover(numerators, denominator)
      .map(({ weight, items }) => ({ weight: ratio(weight, denominator), items }));
  }
}
