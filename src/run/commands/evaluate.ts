import { type Evaluation, evaluateTrial } from '../../checks/evaluate.js';
import { catchingFaults } from '../../checks/faults.js';
import type { Evaluated } from '../../checks/property.js';
import { definitionOf, isOneRun, kindOf } from '../../checks/registry.js';
import { soleSettings, type Trial } from '../../checks/trial.js';
import type { Effort } from '../../core/budgets.js';
import { BUDGETS } from '../../core/budgets.js';
import { InputError } from '../../core/errors.js';
import { ascending } from '../../core/math/arrays.js';
import { now } from '../../core/math/clock.js';
import { DEFAULT_FALSE_ALARM } from '../../core/math/confidence.js';
import { figureFields } from '../../core/math/figure.js';
import type { Counterexample } from '../../evidence/counterexample.js';
import { boundArrivalOf } from '../../measure/bounds/model.js';
import { cheapOptimum } from '../../measure/bounds/optimal.js';
import { fromInstanceFile, type InstanceFile, toInstanceFile } from '../../model/families/instance-file.js';
import type { Items } from '../../model/instances/model.js';
import { listOfItems } from '../../model/instances/model.js';
import type { Problem } from '../../model/instances/problem.js';
import type { SchemeDefinition } from '../../schemes/plugin/definition.js';
import { arrivingIn } from '../../schemes/plugin/domain.js';
import type { Scheme } from '../../schemes/plugin/scheme.js';
import type { Benchmark } from '../../schemes/plugin/value-claim.js';
import { BUILT_IN_SCHEMES } from '../../schemes/registry.js';
import type { LoadedScheme } from '../engine/load-scheme.js';
import { DEFAULT_SEED, deadlineOf, executorOf, type RunOptions } from '../engine/options.js';
import type { StepInput, Variation } from '../engine/subject.js';
import { asLoadedScheme, schemeSubject, targetJob, varied } from '../engine/subject.js';
import { confirmViolation, withGrace } from '../steps/confirm.js';

export interface EvaluateOptions extends RunOptions, Pick<Variation, 'parameters'> {
  /** The order of arrival, for an online scheme with a fixed one. By default it is the instance's own, or the numbering. */
  readonly order?: readonly number[];
  /** Evaluate the chance to be kept from this set, not the balancedness. */
  readonly active?: Items;
}

export interface EvaluateResult {
  readonly scheme: string;
  readonly method: Evaluation['method'];
  readonly items: readonly (Evaluation['items'][number] & { readonly name?: string })[];
  /** For a scheme with a claim on value: the ratio to its benchmark on this instance. */
  readonly value?: Evaluated & { readonly against: Benchmark };
  /** The best balancedness of any scheme at this x, or with `arrival` of any online one, where that is cheap to find. */
  readonly optimal?: Record<string, string | number>;
  /** Present if the figures are against an adversary or a law that may not be the worst. */
  readonly optimalAdversary?: false;
  /** A crash, or a declaration that the code contradicts, met on the way. It is not shrunk. */
  readonly counterexample: Counterexample | null;
  /** Present if the time limit ended it early. The intervals then hold, but are wider than they would be. */
  readonly stopped?: 'time';
}

function checkedActive(active: readonly number[], { instance, x }: Problem): number[] {
  for (const [position, item] of active.entries()) {
    if (!Number.isInteger(item) || item < 0 || item >= instance.n)
      throw new InputError(`--active has item ${item}, but the items are 0 to ${instance.n - 1}`);
    if (x[item] === 0)
      throw new InputError(
        `--active has item ${item}, whose x is 0; an active set lies in the support of x, so try --x uniform`,
      );
    if (active.indexOf(item) < position) throw new InputError(`--active has item ${item} twice`);
  }
  return active.toSorted(ascending);
}

interface Input extends StepInput {
  readonly instance: InstanceFile;
  readonly active?: readonly number[];
  readonly effort: Effort;
  readonly trustsDeclarations: boolean;
}

