// The hard instances that a tuning knows. It fits the parameters to them, attacks the result, and adds what the attack finds.

import type { StoredCase } from '../../../checks/case.js';
import { focusOf, isAboutClaim } from '../../../checks/registry.js';
import { WORK_SECOND } from '../../../core/math/allowance.js';
import { range } from '../../../core/math/arrays.js';
import { now } from '../../../core/math/clock.js';
import type { Limits } from '../../../model/families/common/space.js';
import type { InstanceFile } from '../../../model/families/instance-file.js';
import { Untestable } from '../../../schemes/plugin/obstacle.js';
import type { ParameterValues, Property, SchemeParameter } from '../../../schemes/plugin/scheme.js';
import type { ClosestCall } from '../../../search/objective.js';
import type { Checkpoint } from '../../engine/checkpoint.js';
import type { LoadedScheme } from '../../engine/load-scheme.js';
import type { RunOptions } from '../../engine/options.js';
import { Run } from '../../engine/run.js';
import { STOP_REASONS, type Stop } from '../../engine/state.js';
import { schemeSubject } from '../../engine/subject.js';
import type { Executor } from '../../engine/workers/executor.js';
import { byGrowth, onFewItems } from '../../schedules/maximise.js';
import { scoreStep, tidyStep } from '../../steps/closest-call.js';
import { fitStep } from '../../steps/fit.js';
import type { TuningState } from './state.js';

/** An instance that binds, with its weakest item's chance to be kept at the final parameters. */
export interface HardInstance {
  readonly instance: InstanceFile;
  readonly item: number;
  readonly value: number;
  readonly claim: number;
  /** The standard error of an estimated value; 0 for an exact one. */
  readonly noise: number;
}

export interface PoolSettings extends Pick<RunOptions, 'seed' | 'signal' | 'onNote' | 'onProgress'> {
  readonly loaded: LoadedScheme;
  readonly executor: Executor;
  readonly property: Property;
  readonly limits: Limits;
  readonly constant: SchemeParameter & { readonly name: string };
  /** The other parameters to vary. */
  readonly over: readonly string[];
  /** When the attacks must end, to leave time for the checks; and when everything must. */
  readonly attacksUntil: number;
  readonly deadline: number;
  readonly checkpoint: Checkpoint;
}

const MOST = { rounds: 60, growths: 8, instances: 24 };
/** An attack that goes no further than this below the claim is not worth another round. */
export const SHALLOW = 3e-4;
/** Instances bind if they allow a constant within this share of its range of the least. */
const BINDING = 0.02;

export const settingsText = (values: ParameterValues): string =>
  Object.entries(values)
    .map((entry) => entry.join(' = '))
    .join(', ');

const stoppedBy = (stop: Stop): Untestable => new Untestable({ cause: 'time', message: STOP_REASONS[stop] });

export class Pool {
  readonly constant: PoolSettings['constant'];
  /** For each instance, the highest constant that it allows. */
  private constants: readonly number[] = [];

  constructor(
    private readonly settings: PoolSettings,
    private state: TuningState,
  ) {
    this.constant = settings.constant;
  }

  get values(): ParameterValues {
    return this.state.values;
  }

  get rounds(): number {
    return this.state.rounds;
  }

  /** Whether there are other parameters to move, and time to attack them. */
  get canVary(): boolean {
    return this.settings.over.length > 0 && now() < this.settings.attacksUntil;
  }

  /** The constant moves in steps of a thousandth of its range or finer, so that it can be printed in full. */
  get stepsInOne(): number {
    const { min, max, integer } = this.constant;
    return integer || min === max ? 1 : 10 ** Math.max(0, Math.ceil(3.5 - Math.log10(max - min)));
  }

  readableBelow(value: number): number {
    const { min, max } = this.constant;
    return Math.min(max, Math.max(min, Math.floor(value * this.stepsInOne + 1e-6) / this.stepsInOne));
  }

  lowerTo(value: number): void {
    this.setConstant(Math.min(value, this.values[this.constant.name]));
  }

