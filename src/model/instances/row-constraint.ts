import type { Allowance } from '../../core/math/allowance.js';
import type { Rational } from '../../core/math/rational.js';
import { LoadStates } from '../online/load-states.js';
import { heaviestInRows } from '../polytope/heaviest-set.js';
import { liftedTo } from '../polytope/inequality.js';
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
} from './constraint.js';
import { hasPositiveSize } from './exact-rows.js';
import { overfullRowFinder } from './fits.js';
import type { ExactRow, Instance } from './model.js';

/** A constraint of which nothing is known but its rows. */
export class RowConstraint implements Constraint {
  readonly isListed: boolean = true;
  readonly isIntegral: boolean = false;

  constructor(protected readonly instance: Instance) {}

  heaviest(items: number[], weights: readonly bigint[], allowance: Allowance, options: PricingOptions): Heaviest {
    return heaviestInRows(this.instance, items, weights, allowance, options);
  }

  states(order: readonly number[], goal: StatesGoal): States {
    return new LoadStates(this.instance, order, goal);
  }

  inequalityBrokenBy(set: readonly number[]): Inequality | undefined {
    const { n, exact } = this.instance;
    const row = exact[overfullRowFinder(n, exact)(set)];
    return row && liftedTo(n, row.items, { coefficients: row.sizes, bound: row.capacity });
  }

  directMembership(_point: readonly Rational[]): Membership | undefined {
    return undefined;
  }

  greedyRiser(_unit: bigint): Riser | undefined {
    return undefined;
  }

  rowsToFill(): readonly ExactRow[] {
    return this.instance.exact.filter(hasPositiveSize);
  }

  evidenceFor(_x: readonly Rational[]): PointEvidence {
    return {};
  }
}
