import type { Allowance } from '../core/math/allowance.js';
import type { Look } from '../core/math/confidence.js';
import { type Interval, midpoint } from '../core/math/interval.js';
import type { Sampler } from '../core/random/sampler.js';
import type { Move } from '../model/online/adaptive.js';
import type { Refusal } from '../model/online/almighty.js';
import type { ActiveSet } from '../schemes/plugin/scheme.js';
import type { Reach } from './reach.js';
import type { Runner } from './runner.js';

/** How a probability was found. A closed form and a structure are what the scheme declares, which is tested, not proven. */
export type Method = 'enumeration' | 'integration' | 'closed-form' | 'structure' | 'sampling';

export const isDeclared = (method: Method): boolean => method === 'closed-form' || method === 'structure';

/** Some items that share one x. Their average needs far fewer samples than each of them. */
export type Group = readonly number[];

/** Each item's chance to be kept: from one active set or, without one, from a random set in which it is active. */
export interface Chance {
  readonly items: readonly number[];
  readonly active?: ActiveSet;
  /** With this, what is measured is how far each chance drops from `active` to this set, which holds it. */
  readonly larger?: ActiveSet;
  /** Groups whose averages are wanted too, if it comes to sampling. */
  groups?(): readonly Group[];
}

export interface Means {
  /** For each attempt at an exact answer, out of `allowance`. */
  readonly work: number;
  readonly allowance: Allowance;
  readonly random: Sampler;
  /** The most chance that any sampled interval of the measurement ever misses. */
  readonly falseAlarm: number;
  /** In a search: of the fixed draws on which estimates are made, and what enumeration has failed to reach. */
  readonly seed?: string;
  readonly reach?: Reach;
}

export interface Question extends Chance, Means {
  readonly runner: Runner;
}

/** The outcomes on one active set, as a certificate records them. */
export interface TableRow {
  readonly active: readonly number[];
  /** The chance of this active set, given that the item is active. */
  readonly chance: string;
  readonly outcomes: readonly { readonly probability: string; readonly kept: string }[];
  readonly unexplored: string;
}

export interface Value {
  readonly interval: Interval;
  readonly estimate: number;
  /** The standard error of the estimate; 0 when nothing is sampled. */
  readonly noise: number;
  /** Of an estimate in a search: independent samples would bring its standard error to e with this much work over e². */
  readonly samplingWork?: number;
  /** What the interval rests on, where a verifier can check that. */
  readonly look?: Look;
  readonly rows?: readonly TableRow[];
}

/** What an adversary did, as a certificate records it: a table where that is short, and else in words. */
export type Strategy =
  | { readonly arrival: 'adaptive'; readonly moves: readonly Move[] }
  | { readonly arrival: 'almighty'; readonly orders: readonly Refusal[] }
  | { readonly arrival: 'adaptive' | 'almighty'; readonly rule: string; readonly order?: readonly number[] };

/** The order or the law that was found to be worst for one item. */
export interface WorstCase {
  /** The scheme against it. Only that item's outcomes mean anything. */
  readonly runner: Runner;
  /** The item's balancedness, where finding the case has shown it. */
  readonly interval?: Interval;
  /** Whether nothing could have been worse, in the runs so far. */
  isOptimal(): boolean;
  /** Starts a record of what the adversary does, for `strategy`. It is called before the one measurement that is to be certified. */
  record?(): void;
  strategy?(isEnumerated: boolean): Strategy;
}

export interface Measurement {
  readonly method: Method;
  /** What has been measured. In a search it may be more or less than was asked for. */
  readonly items: readonly number[];
  readonly groups: readonly Group[];
  of(target: number | Group): Value;
  /** Where the model has them: those of the items that were asked about. */
  readonly worstCases?: readonly WorstCase[];
  /** On a sampled measurement, which starts with no samples: takes a batch for the open items, or for all. */
  refine?(allowance: Allowance, open?: readonly number[]): void;
}

/** Undefined where the method does not apply, or its work does not reach. */
export type Attempt = (question: Question) => Measurement | undefined;

/** Whether some adversary or law might have done worse than the one that was measured. */
export const isHeuristic = ({ worstCases = [] }: Measurement): boolean => worstCases.some((each) => !each.isOptimal());

/** A sampled drop is tallied in [0, 1], with 1/2 for no drop. */
export const asDrop = (tallied: number): number => 2 * tallied - 1;

export const exactValue = (interval: Interval): Value => ({ interval, estimate: midpoint(interval), noise: 0 });

/** From intervals by item, if there are any. */
export function fromIntervals(
  method: Method,
  items: readonly number[],
  intervals: readonly Interval[] | undefined,
  noise = 0,
): Measurement | undefined {
  return (
    intervals && { method, items, groups: [], of: (item) => ({ ...exactValue(intervals[item as number]), noise }) }
  );
}

/** Spends all of the allowance on samples, if the measurement takes any. */
export function refinedFully(measurement: Measurement, allowance: Allowance): Measurement {
  while (measurement.refine && !allowance.exhausted) measurement.refine(allowance);
  return measurement;
}
