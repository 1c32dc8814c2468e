// Makes one parameter, the constant, as high as the others allow. A pool of hard instances chooses the parameters, and whole
// checks then bracket the constant.

import { claimedProperties, lowestValueOf } from '../../../checks/registry.js';
import { InputError } from '../../../core/errors.js';
import { now } from '../../../core/math/clock.js';
import { ceilingsFor } from '../../../evidence/ceilings.js';
import type { Counterexample } from '../../../evidence/counterexample.js';
import { boundOf } from '../../../evidence/impossibility.js';
import { type SchemeModel, schemeModelOf } from '../../../measure/bounds/model.js';
import type { Limits } from '../../../model/families/common/space.js';
import { withFormat } from '../../../model/families/instance-file.js';
import type { SchemeDefinition } from '../../../schemes/plugin/definition.js';
import type { Obstacle } from '../../../schemes/plugin/obstacle.js';
import { taintsFindings } from '../../../schemes/plugin/obstacle.js';
import { parameterNamed, valuesOf } from '../../../schemes/plugin/parameters.js';
import type { ParameterValues, Property, Scheme } from '../../../schemes/plugin/scheme.js';
import type { Trend } from '../../../search/growth/trend.js';
import { Checkpoint, demandSamePlugIn, hashesOf } from '../../engine/checkpoint.js';
import type { LoadedScheme } from '../../engine/load-scheme.js';
import { untilObstacle } from '../../engine/obstacles.js';
import type { RunOptions } from '../../engine/options.js';
import { DEFAULT_SEED, deadlineOf, executorOf, RESULT_FORMAT } from '../../engine/options.js';
import type { Variation } from '../../engine/subject.js';
import { asLoadedScheme, varied } from '../../engine/subject.js';
import type { Executor } from '../../engine/workers/executor.js';
import { wholeCheck } from '../attempt.js';
import type { WeakestItem } from '../result.js';
import { Bracket } from './bracket.js';
import { type HardInstance, Pool, settingsText } from './pool.js';
import { readTuning, tuningFile } from './state.js';

export interface MaximiseOptions extends RunOptions, Limits, Pick<Variation, 'parameters'> {
  /** The parameter to make as high as it can be. */
  readonly constant: string;
  /** The parameters to vary. By default all the others that `parameters` does not set. */
  readonly over?: readonly string[];
  /** What the closing check tests. By default all that the scheme claims. */
  readonly property?: Property;
  /** Go on from the checkpoint in `out`. */
  readonly resume?: boolean;
}

export interface MaximiseResult {
  readonly format: number;
  readonly kind: 'maximise';
  /** The one whose claim was raised. Results of release db9ec2a and before lack it, and are about balancedness. */
  readonly property?: Property;
  readonly scheme: string;
  /** Results of release db9ec2a and before lack it. */
  readonly model?: SchemeModel;
  readonly constant: string;
  readonly seed: number;
  readonly verdict: 'passed' | 'undecided';
  /** Every parameter, at values at which a whole check passed. */
  readonly parameters: ParameterValues | null;
  /** Without those, the values that it had reached. They may well be false. */
  readonly candidate?: ParameterValues;
  /** The bracket: the constant in `parameters`, and the least that was refuted with the other parameters the same. */
  readonly passedAt: number | null;
  readonly refutedAt: number | null;
  readonly counterexample: Counterexample | null;
  readonly file: string | null;
  /** The lowest value at `passedAt`, or else at `refutedAt`. Its pattern is the one that binds. */
  readonly weakest?: WeakestItem;
  readonly hardest: readonly HardInstance[];
  /** Present if the constant was lowered because a value was still falling. */
  readonly trend?: Trend;
  /** The least bound that holds for the scheme, among those that `hardest` has saved in `out`. */
  readonly ceiling?: { readonly upper: number; readonly theorem: string; readonly file: string };
  readonly rounds: number;
  readonly reason?: string;
  readonly obstacle?: Obstacle;
}

/** Of a time limit, the share for the pool. The rest is for the checks, without which there is no answer. */
const ATTACK_SHARE = 0.4;

function parametersToVary(scheme: Scheme, { constant, over, parameters = {} }: MaximiseOptions): string[] {
  const isFree = (name: string): boolean => name !== constant && !Object.hasOwn(parameters, name);
  for (const name of over ?? []) parameterNamed(scheme, name);
  if (over?.includes(constant)) throw new InputError(`--over names ${constant}, which is the one to maximise`);
  return over ? [...new Set(over)] : Object.keys(scheme.parameters ?? {}).filter(isFree);
}

