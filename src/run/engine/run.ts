// The one engine, for every command, and for schemes and claims alike. It starts the steps of each stage of a schedule,
// reads their results in order, and has each violation shrunk and confirmed as soon as it is read. Each step has a seed
// and a share of the false-alarm probability of its own, and runs share nothing, so the workers never change a result.

import { itemsIn } from '../../checks/case.js';
import { DEFAULT_MARGIN } from '../../checks/trial.js';
import { BUDGETS } from '../../core/budgets.js';
import { now } from '../../core/math/clock.js';
import { shareOf } from '../../core/math/confidence.js';
import { Untestable } from '../../schemes/plugin/obstacle.js';
import { shrinkAndConfirm } from '../steps/confirm.js';
import { afterConfirming } from '../steps/findings.js';
import { nearestFew } from './closest-calls.js';
import { withFindingOf } from './merge-states.js';
import { DEFAULT_SEED } from './options.js';
import { emptyState, type RunState } from './state.js';
import type { Absorbed, Known, Schedule, Scope, Stage, Step } from './step.js';
import type { StepInput, Subject } from './subject.js';
import { decidedIn } from './tally.js';
import type { TimeShares } from './time-shares.js';
import type { Executor } from './workers/executor.js';
import { inOrder } from './workers/in-order.js';
import { Interrupted, runOrWindUp } from './workers/interruption.js';

/** The testing of one property of one scheme, or of one claim. */
export interface RunPlan extends Scope {
  readonly subject: Subject;
  readonly seed: number;
  /** This run's share of the false-alarm probability. With none it accuses nobody, and goes on past a violation. */
  readonly falseAlarm: number;
  readonly deadline: number;
  /** When to stop looking. By default that leaves a share of the time for shrinking. */
  readonly searchUntil: number;
  /** What the first step gets even if starting the workers has used up the time. */
  readonly firstStepMs?: number;
  /** How many steps may be under way, and how many may be begun and not yet read. */
  readonly width: number;
  readonly mostAhead?: number;
  /** By default a run ends at its first finding. A search goes on, for a smaller one and a worse one. */
  isDone(state: RunState): boolean;
  /** Under a check's time limit, what all its runs share. Without it, a run goes on until the time is up. */
  readonly timeShares?: TimeShares;
  readonly signal?: AbortSignal;
  /** Called when the state has changed, or `confirming` has. */
  onChange?(run: Run): void;
}

export type RunSettings = Pick<RunPlan, 'subject' | 'property' | 'falseAlarm' | 'deadline'> & Partial<RunPlan>;

interface Finished {
  readonly step: Step;
  readonly input: StepInput;
  readonly output: unknown;
}

/** What a step that secures a result gets even when the time is up. */
export const LAST_MOMENT_MS = 500;

const isSettled = ({ smallest, unconfirmed }: RunState): boolean =>
  smallest !== null || unconfirmed >= BUDGETS.generate.mostUnconfirmed;

const isUntested = ({ tally }: RunState): boolean => decidedIn(tally) <= tally.undecided;

function planOf({ workers }: Executor, settings: RunSettings): RunPlan {
  const { deadline } = settings;
  const forShrinking = deadline === Infinity ? 0 : BUDGETS.time.shrinking * (deadline - now());
  const {
    seed = DEFAULT_SEED,
    limits = {},
    directed = 1,
    margin = DEFAULT_MARGIN,
    width = workers,
    searchUntil = deadline - forShrinking,
    isDone = isSettled,
    keep = (counterexample) => ({ counterexample, file: null }),
  } = settings;
  return { ...settings, seed, limits, directed, margin, width, searchUntil, isDone, keep };
}

export class Run implements Known {
  readonly plan: RunPlan;
  #state: RunState;
  #confirming: number | undefined;
  #stepsRead = 0;

  constructor(
    private readonly executor: Executor,
    settings: RunSettings,
    start = emptyState(),
  ) {
    this.plan = planOf(executor, settings);
    this.#state = start;
  }

  get state(): RunState {
    return this.#state;
  }

  /** The number of items in the violation that is being shrunk and confirmed. */
  get confirming(): number | undefined {
    return this.#confirming;
  }

