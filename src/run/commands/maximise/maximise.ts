// Makes one parameter, the constant, as high as the others allow. It keeps a pool of hard instances, fits the parameters to
// the pool, attacks the result, and adds what the attack finds. The pool only ever overrates the constant, so the answer
// rests on a whole check alone. Where a value is still falling as the items grow, the constant is put below its limit.

import { isDeepStrictEqual } from 'node:util';
import type { StoredCase } from '../../../checks/case.js';
import { InputError } from '../../../core/errors.js';
import { WORK_SECOND } from '../../../core/math/allowance.js';
import { leastBy, range } from '../../../core/math/arrays.js';
import { now } from '../../../core/math/clock.js';
import { boundOf, impossibilitiesIn } from '../../../evidence/impossibility.js';
import { boundModelOf, type SchemeModel, schemeModelOf } from '../../../measure/bounds/model.js';
import type { Limits } from '../../../model/families/common/space.js';
import type { InstanceFile } from '../../../model/families/instance-file.js';
import type { SchemeDefinition } from '../../../schemes/plugin/definition.js';
import type { Obstacle } from '../../../schemes/plugin/obstacle.js';
import { Untestable } from '../../../schemes/plugin/obstacle.js';
import { parameterNamed, valuesOf } from '../../../schemes/plugin/parameters.js';
import type { ParameterValues, Property, Scheme, SchemeParameter } from '../../../schemes/plugin/scheme.js';
import type { Trend } from '../../../search/growth/trend.js';
import type { ClosestCall } from '../../../search/objective.js';
import { Checkpoint } from '../../engine/checkpoint.js';
import type { LoadedScheme } from '../../engine/load-scheme.js';
import { untilObstacle } from '../../engine/obstacles.js';
import type { RunOptions } from '../../engine/options.js';
import { DEFAULT_SEED, deadlineOf, executorOf, RESULT_FORMAT, withFormat } from '../../engine/options.js';
import { Run } from '../../engine/run.js';
import { STOP_REASONS, type Stop } from '../../engine/state.js';
import type { Variation } from '../../engine/subject.js';
import { asLoadedScheme, schemeSubject, varied } from '../../engine/subject.js';
import type { Executor } from '../../engine/workers/executor.js';
import { byGrowth, onFewItems } from '../../schedules/maximise.js';
import { scoreStep, tidyStep } from '../../steps/closest-call.js';
import { fitStep } from '../../steps/fit.js';
import { caseOf } from '../../steps/replay.js';
import { check } from '../check.js';
import type { CheckResult } from '../result.js';
import { readTuning, type TuningState, tuningFile } from './state.js';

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

/** An instance that binds, with its weakest item's chance to be kept at the final parameters. */
export interface HardInstance {
  readonly instance: InstanceFile;
  readonly item: number;
  readonly value: number;
  readonly claim: number;
  /** The standard error of an estimated value; 0 for an exact one. */
  readonly noise: number;
}

export interface MaximiseResult {
  readonly format: number;
  readonly kind: 'maximise';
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
  readonly hardest: readonly HardInstance[];
  /** Present if the constant was lowered because a value was still falling. */
  readonly trend?: Trend;
  /** The least bound on every scheme of its model that `hardest` has saved in `out`. */
  readonly ceiling?: { readonly upper: number; readonly theorem: string; readonly file: string };
  readonly rounds: number;
  readonly reason?: string;
  readonly obstacle?: Obstacle;
}

const MOST = { rounds: 60, growths: 8, pool: 24, refits: 3, checks: 12 };
/** An attack that goes no further than this below the claim is not worth another round. */
const SHALLOW = 3e-4;
/** Instances bind if they allow a constant within this share of its range of the least. */
const BINDING = 0.02;
/** A trend is a guess, so the constant stays below its limit by this share of the fall that is still to come. */
const TREND_DOUBT = 1 / 2;

const safeLimitOf = ({ values: [, last], limit }: Trend): number => limit - TREND_DOUBT * (last - limit);

/** Down to a thousandth of its range or finer, so that it can be printed in full. */
function readableBelow({ min, max, integer }: SchemeParameter, value: number): number {
  const scale = integer || min === max ? 1 : 10 ** Math.max(0, Math.ceil(3.5 - Math.log10(max - min)));
  return Math.min(max, Math.max(min, Math.floor(value * scale + 1e-6) / scale));
}

const settingsText = (values: ParameterValues): string =>
  Object.entries(values)
    .map((entry) => entry.join(' = '))
    .join(', ');

const stoppedBy = (stop: Stop): Untestable => new Untestable({ cause: 'time', message: STOP_REASONS[stop] });

function parametersToVary(scheme: Scheme, { constant, over, parameters = {} }: MaximiseOptions): string[] {
  const isFree = (name: string): boolean => name !== constant && !Object.hasOwn(parameters, name);
  for (const name of over ?? []) parameterNamed(scheme, name);
  if (over?.includes(constant)) throw new InputError(`--over names ${constant}, which is the one to maximise`);
  if (scheme.claims.balance === undefined)
    throw new InputError(`${scheme.name} claims no balance, so there is no constant to maximise`);
  return over ? [...new Set(over)] : Object.keys(scheme.parameters ?? {}).filter(isFree);
}