/** The property whose claim the constant raises. */
function propertyToRaise(scheme: Scheme, { constant, property }: MaximiseOptions): Property {
  const raised = claimedProperties(scheme).filter(lowestValueOf);
  if (raised.length === 0)
    throw new InputError(`${scheme.name} claims no balance and no value, so there is no constant to maximise`);
  if (property && !raised.includes(property))
    throw new InputError(
      `--property ${property} leaves out ${raised.join(' and ')}, on which ${constant} rests; drop it, or use --parameter ${constant}`,
    );
  return property ?? raised[0];
}

function ceilingIn(out: string, scheme: Scheme): MaximiseResult['ceiling'] {
  const [least] = ceilingsFor([scheme], out);
  if (!least) return undefined;
  const { upper, theorem } = boundOf(least.certificate);
  return { upper, theorem, file: least.file };
}

async function poolFor(
  loaded: LoadedScheme,
  executor: Executor,
  deadline: number,
  options: MaximiseOptions,
): Promise<Pool> {
  const { constant: name, parameters, maxItems, maxK, seed = DEFAULT_SEED, out, resume, onNote } = options;
  const scheme = varied(loaded.scheme, { parameters });
  const constant = { ...parameterNamed(scheme, name), name };
  const over = parametersToVary(scheme, options);
  const property = propertyToRaise(scheme, options);
  const file = out && tuningFile(out, scheme.name, [name, over, parameters, maxItems, maxK, seed]);
  if (resume && !file) throw new InputError('resume needs the folder "out" that holds the checkpoint');
  const hashes = await hashesOf(loaded.reference.path);
  const earlier = resume && file ? readTuning(file) : undefined;
  if (earlier && file) demandSamePlugIn(file, earlier, hashes);
  if (resume)
    onNote?.(
      earlier ? `resuming after ${earlier.rounds} rounds, from ${file}` : `no checkpoint in ${out}; starting afresh`,
    );
  const reached = Object.entries(earlier?.values ?? {}).filter(([key]) => key === name || over.includes(key));
  const values = { ...valuesOf(scheme), [name]: constant.max, ...Object.fromEntries(reached) };
  const attacksUntil = now() + ATTACK_SHARE * (deadline - now());
  const checkpoint = new Checkpoint(file, onNote);
  return new Pool(
    {
      ...options,
      loaded,
      executor,
      property,
      limits: { maxItems, maxK },
      constant,
      over,
      attacksUntil,
      deadline,
      checkpoint,
    },
    { format: RESULT_FORMAT, kind: 'tuning', rounds: 0, growths: 0, pool: [], ...earlier, ...hashes, values },
  );
}

export async function maximise(
  entry: SchemeDefinition | LoadedScheme,
  options: MaximiseOptions,
): Promise<MaximiseResult> {
  const { property, maxItems, maxK, seed = DEFAULT_SEED, out, onNote, onProgress } = options;
  const loaded = asLoadedScheme(entry);
  const executor = executorOf(options);
  const deadline = deadlineOf(options);
  const pool = await poolFor(loaded, executor, deadline, options);
  const bracket = new Bracket(pool, (parameters, findsLowest) => {
    onNote?.(`a whole check of ${settingsText(parameters)}`);
    return wholeCheck(
      loaded,
      { property, maxItems, maxK, seed, parameters, out, executor, onProgress, findsLowest },
      deadline,
    );
  });
  let reason: string | undefined;
  let hardest: HardInstance[] = [];
  const obstacle = await untilObstacle(async () => {
    await pool.optimise();
    reason = await bracket.close();
    hardest = await pool.hardest(bracket.passed?.values ?? pool.values);
  });
  const { passed, refuted } = taintsFindings(obstacle) ? { passed: undefined, refuted: undefined } : bracket;
  const values = passed?.values ?? pool.values;
  return withFormat({
    format: RESULT_FORMAT,
    kind: 'maximise',
    property: propertyToRaise(loaded.scheme, options),
    scheme: loaded.scheme.name,
    model: schemeModelOf(loaded.scheme),
    constant: options.constant,
    seed,
    ...(passed
      ? { verdict: 'passed', parameters: values }
      : { verdict: 'undecided', parameters: null, candidate: values, reason: reason ?? obstacle?.message }),
    passedAt: passed?.constant ?? null,
    refutedAt: refuted?.constant ?? null,
    ...(refuted?.found ?? { counterexample: null, file: null }),
    weakest: (passed ?? refuted)?.weakest,
    hardest,
    trend: bracket.tried.findLast(({ trend, constant }) => trend && constant > values[options.constant])?.trend,
    ceiling: out === undefined ? undefined : ceilingIn(out, varied(loaded.scheme, { parameters: values })),
    rounds: pool.rounds,
    obstacle: obstacle?.cause === 'time' ? undefined : obstacle,
  });
}
