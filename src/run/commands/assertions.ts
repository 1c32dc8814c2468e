// Each property on one problem, for use inside `fc.assert`.

import { AsyncLocalStorage } from 'node:async_hooks';
import fc from 'fast-check';
import { definitionOf } from '../../checks/registry.js';
import { DEFAULT_MARGIN, soleSettings } from '../../checks/trial.js';
import { BUDGETS } from '../../core/budgets.js';
import { InputError, quote } from '../../core/errors.js';
import type { Counterexample } from '../../evidence/counterexample.js';
import { headlineOf } from '../../evidence/counterexample.js';
import { DEFAULT_FOLDER } from '../../evidence/store.js';
import type { Problem } from '../../model/instances/problem.js';
import { admitScheme } from '../../schemes/plugin/admit.js';
import type { SchemeDefinition } from '../../schemes/plugin/definition.js';
import { problemFor } from '../../schemes/plugin/domain.js';
import { refuseMathRandom } from '../../schemes/plugin/guards.js';
import type { Property, Scheme } from '../../schemes/plugin/scheme.js';
import { ignoringFloatError } from '../../search/targets/float-error.js';
import { schemeTarget } from '../../search/targets/scheme-target.js';
import type { RunOptions } from '../engine/options.js';
import { DEFAULT_SEED } from '../engine/options.js';
import type { Variation } from '../engine/subject.js';
import { varied } from '../engine/subject.js';
import { runGuarded } from '../engine/workers/executor.js';
import { callLimitsOf } from '../engine/workers/watchdog.js';
import { confirmViolation } from '../steps/confirm.js';
import { save } from '../steps/save.js';

export interface AssertionOptions extends Variation, Pick<RunOptions, 'seed' | 'callLimit'> {
  /** The chance that this one call accuses a right scheme: 1e-13 by default, so that 10,000 calls stay within 1e-9. */
  readonly falseAlarm?: number;
  readonly margin?: number;
}

/** A confirmed violation. Its counterexample has passed the verifier. */
export class Refutation extends Error {
  override readonly name = 'Refutation';

  constructor(readonly counterexample: Counterexample) {
    if (!counterexample?.witness || !counterexample.certificate)
      throw new InputError(`Refutation: counterexample is ${quote(counterexample)}; it must be a counterexample`);
    super(`${counterexample.subject} ${headlineOf(counterexample)}: ${counterexample.sentence}`);
  }
}

const DEFAULT_CALL_FALSE_ALARM = 1e-13;

function decide(
  scheme: Scheme,
  property: Property,
  given: Problem,
  options: AssertionOptions,
): Counterexample | 'passed' | 'undecided' {
  const { seed = DEFAULT_SEED, falseAlarm = DEFAULT_CALL_FALSE_ALARM, margin = DEFAULT_MARGIN, claim } = options;
  const problem = problemFor(scheme, given);
  if (problem.support.length === 0) return 'undecided';
  const target = schemeTarget(scheme, property);
  const input = {
    subject: { name: scheme.name, claim },
    property,
    runSeed: seed,
    seed: `${seed}/assert`,
    falseAlarm: falseAlarm / 2,
    deadline: Infinity,
  };
  const settings = { ...soleSettings(BUDGETS.examine.generated, input), margin };
  const { status, witness } = ignoringFloatError(target).examine({ problem }, settings);
  if (status !== 'violated') return status === 'passed' ? status : 'undecided';
  const { counterexample, rejection } = confirmViolation(target, { problem, witness }, input);
  // Undecided problems are skipped in silence, which would hide this.
  if (rejection) throw new Error(`${scheme.name}: ${rejection}`);
  return counterexample ?? 'undecided';
}

/** The latest refutation within a call of `savingFindings`, which is the one that fast-check has shrunk to. */
const latest = new AsyncLocalStorage<{ refutation?: Refutation }>();

const assertion =
  (property: Property) =>
  (definition: SchemeDefinition, problem: Problem, options: AssertionOptions = {}): void => {
    const scheme = varied(admitScheme(definition), { ...options, property });
    const reason = definitionOf(property).whyUntestable(scheme, 'as the option "claim"', problem);
    if (reason) throw new InputError(`${scheme.name} ${reason}`);
    const limits = callLimitsOf(options, Infinity, problem.instance.n);
    const result = runGuarded(() => decide(scheme, property, problem, options), limits);
    refuseMathRandom(problem);
    if (result === 'passed') return;
    if (result !== 'undecided') {
      const record = latest.getStore() ?? {};
      record.refutation = new Refutation(result);
      throw record.refutation;
    }
    // Neither a pass nor a failure: fast-check draws another problem, and fails the property if it must skip too many.
    throw Object.assign(new fc.PreconditionFailure(), {
      message: `${scheme.name}: ${property} is neither passed nor refuted on this problem, as nothing could have failed on it or it got no verdict; inside a fast-check property it would be skipped`,
    });
  };

export const expectFeasible = assertion('feasibility');
export const expectMonotone = assertion('monotonicity');
export const expectBalanced = assertion('balancedness');
export const expectValue = assertion('value');

/** Runs an assertion, such as `() => fc.assert(...)`, and saves the counterexample that it ends on. Await it if it is async. */
export function savingFindings<T>(assert: () => T, out: string = DEFAULT_FOLDER): T {
  const record: { refutation?: Refutation } = {};
  function saveAndThrow(error: unknown): never {
    if (!(error instanceof Error)) throw error;
    // Under includeErrorInReport, fast-check quotes the error and gives no cause.
    const quoted = record.refutation && error.message.includes(record.refutation.message) && record.refutation;
    const refutation = [error, error.cause, quoted].find((candidate) => candidate instanceof Refutation);
    const onNote = (text: string): void => {
      error.message += `\n${text}`;
    };
    const file = refutation && save(refutation.counterexample, undefined, { out, onNote }).file;
    if (file) onNote(`saved as ${file}`);
    throw error;
  }
  try {
    const result = latest.run(record, assert);
    return result instanceof Promise ? (result.catch(saveAndThrow) as T) : result;
  } catch (error) {
    return saveAndThrow(error);
  }
}