function ceilingIn(out: string, scheme: Scheme): MaximiseResult['ceiling'] {
  const own = boundModelOf(scheme);
  const saved = impossibilitiesIn(out, ({ model }) => isDeepStrictEqual(model, own));
  const least = leastBy(saved, ({ certificate }) => Number(certificate.upper));
  if (!least) return undefined;
  const { upper, theorem } = boundOf(least.certificate);
  return { upper, theorem, file: least.file };
}

class Tuning {
  state: TuningState;
  /** For each instance of the pool, the highest constant that it allows. */
  private constants: readonly number[] = [];
  trend: Trend | undefined;
  private readonly range: SchemeParameter;
  private readonly over: readonly string[];
  private readonly executor: Executor;
  private readonly deadline: number;
  private readonly checkpoint: Checkpoint;

  constructor(
    private readonly loaded: LoadedScheme,
    private readonly options: MaximiseOptions,
  ) {
    const { constant, parameters, maxItems, maxK, seed = DEFAULT_SEED, out, resume, onNote } = options;
    const scheme = varied(loaded.scheme, { parameters });
    this.range = parameterNamed(scheme, constant);
    this.over = parametersToVary(scheme, options);
    this.executor = executorOf(options);
    this.deadline = deadlineOf(options);
    const file = out && tuningFile(out, scheme.name, [constant, this.over, parameters, maxItems, maxK, seed]);
    if (resume && !file) throw new InputError('resume needs the folder "out" that holds the checkpoint');
    const earlier = resume && file ? readTuning(file) : undefined;
    if (resume)
      onNote?.(
        earlier ? `resuming after ${earlier.rounds} rounds, from ${file}` : `no checkpoint in ${out}; starting afresh`,
      );
    const values = { ...valuesOf(scheme), [constant]: this.range.max };
    this.state = earlier ?? { format: RESULT_FORMAT, kind: 'tuning', rounds: 0, growths: 0, values, pool: [] };
    this.checkpoint = new Checkpoint(file, onNote);
  }

  private get constant(): number {
    return this.state.values[this.options.constant];
  }

  private lowerTo(value: number): void {
    const values = { ...this.state.values, [this.options.constant]: readableBelow(this.range, value) };
    this.state = { ...this.state, values };
  }

  /** At the current values. It accuses nobody, which only the closing checks may. */
  private newRun(): Run {
    const { executor, deadline } = this;
    const { seed, maxItems, maxK, signal } = this.options;
    if (signal?.aborted) throw stoppedBy('interruption');
    if (now() >= deadline) throw stoppedBy('time');
    return new Run(executor, {
      subject: schemeSubject(this.loaded, executor, { parameters: this.state.values }),
      property: 'balancedness',
      seed,
      limits: { maxItems, maxK },
      falseAlarm: 0,
      deadline,
      searchUntil: deadline,
    });
  }

  /** Adds cases to the pool, and moves the parameters in `over` to where the pool allows the highest constant. */
  private async refit(found: readonly StoredCase[], over = this.over): Promise<void> {
    const cases = found.map(({ instance, witness }) => ({ instance, witness }));
    const pool = [...new Map([...cases, ...this.state.pool].map((each) => [JSON.stringify(each), each])).values()];
    const fit = fitStep({ constant: this.options.constant, over, pool });
    const { values, constants } = await this.newRun().perform('fit/0', fit);
    const order = range(pool.length)
      .sort((left, right) => constants[left] - constants[right])
      .slice(0, MOST.pool);
    this.constants = order.map((index) => constants[index]);
    this.state = {
      ...this.state,
      values: { ...this.state.values, ...values },
      pool: order.map((index) => pool[index]),
    };
    this.lowerTo(this.constants[0] ?? Infinity);
  }

  /** Gives the calls that lie clearly below the claim. They are not confirmed, since they only join the pool. */
  private async attack(schedule: typeof onFewItems): Promise<ClosestCall[]> {
    const { rounds, pool, values } = this.state;
    this.options.onProgress?.({ label: `rounds; attacking ${settingsText(values)}`, done: rounds });
    const hardest = pool.flatMap(({ instance }) => instance ?? []);
    const run = this.newRun();
    await run.follow(schedule(rounds, hardest, run.plan.limits));
    if (run.state.stop) throw stoppedBy(run.state.stop);
    this.state = { ...this.state, rounds: rounds + 1 };
    return [...run.state.calls.earlier];
  }

  /** Until neither kind of attack finds anything. */
  private async optimise(): Promise<void> {
    const isDeep = ({ violated, claim, value, noise }: ClosestCall): boolean =>
      violated && Math.abs(claim - value) > SHALLOW + 2 * noise;
    for (let isOpen = true; isOpen; ) {
      const found = this.state.rounds < MOST.rounds ? await this.attack(onFewItems) : [];
      if (!found.some(isDeep) && this.state.growths < MOST.growths) {
        found.push(...(await this.attack(byGrowth)));
        this.state = { ...this.state, growths: this.state.growths + 1 };
      }
      isOpen = found.some(isDeep);
      await this.refit(
        found.filter(({ violated, claim, value }) => violated || (!isOpen && value - claim < 10 * SHALLOW)),
        isOpen ? this.over : [],
      );
      this.checkpoint.write(this.state);
      this.options.onNote?.(
        `round ${this.state.rounds}: the pool of ${this.state.pool.length} allows ${settingsText(this.state.values)}`,
      );
    }
  }

