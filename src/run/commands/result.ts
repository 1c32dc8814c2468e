import { isOneRun } from '../../checks/registry.js';
import type { Verdict } from '../../checks/verdict.js';
import { verdictOf } from '../../checks/verdict.js';
import type { Counterexample } from '../../evidence/counterexample.js';
import type { SchemeModel } from '../../measure/bounds/model.js';
import type { Obstacle } from '../../schemes/plugin/obstacle.js';
import type { Property } from '../../schemes/plugin/scheme.js';
import type { Coverage } from '../../search/generate/coverage.js';
import type { Trend } from '../../search/growth/trend.js';
import type { Lowest } from '../../search/lowest.js';
import type { SchemeReference } from '../engine/load-scheme.js';
import type { Run } from '../engine/run.js';
import { type Narrowed, type RunState, STOP_REASONS, type Stop, stopOf } from '../engine/state.js';
import type { Variation } from '../engine/subject.js';
import type { UndecidedCase } from '../engine/tally.js';
import { decidedIn, isFlat } from '../engine/tally.js';
import { type Suspicion, suspicionOf, weakestOf } from '../engine/weakest.js';
import type { OrdersTried } from '../steps/examine-orders.js';

export interface WeakestItem extends Omit<Lowest, 'instance'> {
  readonly name?: string;
  /** The worst order of arrival that was found for a given instance. */
  readonly order?: readonly number[];
  /** Left out when it is the instance that the user gave. */
  readonly instance?: Lowest['instance'];
}

/** One property of one scheme. */
export interface PropertyResult {
  readonly scheme: string;
  /** Results of release db9ec2a and before lack it. */
  readonly model?: SchemeModel;
  readonly property: Property;
  readonly verdict: Verdict;
  /** What is claimed, if that is one number on every instance. */
  readonly claim?: number;
  /** Those that were set, if any. */
  readonly parameters?: Variation['parameters'];
  /** How many were examined. Of those, `tested` had a comparison that could have failed, and `vacuous` had none. */
  readonly instances: number;
  readonly tested: number;
  readonly vacuous: number;
  /** How many of the tested got no verdict, and the smallest few of them. */
  readonly undecided: number;
  readonly undecidedCases?: readonly UndecidedCase[];
  /** On how many a violation was put down to floating-point error. */
  readonly excused?: number;
  /** Instances that passed against an adversary or a law that may not be the worst. */
  readonly notOptimal?: number;
  /** The instances that passed, by how they were decided. */
  readonly methods: Coverage;
  /** How many more the directed phase read. */
  readonly searched: number;
  readonly coverage: Coverage;
  /** The item that came out lowest against its claim over the whole run, with the sharpest interval that the run has for it. */
  readonly weakest?: WeakestItem;
  /** What was still below the claim, by more than its own error, when the work ran out. */
  readonly suspicion?: Suspicion;
  /** The nearest sampled item after further samples, with the margin that they reached. A given instance is left out. */
  readonly narrowed?: Narrowed;
  /** Limits of a pass: the weakest item was at its claim nearly everywhere, or was still falling as the items grew. */
  readonly flat?: boolean;
  readonly trend?: Trend;
  /** With either, what to name in a search that goes further. */
  readonly further?: SchemeReference & Variation;
  /** For a given instance under a fixed order of arrival. */
  readonly orders?: OrdersTried;
  readonly counterexample: Counterexample | null;
  readonly file: string | null;
  readonly shrunkFrom?: number;
  /** Why it is undecided. */
  readonly reason?: string;
  /** Present if the time limit or an interruption ended it early. It may still pass under `time`, as a shortened check. */
  readonly stopped?: Stop;
  readonly obstacle?: Obstacle;
  /** For an exhaustive run. `covered` means that every active set and outcome of every instance was enumerated. */
  readonly exhaustive?: { readonly covered: boolean; readonly statement: string };
}

export interface CheckResult {
  readonly format: number;
  readonly verdict: Verdict;
  readonly seed: number;
  readonly falseAlarm: number;
  readonly margin: number;
  readonly results: readonly PropertyResult[];
}

/** A given instance has no pattern to speak of, and the user has it already. */
function inGiven({ instance, pattern: _, ...weakest }: Lowest): WeakestItem {
  return { ...weakest, name: instance.names?.[weakest.item], order: instance.order };
}