  async follow(schedule: Schedule): Promise<void> {
    if (!this.canGoOn) return;
    try {
      for (const stage of schedule) {
        await this.runStage(stage);
        if (!this.canGoOn) return;
        const { earlier, recent } = this.state.calls;
        if (!stage.isInterlude) this.change({ calls: { earlier: nearestFew([...earlier, ...recent]), recent: [] } });
      }
    } catch (error) {
      if (!(error instanceof Untestable && error.obstacle.cause === 'time')) throw error;
      this.change({ stop: error instanceof Interrupted ? 'interruption' : 'call' });
    }
  }

  /** Runs one step that opens or closes a run, whatever has stopped its schedule, and gives the step's output. */
  async perform<Output>(name: string, step: Step<object, Output>, falseAlarm = this.plan.falseAlarm): Promise<Output> {
    const { deadline, signal } = this.plan;
    const input = { ...this.inputOf(name, falseAlarm, deadline), leastMs: LAST_MOMENT_MS };
    const output = await runOrWindUp(this.executor, step.job, { ...step.input, ...input }, signal);
    await this.read(step.absorb(this.state, output, this.plan), input);
    return output;
  }

  /** Takes over what another run of the same property found. */
  adopt({ state }: Run): void {
    this.change(withFindingOf(state, this.state, this.plan.property));
  }

  private get canGoOn(): boolean {
    const { state } = this;
    return !state.stop && !state.emptyDomain && !this.plan.isDone(state);
  }

  private change(fields: Partial<RunState>): void {
    this.#state = { ...this.#state, ...fields };
    this.plan.onChange?.(this);
  }

  private inputOf(name: string, falseAlarm: number, deadline: number): StepInput {
    const { subject, property, seed } = this.plan;
    return { subject, property, runSeed: seed, seed: `${seed}/${name}`, falseAlarm, deadline };
  }

  private async runStage(stage: Stage): Promise<void> {
    const { falseAlarm, searchUntil, width, mostAhead, signal, timeShares } = this.plan;
    const time = timeShares?.begin(stage, searchUntil, () => isUntested(this.state));
    const queue = stage.steps[Symbol.iterator]();
    const first = this.#stepsRead;
    const start = (place: number): Promise<Finished | undefined> | undefined => {
      const { done, value: step } = queue.next() as IteratorResult<Step, undefined>;
      if (done) return undefined;
      // A step may examine and then confirm, with half of its share each.
      const share = shareOf(falseAlarm, step.number ?? first + place) / 2;
      const run = async (until: number): Promise<Finished> => {
        const input = {
          ...this.inputOf(`${stage.name}/${step.number ?? place}`, share, until),
          timeLimit: searchUntil,
          leastMs: first + place === 0 ? this.plan.firstStepMs : undefined,
        };
        return { step, input, output: await this.executor.run(step.job, { ...step.input, ...input }, signal) };
      };
      return time ? time.turn(run) : run(searchUntil);
    };
    try {
      for await (const finished of inOrder(width, start, mostAhead)) {
        if (finished) await this.read(finished.step.absorb(this.state, finished.output, this.plan), finished.input);
        this.#stepsRead++;
        if (time?.isCut && !this.state.isShortened) this.change({ isShortened: true });
        if (now() >= searchUntil) this.change({ stop: 'time' });
        if (!finished || !this.canGoOn || stage.isEnough?.(this.state)) return;
      }
    } finally {
      time?.end();
    }
  }

  private async read(absorbed: Absorbed, input: StepInput): Promise<void> {
    const { state, suspect } = absorbed;
    const { falseAlarm, deadline, signal } = this.plan;
    if (!suspect || falseAlarm === 0) return this.change(state);
    const { instance, parameters, witness } = suspect;
    const violation = { instance, parameters, witness };
    this.#confirming = itemsIn(suspect);
    // It counts as unconfirmed meanwhile, in case the time runs out in the middle.
    this.change({ ...state, unconfirmed: state.unconfirmed + 1 });
    const confirmation = await runOrWindUp(
      this.executor,
      shrinkAndConfirm,
      { ...input, violation, deadline },
      signal,
    ).finally(() => {
      this.#confirming = undefined;
    });
    this.change(afterConfirming(this.state, { ...absorbed, suspect: violation }, confirmation, this.plan));
  }
}

/** For the progress line: what these runs are doing besides looking. */
export function activityOf(runs: readonly Run[]): string {
  const items = runs.find(({ confirming }) => confirming !== undefined)?.confirming;
  return items === undefined ? '' : `, shrinking and confirming a violation${items > 1 ? ` of ${items} items` : ''}`;
}
