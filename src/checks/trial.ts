import type { Effort } from '../core/budgets.js';
import { Allowance } from '../core/math/allowance.js';
import type { Interval } from '../core/math/interval.js';
import { Sampler } from '../core/random/sampler.js';
import type { Means, Method } from '../measure/measurement.js';
import type { Problem } from '../model/instances/problem.js';
import type { Scheme } from '../schemes/plugin/scheme.js';
import type { Witness } from './witness.js';

/** A sampled balance passes within this share of its claim; a sampled pair, within this difference of chances. */
export const DEFAULT_MARGIN = 0.02;

export interface Weakest extends Interval {
  readonly item: number;
  readonly claim: number;
}

/** What an examination is given besides its subject. */
export interface TrialSettings {
  readonly random: Sampler;
  /** Its share of the run's false-alarm probability. */
  readonly falseAlarm: number;
  readonly margin: number;
  readonly effort: Effort;
  readonly allowance: Allowance;
}

/** One scheme on one problem. */
export interface Trial extends TrialSettings {
  readonly scheme: Scheme;
  readonly problem: Problem;
}

export const meansOf = (
  { random, falseAlarm, allowance, effort }: TrialSettings,
  work = effort.enumeration,
): Means => ({
  work,
  allowance,
  random,
  falseAlarm,
});

export interface Outcome {
  /** `vacuous` when nothing was compared that could have failed. `violated` is no accusation until it is confirmed. */
  readonly status: 'passed' | 'violated' | 'undecided' | 'vacuous';
  readonly method: Method;
  /** Where a scheme is violated. */
  readonly witness?: Witness;
  /** For balancedness, the item nearest to its claim. */
  readonly weakest?: Weakest;
  /** How far from a violation it stayed, or how deep one is, to steer a search. */
  readonly slack?: number;
  /** Whether a pass was against an adversary or a law that may not be the worst. */
  readonly isHeuristic?: boolean;
  /** Why it is undecided. */
  readonly reason?: string;
  /** Whether a violation was put down to floating-point error. */
  readonly isExcused?: boolean;
}

export const VACUOUS: Outcome = { status: 'vacuous', method: 'enumeration' };

export const violated = (witness: Witness, method: Method): Outcome => ({ status: 'violated', method, witness });

/** What every seeded job is given. */
export interface JobSettings {
  readonly seed: string;
  /** Its share of the run's false-alarm probability. */
  readonly falseAlarm: number;
  /** In epoch milliseconds. */
  readonly deadline: number;
}

/** For an examination that stands alone, with draws of its own and the default margin. */
export const soleSettings = (effort: Effort, { seed, falseAlarm, deadline }: JobSettings): TrialSettings => ({
  random: new Sampler(seed),
  falseAlarm,
  margin: DEFAULT_MARGIN,
  effort,
  allowance: new Allowance(Infinity, deadline),
});
