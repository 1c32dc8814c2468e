// What the harness may ask of a constraint beyond its rows. Every instance has one as `constraint`: `RowConstraint`
// answers from the rows, and a family that knows more of its feasible sets gives its own.

import type { Allowance } from '../../core/math/allowance.js';
import type { Rational } from '../../core/math/rational.js';

/** A row in integers. `sizes[i]` belongs to `items[i]`; the items ascend. */
export interface ExactRow {
  readonly items: readonly number[];
  readonly sizes: readonly bigint[];
  readonly capacity: bigint;
}

/** coefficients·y ≤ bound, for every feasible set. */
export interface Inequality {
  readonly coefficients: readonly bigint[];
  readonly bound: bigint;
}

export interface WeightedSet {
  readonly weight: Rational;
  readonly items: readonly number[];
}

export type Membership =
  /** The weights sum to 1, and the combination dominates the point. */
  | { readonly verdict: 'inside'; readonly combination: readonly WeightedSet[] }
  | { readonly verdict: 'outside'; readonly inequality: Inequality }
  | { readonly verdict: 'undecided' };

/** The best feasible set found. If `proven`, no feasible set is heavier than `weight`. */
export interface Heaviest {
  readonly items: number[];
  readonly weight: bigint;
  readonly proven: boolean;
}

export interface PricingOptions {
  /** Look only for a set heavier than this. If there is none, the result has this weight and no items. */
  readonly above?: bigint;
  /** Search a knapsack narrowly, for a good set and no proof. */
  readonly hasty?: boolean;
}

/** The state before anything is kept. */
export const NOTHING_KEPT = 0n;

/**
 * The states of a run along a fixed order, in which a turn is a position. Two runs share a state only if they leave the
 * same room for all that is to come.
 */
export interface States {
  /** The work of moving one state on by a turn. */
  readonly work: number;
  /** No state has more. */
  readonly mostBits: number;
  fits(turn: number, state: bigint): boolean;
  afterLeaving(turn: number, state: bigint): bigint;
  afterTaking(turn: number, state: bigint): bigint;
}

/** What is to be small: the work of a step, or the number of states. */
export type StatesGoal = 'quick-steps' | 'few-states';

/** Weighted feasible sets, as a file holds them. */
export type StoredSets = readonly {
  readonly weight: string;
  readonly items: readonly number[];
  /** In an intersection, the constraint in which the set is feasible, if it need not be so in all. */
  readonly constraint?: number;
}[];

/** What shows that x lies in P, where the rows are not listed. */
export interface PointEvidence {
  /** Independent sets of total weight 1 that cover x; in an intersection, for each large matroid. */
  readonly combination?: StoredSets;
}

/** Raises an item by as much of an amount as fits, and returns how much that was. */
export type Riser = (item: number, amount: bigint) => bigint;

export interface Constraint {
  /** Whether the rows are cheap to read. If not, `outlineOf` gives some of them. */
  readonly isListed: boolean;
  /** Whether every point of P is known to be a mixture of feasible sets. */
  readonly isIntegral: boolean;
  /** The heaviest feasible set of some items that each fit and have a positive weight. */
  heaviest(items: number[], weights: readonly bigint[], allowance: Allowance, options: PricingOptions): Heaviest;
  states(order: readonly number[], goal: StatesGoal): States;
  /** Undefined if the set is feasible. */
  inequalityBrokenBy(set: readonly number[]): Inequality | undefined;
  /** For a positive point of a connected instance, within every listed row: the answer, if it needs no LP. */
  directMembership(point: readonly Rational[]): Membership | undefined;
  /** Where raising one item after another is optimal over P: a riser from 0, in steps of 1/unit. */
  greedyRiser(unit: bigint): Riser | undefined;
  /** Each is full under a tight x. */
  rowsToFill(): readonly ExactRow[];
  evidenceFor(x: readonly Rational[]): PointEvidence;
}
