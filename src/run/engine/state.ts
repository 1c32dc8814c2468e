// All that a run has learnt. It is plain JSON, and is also a search's checkpoint and its shard, so resuming cannot drop a
// field. Only the engine replaces a run's state, with what a step's `absorb` gives.

import type { Weakest } from '../../checks/trial.js';
import type { Interval } from '../../core/math/interval.js';
import type { Counterexample } from '../../evidence/counterexample.js';
import type { Bound } from '../../evidence/impossibility.js';
import type { InstanceFile } from '../../model/families/instance-file.js';
import type { Trend } from '../../search/growth/trend.js';
import type { Described } from '../../search/lowest.js';
import type { ClosestCall } from '../../search/objective.js';
import type { OrdersTried } from '../steps/examine-orders.js';
import type { Tally } from './tally.js';
import { emptyTally } from './tally.js';

export interface Found {
  readonly counterexample: Counterexample;
  readonly file: string | null;
}

/** A closest call, tidied and measured again. */
export interface Best extends ClosestCall, Partial<Interval> {
  readonly item?: number;
}

export interface Narrowed extends Weakest {
  readonly instance?: InstanceFile;
  /** The share of its claim by which the item may still fall short. */
  readonly margin: number;
}

export const STOP_REASONS = {
  time: 'the time limit cut the run short',
  call: 'the time ran out during one long call of its code, which may hang; a lower --call-limit shows where',
  interruption: 'it was interrupted',
} as const;
export type Stop = keyof typeof STOP_REASONS;

/** The part of the state that a search prints. merge-states.ts says how shards join each field. */
export interface Reported {
  /** Climbs completed, the instances that they read, and the most items in one. */
  readonly steps: number;
  readonly instances: number;
  readonly mostItems: number;
  /** Of those instances, the ones that got no verdict; and apart from them, those on which nothing could have failed. */
  readonly undecided: number;
  readonly vacuous: number;
  /** The nearest of all the closest calls, or the deepest violation. A resumed search goes on from it. */
  readonly summit: ClosestCall | null;
  /** The summit, once a search has tidied and measured it. */
  readonly best: Best | null;
  /** The lowest that growth and later samples have measured. A search ends by setting it to the lowest of all. */
  readonly weakest?: Described;
  /** Present if the lowest pattern was still falling as it grew, to a limit near its claim. */
  readonly trend?: Trend;
  /** The finding with the fewest items. Its property is another one when the scheme crashed, or contradicted its declarations. */
  readonly smallest: Found | null;
  /** The finding at the summit. */
  readonly worst: Found | null;
}

/** The part that only later steps, and the result of a check, read. */
interface Working {
  /** What the examinations came to. */
  readonly tally: Tally;
  /** The closest calls of the finished stages, and of the one under way: a few for each number of items. */
  readonly calls: { readonly earlier: readonly ClosestCall[]; readonly recent: readonly ClosestCall[] };
  /** The user's own instance, if a search was given one. */
  readonly pattern?: ClosestCall;
  readonly orders?: OrdersTried;
  readonly narrowed?: Narrowed;
  /** The number of items in `smallest` before it was shrunk. */
  readonly shrunkFrom?: number;
  /** Violations that could be neither confirmed nor cleared. */
  readonly unconfirmed: number;
  /** For the first of those whose certificate the verifier refused, the reason to report. */
  readonly rejection?: string;
  /** Why no instance could be generated. */
  readonly emptyDomain?: string;
  /** Why the run ended before its schedule did. */
  readonly stop?: Stop;
  /** Whether a stage was cut to its share of the time. */
  readonly isShortened?: boolean;
}

/** A run of `hardest` ends with a bound. */
export type RunState = Reported & Working & Partial<Bound>;

export const emptyState = (): RunState => ({
  steps: 0,
  instances: 0,
  undecided: 0,
  vacuous: 0,
  mostItems: 0,
  best: null,
  summit: null,
  smallest: null,
  worst: null,
  tally: emptyTally(),
  calls: { earlier: [], recent: [] },
  unconfirmed: 0,
});

const WORKING: Record<keyof Working, true> = {
  tally: true,
  calls: true,
  pattern: true,
  orders: true,
  narrowed: true,
  shrunkFrom: true,
  unconfirmed: true,
  rejection: true,
  emptyDomain: true,
  stop: true,
  isShortened: true,
};

export const reportedOf = (state: RunState): Reported & Partial<Bound> =>
  Object.fromEntries(Object.entries(state).filter(([field]) => !(field in WORKING))) as Reported & Partial<Bound>;

/** The nearest that the finished stages came without failing. The user's own instance is always among them. */
export const closestCallsOf = ({ pattern, calls }: RunState): readonly ClosestCall[] =>
  pattern ? [pattern, ...calls.earlier] : calls.earlier;

export const stopOf = ({ stop, isShortened }: RunState): Stop | undefined => stop ?? (isShortened ? 'time' : undefined);