function exhaustiveOf(state: RunState, scope: string): PropertyResult['exhaustive'] {
  const { tally, smallest } = state;
  const { instances, vacuous, methods, excused, notOptimal, outside } = tally;
  const grouped = (count: number): string => count.toLocaleString('en-US');
  const count = grouped(instances);
  const others = instances - vacuous - (methods.enumeration ?? 0) + excused + notOptimal;
  const idle = [
    vacuous > 0 ? `; on ${grouped(vacuous)} of them nothing could have failed` : '',
    outside > 0 ? `; ${grouped(outside)} more points of the grid lie outside the scheme's domain` : '',
  ].join('');
  if (smallest || stopOf(state))
    return { covered: false, statement: `stopped after ${count} of the instances ${scope}; no coverage is claimed` };
  if (instances > vacuous && others === 0)
    return {
      covered: true,
      statement: `all ${count} instances ${scope}, with every active set and every random outcome of chance above 1e-15${idle}`,
    };
  const rest = others > 0 ? `; ${grouped(others)} were only sampled or integrated, or rest on a declaration` : '';
  return { covered: false, statement: `${count} instances ${scope}${idle}${rest}, so no coverage is claimed` };
}

/** All that a run reports besides its verdict and its counterexample. `scope` describes an exhaustive one. */
export function accountOf(
  run: Run,
  isGiven: boolean,
  scope?: string,
): Omit<PropertyResult, 'scheme' | 'property' | 'verdict' | 'counterexample' | 'file'> {
  const { state } = run;
  const { instances, undecided, vacuous, excused, notOptimal, methods, coverage, undecidedCases } = state.tally;
  const { name, path, claim, parameters } = run.plan.subject;
  const flat = !isGiven && !scope && !state.smallest && isFlat(state.tally);
  const { trend } = state;
  const weakest = weakestOf(state);
  const suspicion = suspicionOf({ ...state, weakest });
  return {
    ...(parameters && Object.keys(parameters).length > 0 && { parameters }),
    instances,
    tested: instances - vacuous,
    undecided,
    vacuous,
    methods,
    searched: state.instances,
    coverage,
    weakest: weakest && isGiven && !state.smallest ? inGiven(weakest) : weakest,
    suspicion,
    narrowed: state.narrowed && { ...state.narrowed, ...(isGiven && { instance: undefined }) },
    stopped: state.smallest ? undefined : stopOf(state),
    orders: isGiven ? state.orders : undefined,
    exhaustive: scope === undefined ? undefined : exhaustiveOf(state, scope),
    ...(excused > 0 && { excused }),
    ...(notOptimal > 0 && { notOptimal }),
    ...(undecidedCases.length > 0 && {
      undecidedCases: isGiven ? undecidedCases.map((entry) => ({ ...entry, instance: null })) : undecidedCases,
    }),
    ...((flat || trend || suspicion) && { flat, trend, further: { name, path, claim, parameters } }),
  };
}

/** The run's verdict, given that it has no finding of its own property. */
export function verdictOfRun({ state, plan }: Run): { verdict: Verdict; reason?: string } {
  const { tally, smallest, unconfirmed, emptyDomain } = state;
  if (smallest) {
    const isFault = smallest.counterexample.property !== 'claim' && isOneRun(smallest.counterexample.witness);
    return {
      verdict: 'undecided',
      reason: isFault
        ? 'the scheme fails to give an output; see feasibility'
        : 'the scheme contradicts its own declarations',
    };
  }
  if (state.rejection) return { verdict: 'undecided', reason: state.rejection };
  const stop = stopOf(state);
  // A run that was fitted to its time is judged like any other, once it has had a turn and left no suspicion open.
  const isOpen = unconfirmed > 0 || suspicionOf(state) !== undefined;
  const isFitted = stop === 'time' && plan.timeShares && !isOpen && decidedIn(tally) > 0;
  if (stop && !isFitted) {
    const suspicion = isOpen && ', with a violation suspected and not yet confirmed';
    const noTurn = stop === 'time' && decidedIn(tally) === 0 && ', before this property was tested';
    return { verdict: 'undecided', reason: STOP_REASONS[stop] + (suspicion || noTurn || '') };
  }
  const { undecided, vacuous, excused } = tally;
  const decided = decidedIn(tally);
  if (excused > 0 && decided + undecided + unconfirmed === 0)
    return {
      verdict: 'undecided',
      reason: 'the rounding of doubles in its own code hides the answer at such small numbers',
    };
  return verdictOf({ decided, undecided, vacuous, unconfirmed }, plan.property, emptyDomain);
}
