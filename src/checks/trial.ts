import type { Problem } from '../instances/problem.js';
import { Allowance, WORK_SECOND } from '../math/allowance.js';
import type { Interval } from '../math/interval.js';
import type { Method } from '../measure/shortcut.js';
import type { Scheme } from '../plugin/scheme.js';
import { Sampler } from '../random/sampler.js';
import type { Witness } from './witness.js';

/** The work that one property of one problem may take. */
export interface Effort {
  /** For each attempt at an exact answer. */
  readonly enumeration: number;
  /** For sampling until the intervals decide. */
  readonly sampling: number;
  /** For tests with no natural end: sampled outputs, sampled pairs, and declarations. */
  readonly spotChecks: number;
  /** How many pairs of sets a test of monotonicity decides or gives up on, whatever they cost. */
  readonly leastPairs: number;
}

const seconds = (enumeration: number, sampling: number, spotChecks: number, leastPairs: number): Effort => ({
  enumeration: enumeration * WORK_SECOND,
  sampling: sampling * WORK_SECOND,
  spotChecks: spotChecks * WORK_SECOND,
  leastPairs,
});

export const EFFORTS = {
  generated: seconds(0.012, 0.2, 0.002, 2),
  exhaustive: seconds(0.5, 0.05, 0.0002, 2),
  confirming: seconds(3, 100, 0.02, 4),
  given: seconds(12, 60, 0.6, 4),
} as const;

/** A sampled balance passes within this share of its claim; a sampled pair, within this difference of chances. */
export const DEFAULT_MARGIN = 0.02;

/** One scheme on one problem. */
export interface Trial {
  readonly scheme: Scheme;
  readonly problem: Problem;
  readonly random: Sampler;
  /** This trial's share of the run's false-alarm budget. */
  readonly budget: number;
  readonly margin: number;
  readonly effort: Effort;
  readonly allowance: Allowance;
}

export interface Weakest extends Interval {
  readonly item: number;
  readonly claim: number;
}

export interface Outcome {
  readonly status: 'passed' | 'suspect' | 'undecided';
  readonly method: Method;
  /** Present when the status is `suspect`. */
  readonly witness?: Witness;
  /** For balancedness, the item nearest to its claim. Absent when no item has a positive claim. */
  readonly weakest?: Weakest;
  /** How far from a violation it stayed, to steer a search. */
  readonly slack?: number;
}

export const suspect = (witness: Witness, method: Method): Outcome => ({ status: 'suspect', method, witness });

/** Schemes tend to cost more than their counted work on many items, so a large generated problem gets less of it. */
export const discountFor = (items: number): number => Math.min(1, 10 / items);

export function generatedEffort(items: number): Effort {
  const { sampling, spotChecks } = EFFORTS.generated;
  return { ...EFFORTS.generated, sampling: sampling * discountFor(items), spotChecks: spotChecks * discountFor(items) };
}

/** A trial that stands alone, with draws of its own and the default margin. */
export const soleTrial = (
  scheme: Scheme,
  problem: Problem,
  effort: Effort,
  { seed, budget, deadline }: { seed: string; budget: number; deadline?: number },
): Trial => ({
  scheme,
  problem,
  random: new Sampler(seed),
  budget,
  margin: DEFAULT_MARGIN,
  effort,
  allowance: new Allowance(Infinity, deadline),
});
