import type { Allowance } from '../../../core/math/allowance.js';
import { repeat, sum } from '../../../core/math/arrays.js';
import type { Rational } from '../../../core/math/rational.js';
import type {
  Heaviest,
  Inequality,
  Membership,
  PointEvidence,
  PricingOptions,
  States,
  StatesGoal,
} from '../../instances/constraint.js';
import type { Intersection } from '../../instances/model.js';
import { rowsOverloadedBy } from '../../instances/outline.js';
import { PackingSystem } from '../../instances/packing-system.js';
import { RowConstraint } from '../../instances/row-constraint.js';
import { heaviestInRows } from '../../polytope/heaviest-set.js';
import { cutsOff, liftedTo } from '../../polytope/inequality.js';

/** A state of each, in bits of its own. */
function sideBySide(parts: readonly States[]): States {
  const widths = parts.map(({ mostBits }) => mostBits);
  const shifts = widths.map((_, place) => BigInt(sum(widths.slice(0, place))));
  const ownOf = (state: bigint, place: number): bigint => BigInt.asUintN(widths[place], state >> shifts[place]);
  const after =
    (step: 'afterLeaving' | 'afterTaking'): States['afterLeaving'] =>
    (turn, state) =>
      parts.reduce((next, part, place) => next | (part[step](turn, ownOf(state, place)) << shifts[place]), 0n);
  return {
    get work() {
      return sum(parts.map(({ work }) => work));
    },
    mostBits: sum(widths),
    fits: (turn, state) => parts.every((part, place) => part.fits(turn, ownOf(state, place))),
    afterLeaving: after('afterLeaving'),
    afterTaking: after('afterTaking'),
  };
}

/** Where the rows are listed they answer. Otherwise those at hand do, with what the large matroids add to them. */
export class IntersectionConstraint extends RowConstraint {
  override readonly isListed: boolean;

  constructor(private readonly whole: Intersection) {
    super(whole);
    this.isListed = !whole.outline;
  }

  /** The heaviest set within the rows found so far is the answer once it is feasible. Until then it gives another row. */
  override heaviest(
    items: number[],
    weights: readonly bigint[],
    allowance: Allowance,
    options: PricingOptions,
  ): Heaviest {
    const { n, outline } = this.whole;
    if (!outline) return super.heaviest(items, weights, allowance, options);
    for (let { exact } = outline; !allowance.exhausted; ) {
      allowance.spend(20 * sum(exact.map((row) => row.items.length)));
      const found = heaviestInRows(new PackingSystem({ n, exact }), items, weights, allowance, options);
      const amounts = repeat(n, 0n);
      for (const item of found.items) amounts[item] = 1n;
      const broken = outline.overloadedRows(amounts, 1n);
      if (broken.length === 0) return found;
      exact = [...exact, ...broken];
    }
    return { items: [], weight: options.above ?? 0n, proven: false };
  }

  override states(order: readonly number[], goal: StatesGoal): States {
    if (this.isListed && goal === 'quick-steps') return super.states(order, goal);
    return sideBySide(this.whole.constraints.map(({ constraint }) => constraint.states(order, goal)));
  }

  override inequalityBrokenBy(set: readonly number[]): Inequality | undefined {
    return this.whole.constraints.find((part) => !part.fits(set))?.constraint.inequalityBrokenBy(set);
  }

  override directMembership(point: readonly Rational[]): Membership | undefined {
    const { n, outline } = this.whole;
    const inequality = (outline ? [...outline.exact, ...rowsOverloadedBy(outline, point)] : [])
      .map(({ items, sizes, capacity }) => liftedTo(n, items, { coefficients: sizes, bound: capacity }))
      .find((row) => cutsOff(row, point));
    return inequality && { verdict: 'outside', inequality };
  }

  override evidenceFor(x: readonly Rational[]): PointEvidence {
    const combination = this.whole.constraints.flatMap((part, constraint) =>
      (part.constraint.evidenceFor(x).combination ?? []).map((set) => ({ ...set, constraint })),
    );
    return combination.length > 0 ? { combination } : {};
  }
}