  /** Takes the highest constant that the pool then allows; if `mayVary`, the other parameters move to raise it. */
  async add(found: readonly StoredCase[], mayVary: boolean): Promise<void> {
    const cases = found.map(({ instance, witness }) => ({ instance, witness }));
    const pool = [...new Map([...cases, ...this.state.pool].map((each) => [JSON.stringify(each), each])).values()];
    const fit = fitStep({ constant: this.constant.name, over: mayVary ? this.settings.over : [], pool });
    const { values, constants } = await this.newRun().perform('fit/0', fit);
    const order = range(pool.length)
      .sort((left, right) => constants[left] - constants[right])
      .slice(0, MOST.instances);
    this.constants = order.map((index) => constants[index]);
    this.state = { ...this.state, values: { ...this.values, ...values }, pool: order.map((index) => pool[index]) };
    this.setConstant(this.constants[0] ?? Infinity);
    this.settings.checkpoint.write(this.state);
  }

  /** Until neither kind of attack finds anything, or their time is up. */
  async optimise(): Promise<void> {
    const isDeep = ({ violated, claim, value, noise }: ClosestCall): boolean =>
      violated && Math.abs(claim - value) > SHALLOW + 2 * noise;
    for (let isOpen = true; isOpen && now() < this.settings.attacksUntil; ) {
      const found = this.state.rounds < MOST.rounds ? await this.attack(onFewItems) : [];
      if (!found.some(isDeep) && this.state.growths < MOST.growths) {
        found.push(...(await this.attack(byGrowth)));
        this.state = { ...this.state, growths: this.state.growths + 1 };
      }
      isOpen = found.some(isDeep);
      await this.add(
        found.filter(({ violated, claim, value }) => violated || (!isOpen && value - claim < 10 * SHALLOW)),
        isOpen,
      );
      this.settings.onNote?.(
        `round ${this.state.rounds}: the pool of ${this.state.pool.length} allows ${settingsText(this.values)}`,
      );
    }
  }

  /** At these values, with readable numbers. As many can bind as there are parameters that were varied, and one more. */
  async hardest(values: ParameterValues): Promise<HardInstance[]> {
    const { min, max } = this.constant;
    const binding = this.state.pool.filter(
      (_, index) => this.constants[index] <= Math.min(max, this.constants[0] + BINDING * (max - min)),
    );
    const found = new Map<string, HardInstance>();
    for (const stored of binding.slice(0, this.settings.over.length + 1)) {
      const run = this.newRun(values);
      const closest = await run.perform('hardest/0', scoreStep(stored));
      const tidy = tidyStep({ closest, work: 0.2 * WORK_SECOND, loss: SHALLOW });
      const { instance, witness, value, claim, noise } = await run.perform('hardest/0', tidy);
      const item = isAboutClaim(witness) ? focusOf(witness)?.item : undefined;
      if (instance && item !== undefined) found.set(JSON.stringify(instance), { instance, item, value, claim, noise });
    }
    return [...found.values()];
  }

  private setConstant(value: number): void {
    this.state = { ...this.state, values: { ...this.values, [this.constant.name]: this.readableBelow(value) } };
  }

  /** It accuses nobody, which only the closing checks may. */
  private newRun(parameters = this.values): Run {
    const { loaded, executor, property, seed, limits, attacksUntil, deadline, signal } = this.settings;
    if (signal?.aborted) throw stoppedBy('interruption');
    if (now() >= deadline) throw stoppedBy('time');
    const subject = schemeSubject(loaded, executor, { parameters });
    return new Run(executor, { subject, property, seed, limits, falseAlarm: 0, deadline, searchUntil: attacksUntil });
  }

  /** Gives the closest calls. They are not confirmed, since they only join the pool. */
  private async attack(schedule: typeof onFewItems): Promise<ClosestCall[]> {
    const { rounds, pool, values } = this.state;
    this.settings.onProgress?.({ label: `rounds; attacking ${settingsText(values)}`, done: rounds });
    const hardest = pool.flatMap(({ instance }) => instance ?? []);
    const run = this.newRun();
    await run.follow(schedule(rounds, hardest, run.plan.limits));
    const { stop, calls } = run.state;
    if (stop && stop !== 'time') throw stoppedBy(stop);
    this.state = { ...this.state, rounds: rounds + 1 };
    return [...calls.earlier, ...calls.recent];
  }
}
