import { contendedParts, optimalBalance } from '../bounds/optimal.js';
import { type Evaluation, evaluateTrial } from '../checks/evaluate.js';
import { catchingFaults } from '../checks/examine.js';
import { EFFORTS, soleTrial } from '../checks/trial.js';
import type { Witness } from '../checks/witness.js';
import { InputError } from '../errors.js';
import { type Counterexample, toCounterexample } from '../evidence/counterexample.js';
import { fromInstanceFile, type InstanceFile, toInstanceFile } from '../families/instance-file.js';
import type { Problem } from '../instances/problem.js';
import { WORK_SECOND } from '../math/allowance.js';
import { ascending } from '../math/arrays.js';
import { DEFAULT_FALSE_ALARM } from '../math/confidence.js';
import { figureFields } from '../math/figure.js';
import { problemFor } from '../plugin/domain.js';
import type { Scheme } from '../plugin/scheme.js';
import { confirmViolation } from '../shrink/violation.js';
import { schemeJob } from '../workers/executor.js';
import type { LoadedScheme } from './load-scheme.js';
import { asLoaded, DEFAULT_SEED, deadlineOf, executorOf, type RunOptions, subjectFor } from './options.js';

export interface EvaluateOptions extends RunOptions {
  /** Evaluate the chance to be kept from this set, not the balancedness. */
  readonly active?: readonly number[];
}

export interface EvaluateResult {
  readonly scheme: string;
  readonly method: Evaluation['method'];
  readonly items: readonly (Evaluation['items'][number] & { readonly name?: string })[];
  /** The best balancedness of any scheme at this x, where that is cheap to find. */
  readonly optimal?: Record<string, string | number>;
  /** A crash, or a declaration that the code contradicts, met on the way. It is not shrunk. */
  readonly counterexample: Counterexample | null;
}

const EFFORT = { ...EFFORTS.given, sampling: 4 * WORK_SECOND, spotChecks: 0.2 * WORK_SECOND };
const CHEAP_OPTIMUM_ITEMS = 10;

export const evaluateJob = schemeJob(
  import.meta.url,
  'evaluateJob',
  (scheme, input: { instance: InstanceFile; active?: readonly number[]; seed: number; deadline: number }) => {
    const { active, seed, deadline } = input;
    const problem = fromInstanceFile(input.instance);
    const budget = DEFAULT_FALSE_ALARM / 2;
    const trial = soleTrial(scheme, problem, EFFORT, { seed: `${seed}/eval`, budget, deadline });
    const { contradiction, ...evaluation } = catchingFaults<Evaluation>(
      () => evaluateTrial(trial, active),
      (witness: Witness) => ({ method: 'enumeration', items: [], contradiction: witness }),
    );
    const finding =
      contradiction &&
      confirmViolation(scheme, problem, contradiction, { seed: String(seed), budget, deadline: deadline + 400 });
    if (contradiction?.kind === 'output' && !finding)
      throw new InputError(
        `${scheme.name} fails on the active set {${contradiction.active}}, but not every time; run "crs-check check" on it`,
      );
    return {
      ...evaluation,
      counterexample: finding ? toCounterexample(finding, { subject: scheme.name, seed }) : null,
    };
  },
);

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

/** Each item's balancedness under a scheme, or its chance to be kept from one set, as an interval. */
export async function evaluate(
  entry: Scheme | LoadedScheme,
  given: Problem,
  options: EvaluateOptions = {},
): Promise<EvaluateResult> {
  const loaded = asLoaded(entry);
  const executor = executorOf(options);
  const deadline = deadlineOf(options);
  const problem = problemFor(loaded.scheme, given);
  const active = options.active && checkedActive(options.active, problem);
  const input = {
    subject: subjectFor(loaded, executor),
    instance: toInstanceFile(problem),
    active,
    seed: options.seed ?? DEFAULT_SEED,
    deadline,
  };
  const { method, items, counterexample } = await executor.run(evaluateJob, input);
  const isCheap =
    !active &&
    problem.support.length <= 200 &&
    contendedParts(problem).every(({ length }) => length <= CHEAP_OPTIMUM_ITEMS);
  return {
    scheme: loaded.scheme.name,
    method,
    items: items.map((entry) => ({ ...entry, name: problem.instance.names.items?.[entry.item] })),
    optimal: isCheap ? figureFields('balance', optimalBalance(problem, { deadline }).balance) : undefined,
    counterexample,
  };
}
