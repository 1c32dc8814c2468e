import { itemsIn, restoreCase, type StoredCase } from '../../checks/case.js';
import { catchingFaults } from '../../checks/faults.js';
import { focusOf, isAboutClaim, lowestValueOf, propertyOf } from '../../checks/registry.js';
import type { Trial } from '../../checks/trial.js';
import { soleSettings } from '../../checks/trial.js';
import { BUDGETS } from '../../core/budgets.js';
import { Allowance, WORK_SECOND } from '../../core/math/allowance.js';
import { now } from '../../core/math/clock.js';
import { midpoint } from '../../core/math/interval.js';
import { Sampler } from '../../core/random/sampler.js';
import type { Counterexample } from '../../evidence/counterexample.js';
import { drawOne } from '../../model/families/common/arbitraries.js';
import type { InstanceFile } from '../../model/families/instance-file.js';
import { lowestFrom } from '../../search/lowest.js';
import type { ClosestCall } from '../../search/objective.js';
import { parameterValues } from '../../search/parameter-values.js';
import { tidyClosestCall } from '../../search/shrink/closest-call.js';
import type { Target } from '../../search/target.js';
import { ignoringFloatError } from '../../search/targets/float-error.js';
import { absorbCall } from '../engine/closest-calls.js';
import type { Best } from '../engine/state.js';
import { type Step, stepOf } from '../engine/step.js';
import type { StepInput } from '../engine/subject.js';
import { targetJob } from '../engine/subject.js';
import { withLowest } from '../engine/weakest.js';
import { confirmViolation, withGrace } from './confirm.js';

interface Input extends StepInput {
  readonly closest: ClosestCall;
  readonly work: number;
  /** The share of its value that it may lose, if not the usual one. */
  readonly loss?: number;
}

/** Enough to confirm a sampled gap of a few thousandths. */
const CONFIRMING_WORK = 15 * WORK_SECOND;

function tidied(target: Target, { closest, work, loss, seed, deadline }: Input): ClosestCall {
  const limits = { maxItems: itemsIn(closest), maxK: Infinity };
  const objective = closest.instance && target.objective({ seed, limits, near: { parameters: closest.parameters } });
  return objective ? tidyClosestCall(objective, closest, work, deadline, loss) : closest;
}

export const tidy = targetJob(import.meta.url, 'tidy', (target, input: Input) =>
  tidied(ignoringFloatError(target), input),
);

export const tidyStep = (input: Omit<Input, keyof StepInput>): Step<object, ClosestCall> => stepOf(tidy, input);

/** A plainer form of the instance with the lowest value, if that can be read exactly. */
export const tidyLowest = targetJob(
  import.meta.url,
  'tidyLowest',
  (written, input: StepInput & { instance: InstanceFile; work: number }): ClosestCall | undefined => {
    const target = ignoringFloatError(written);
    const { instance, seed, deadline } = input;
    const allowance = new Allowance(Infinity, deadline);
    const score = target.score(restoreCase({ instance }), seed, BUDGETS.shrink.closeReading, allowance);
    if (score.noise > 0) return undefined;
    if (!isAboutClaim(score.witness)) return score.violated ? { ...score, instance } : undefined;
    const call = tidied(target, { ...input, closest: { ...score, instance } });
    return call.noise === 0 ? call : undefined;
  },
);

export const tidyLowestStep = (instance: InstanceFile, directed: number): Step =>
  stepOf(tidyLowest, { instance, work: BUDGETS.plain.tidying * Math.min(1, directed) }, (state, call) => ({
    state: call?.instance && isAboutClaim(call.witness) ? withLowest(state, lowestFrom(call, call.instance)) : state,
    // This reading takes in every item, where an earlier one may have followed just one.
    suspect: call?.violated && !state.smallest ? call : undefined,
  }));

/** The user's own pattern, as a closest call. An estimate is no violation yet: the climb from it will screen that. */
export const scoreInstance = targetJob(
  import.meta.url,
  'scoreInstance',
  (target, { instance, witness, seed, deadline }: StepInput & StoredCase): ClosestCall => {
    const parameters = target.statement && drawOne(parameterValues(target.statement), new Sampler(seed));
    const given = restoreCase({ instance, parameters, witness });
    const score = ignoringFloatError(target).score(
      given,
      seed,
      BUDGETS.shrink.closeReading,
      new Allowance(Infinity, deadline),
    );
    return { ...score, violated: score.violated && score.noise === 0, instance, parameters };
  },
);

export const scoreStep = (given: StoredCase): Step<object, ClosestCall> =>
  stepOf(scoreInstance, given, (state, pattern) => absorbCall({ ...state, pattern }, pattern));

function lowestValueAt(trial: Trial, { witness, value }: ClosestCall): Partial<Best> {
  const [focus, lowest] = [focusOf(witness), witness && lowestValueOf(propertyOf(witness))];
  if (!focus || !lowest || !isAboutClaim(witness)) return {};
  const { method, lower, upper } = lowest.evaluate(trial, focus);
  return {
    method,
    lower,
    upper,
    value: method === 'sampling' ? Math.min(upper, Math.max(lower, value)) : midpoint({ lower, upper }),
  };
}

/** Tidies a closest call, examines it as `check` would, since a climb takes declarations on trust, and measures it. */
export const measure = targetJob(
  import.meta.url,
  'measure',
  (written, input: Input): { best: Best; counterexample?: Counterexample; isCutShort: boolean } => {
    const target = ignoringFloatError(written);
    const closest = tidied(target, input);
    const given = restoreCase(closest);
    const falseAlarm = input.falseAlarm / 2;
    const settings = soleSettings(BUDGETS.examine.closestCall, {
      seed: `${input.seed}/measure`,
      falseAlarm,
      deadline: Infinity,
    });
    const { status, witness } = closest.violated
      ? { status: 'violated', witness: closest.witness }
      : target.examine(given, settings);
    const { counterexample, isExcused } =
      status === 'violated'
        ? confirmViolation(written, { ...given, witness }, withGrace({ ...input, falseAlarm }), CONFIRMING_WORK)
        : {};
    const { scheme } = target;
    const { problem } = given;
    const measured =
      scheme &&
      problem &&
      catchingFaults(
        () => lowestValueAt({ ...settings, scheme, problem }, closest),
        () => ({}),
      );
    const item = focusOf(closest.witness)?.item;
    const best = { ...closest, ...measured, item, violated: status === 'violated' && !isExcused };
    return { best, counterexample, isCutShort: now() >= input.deadline };
  },
);

export const measureStep = (closest: ClosestCall): Step =>
  stepOf(
    measure,
    { closest, work: BUDGETS.shrink.tidying },
    (state, { best, counterexample, isCutShort }, { keep }) => {
      const found = counterexample ? keep(counterexample) : null;
      // What was tidied in haste does not replace what a resumed search already had.
      const worst = isCutShort ? (state.worst ?? found) : (found ?? state.worst);
      return { state: { ...state, best, worst, smallest: state.smallest ?? worst } };
    },
  );