function ratioOn(trial: Trial): EvaluateResult['value'] {
  const { scheme, problem } = trial;
  const { whyUntestable, lowest } = definitionOf('value');
  if (!scheme.claims.value || !lowest) return undefined;
  const reason = whyUntestable(scheme, 'in the scheme', problem);
  if (reason) throw new InputError(`${scheme.name} ${reason}`);
  return { ...lowest.evaluate(trial, { item: problem.support[0] }), against: scheme.claims.value.against };
}

export const evaluateJob = targetJob(import.meta.url, 'evaluateJob', (target, input: Input) => {
  const scheme = target.scheme as Scheme;
  const problem = fromInstanceFile(input.instance);
  const trial = { ...soleSettings(input.effort, input), scheme, problem };
  const { contradiction, ...evaluation } = catchingFaults<Evaluation & Pick<EvaluateResult, 'value'>>(
    () => ({
      ...evaluateTrial(trial, input.trustsDeclarations, input.active),
      value: input.active ? undefined : ratioOn(trial),
    }),
    (witness) => ({ method: 'enumeration', items: [], contradiction: witness }),
  );
  const {
    counterexample = null,
    isExcused,
    rejection,
  } = contradiction ? confirmViolation(target, { problem, witness: contradiction }, withGrace(input)) : {};
  if (rejection) throw new Error(rejection);
  if (contradiction && isOneRun(contradiction) && !counterexample) {
    const cause = isExcused
      ? 'by the rounding of doubles at such small numbers'
      : 'but not every time; run "crs-check check" on it';
    throw new InputError(
      `${scheme.name} fails on the active set {${kindOf(contradiction).activeSets(contradiction)}}, ${cause}`,
    );
  }
  return { ...evaluation, counterexample };
});

/** Each item's balancedness under a scheme, or its chance to be kept from one set, as an interval. */
export async function evaluate(
  entry: SchemeDefinition | LoadedScheme,
  given: Problem,
  options: EvaluateOptions = {},
  effort: Effort = BUDGETS.examine.evaluating,
): Promise<EvaluateResult> {
  const loaded = asLoadedScheme(entry);
  const executor = executorOf(options, given.instance.n);
  const deadline = deadlineOf(options);
  const problem = arrivingIn(varied(loaded.scheme, options), given, options.order);
  const active = options.active && checkedActive(listOfItems(options.active), problem);
  const runSeed = options.seed ?? DEFAULT_SEED;
  const { method, items, value, counterexample, optimalAdversary } = await executor.run(evaluateJob, {
    subject: schemeSubject(loaded, executor, { parameters: options.parameters }),
    property: 'balancedness',
    instance: toInstanceFile(problem),
    active,
    effort,
    trustsDeclarations: BUILT_IN_SCHEMES.includes(loaded.scheme),
    runSeed,
    seed: `${runSeed}/eval`,
    falseAlarm: DEFAULT_FALSE_ALARM / 2,
    deadline,
  });
  const isLate = [method, value?.method].includes('sampling') && now() >= deadline;
  const arrival = boundArrivalOf(loaded.scheme);
  // The optimum is that of one law, and a pairwise scheme is evaluated on the worst of many.
  const isOfWorstLaw = loaded.scheme.activation === 'pairwise' && !problem.statedLaw;
  const optimum =
    active || isOfWorstLaw || loaded.scheme.relaxation === 'none'
      ? undefined
      : cheapOptimum(problem, { arrival, deadline });
  return {
    scheme: loaded.scheme.name,
    method,
    items: items.map((entry) => ({ ...entry, name: problem.instance.names.items?.[entry.item] })),
    ...(value && { value }),
    optimal: optimum && { ...figureFields('balance', optimum.balance), ...(arrival && { arrival }) },
    counterexample,
    ...(optimalAdversary === false && { optimalAdversary }),
    ...(isLate && { stopped: 'time' }),
  };
}