  private check(): Promise<CheckResult> {
    const { property, maxItems, maxK, seed, out, onNote, onProgress } = this.options;
    const { values: parameters } = this.state;
    const time = this.deadline === Infinity ? undefined : Math.max(0.001, (this.deadline - now()) / 1000);
    onNote?.(`a whole check of ${settingsText(parameters)}`);
    return check([this.loaded], {
      property,
      maxItems,
      maxK,
      seed,
      parameters,
      out,
      time,
      executor: this.executor,
      onProgress,
    });
  }

  /** Gives the reason if no check passed. A check uses under a fortieth of its false-alarm probability on one scheme. */
  async run(): Promise<string | undefined> {
    await this.optimise();
    let stride = SHALLOW;
    for (let checks = 1; checks <= MOST.checks; checks++) {
      const { verdict, results } = await this.check();
      const refuted = results.find(({ counterexample }) => counterexample)?.counterexample;
      // A shortened check is no whole one, even if it passed.
      const { stopped, obstacle } = results.find((result) => result.stopped || result.obstacle) ?? {};
      const reason = results.find((result) => result.verdict === 'undecided')?.reason;
      if (!refuted && (obstacle || stopped)) throw obstacle ? new Untestable(obstacle) : stoppedBy(stopped as Stop);
      const { constant } = this;
      if (refuted && checks <= MOST.refits) {
        await this.refit([caseOf(refuted)]);
        await this.optimise();
        continue;
      }
      const trend = results.find((result) => result.trend && safeLimitOf(result.trend) < result.trend.claim)?.trend;
      const isFalling = trend && readableBelow(this.range, (constant * safeLimitOf(trend)) / trend.claim) < constant;
      if (verdict === 'passed' && !isFalling) return undefined;
      if (constant === this.range.min)
        return `even at its least value the scheme ${refuted ? `fails: ${refuted.sentence}` : isFalling ? 'has a value that is still falling below its claim' : `is undecided: ${reason}`}`;
      // A check that is undecided has mostly met a violation too narrow to confirm.
      stride *= 3;
      if (refuted) await this.refit([caseOf(refuted)], []);
      this.trend = isFalling ? trend : this.trend;
      this.lowerTo(
        Math.min(
          this.constant,
          isFalling ? (constant * safeLimitOf(trend)) / trend.claim - SHALLOW : constant - stride,
        ),
      );
    }
    return `none of ${MOST.checks} whole checks passed`;
  }

  /** With readable numbers. As many can bind as there are parameters that were varied, and one more. */
  async hardest(): Promise<HardInstance[]> {
    const { min, max } = this.range;
    const binding = this.state.pool.filter(
      (_, index) => this.constants[index] <= Math.min(max, this.constants[0] + BINDING * (max - min)),
    );
    const found = new Map<string, HardInstance>();
    for (const stored of binding.slice(0, this.over.length + 1)) {
      const run = this.newRun();
      const closest = await run.perform('hardest/0', scoreStep(stored));
      const tidy = tidyStep({ closest, work: 0.2 * WORK_SECOND, loss: SHALLOW });
      const { instance, witness, value, claim, noise } = await run.perform('hardest/0', tidy);
      if (instance && witness?.kind === 'balance')
        found.set(JSON.stringify(instance), { instance, item: witness.item, value, claim, noise });
    }
    return [...found.values()];
  }
}

export async function maximise(
  entry: SchemeDefinition | LoadedScheme,
  options: MaximiseOptions,
): Promise<MaximiseResult> {
  const loaded = asLoadedScheme(entry);
  const tuning = new Tuning(loaded, options);
  let outcome: { reason?: string } | undefined;
  let hardest: HardInstance[] = [];
  const obstacle = await untilObstacle(async () => {
    outcome = { reason: await tuning.run() };
    hardest = await tuning.hardest();
  });
  const { reason } = outcome ?? { reason: obstacle?.message };
  const { values, rounds } = tuning.state;
  return withFormat({
    format: RESULT_FORMAT,
    kind: 'maximise',
    scheme: loaded.scheme.name,
    model: schemeModelOf(loaded.scheme),
    constant: options.constant,
    seed: options.seed ?? DEFAULT_SEED,
    ...(reason === undefined
      ? { verdict: 'passed', parameters: values }
      : { verdict: 'undecided', parameters: null, candidate: values, reason }),
    hardest,
    trend: tuning.trend,
    ceiling: options.out === undefined ? undefined : ceilingIn(options.out, loaded.scheme),
    rounds,
    obstacle: outcome || obstacle?.cause === 'time' ? undefined : obstacle,
  });
}
