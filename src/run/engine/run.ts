// The one orchestrator, for check, search and tune, and for schemes and claims alike. It starts the steps of each stage of a
// schedule, reads their results in order, and has each violation shrunk and confirmed as soon as it is read. Each step has
// a seed and a share of the false-alarm probability of its own, and runs share nothing, so the workers never change a result.

import { setMaxListeners } from 'node:events';
import type { StoredCase } from '../../checks/case.js';
import { itemsIn } from '../../checks/case.js';
import { BUDGETS } from '../../core/budgets.js';
import { now } from '../../core/math/clock.js';
import { shareOf } from '../../core/math/confidence.js';
import type { Counterexample } from '../../evidence/counterexample.js';
import type { Obstacle } from '../../schemes/plugin/obstacle.js';
import { Untestable } from '../../schemes/plugin/obstacle.js';
import type { ClimbReport } from '../../search/directed.js';
import { rankOf } from '../../search/directed.js';
import type { Trend } from '../../search/growth/trend.js';
import type { ClosestCall } from '../../search/objective.js';
import { isVacuous } from '../../search/objective.js';
import { checkFurther, checkOpening } from '../schedules/check.js';
import { climb } from '../steps/climb.js';
import { scoreInstance, tidy } from '../steps/closest-call.js';
import type { Confirmation } from '../steps/confirm.js';
import { shrinkAndConfirm } from '../steps/confirm.js';
import type { BatchResult } from '../steps/examine.js';
import { examineBatch } from '../steps/examine.js';
import type { OrdersTried } from '../steps/examine-orders.js';
import { type Fit, fit } from '../steps/fit.js';
import { harden } from '../steps/harden.js';
import { type Narrowed, narrow } from '../steps/narrow.js';
import { reconfirm } from '../steps/replay.js';
import { nearestFew } from './closest-calls.js';
import type { Known, Scope, Stage, Step } from './step.js';
import type { StepInput, Subject } from './subject.js';
import type { Tally } from './tally.js';
import { addTally, emptyTally, noteUndecided } from './tally.js';
import type { Executor } from './workers/executor.js';
import { inOrder } from './workers/in-order.js';
import { Interrupted, runOrWindUp } from './workers/interruption.js';

/** The testing of one property of one scheme, or of one claim. */
export interface RunPlan extends Scope {
  readonly subject: Subject;
  readonly seed: number;
  /** This run's share of the false-alarm probability. */
  readonly falseAlarm: number;
  readonly deadline: number;
  /** When to stop looking. By default that leaves a share of the time for shrinking. */
  readonly searchUntil?: number;
  /** How many steps may be under way, and how many may be begun and not yet read. */
  readonly width: number;
  readonly mostAhead?: number;
  /** A search goes on past a finding, for a smaller one and a worse one, until it has done enough. */
  readonly search?: { readonly reportedItems: number; isEnough(): boolean };
  /** For a run that only collects hard instances. It accuses nobody, and goes on past a violation. */
  readonly leavesUnconfirmed?: boolean;
  readonly signal?: AbortSignal;
  /** Called when a step's result has been read, with the number of instances in it. */
  onStep?(instances: number): void;
  /** Called when `confirming` is set. */
  onConfirm?(): void;
}

export interface Finding {
  readonly counterexample: Counterexample;
  /** The number of items before shrinking. */
  readonly shrunkFrom: number;
}

/** What the climbs have read. */
export interface Climbed {
  steps: number;
  instances: number;
  undecided: number;
  vacuous: number;
  mostItems: number;
}

export const STOP_REASONS = {
  time: 'the time limit cut the run short',
  call: 'the time ran out during one long call of its code, which may hang; a lower --call-limit shows where',
  interruption: 'it was interrupted',
} as const;
export type Stop = keyof typeof STOP_REASONS;

/** Reads a step's result into the run, and gives the number of instances in it. */
type Absorb = () => Promise<number> | number;

export class Run implements Known {
  readonly tally: Tally = emptyTally();
  readonly climbed: Climbed = { steps: 0, instances: 0, undecided: 0, vacuous: 0, mostItems: 0 };
  /** Its property is another one when the scheme crashed, or contradicted its declarations. */
  finding: Finding | undefined;
  /** The nearest of all the closest calls, or the deepest violation. */
  nearest: ClosestCall | undefined;
  pattern: ClosestCall | undefined;
  /** The closest calls of the finished stages, and of the one under way. */
  calls: { earlier: readonly ClosestCall[]; recent: readonly ClosestCall[] } = { earlier: [], recent: [] };
  lastReports: ClimbReport[] = [];
  trend: Trend | undefined;
  orders: OrdersTried | undefined;
  narrowed: Narrowed | undefined;
  fitted: Fit | undefined;
  /** Violations that could be neither confirmed nor cleared. */
  unconfirmed = 0;
  emptyDomain: string | undefined;
  /** Why it ended before its schedule did, with nothing found. */
  stop: Stop | undefined;
  /** The number of items in the violation that is being shrunk and confirmed. */
  confirming: number | undefined;
  private stepsRead = 0;
  private readonly searchUntil: number;

  constructor(
    readonly executor: Executor,
    readonly plan: RunPlan,
  ) {
    const { deadline, searchUntil } = plan;
    const forShrinking = deadline === Infinity ? 0 : BUDGETS.time.shrinking * (deadline - now());
    this.searchUntil = searchUntil ?? deadline - forShrinking;
  }

  get closestCalls(): readonly ClosestCall[] {
    return this.pattern ? [this.pattern, ...this.calls.earlier] : this.calls.earlier;
  }

  private get canGoOn(): boolean {
    if (this.stop || this.emptyDomain) return false;
    const { search } = this.plan;
    return search ? !search.isEnough() : !this.finding && this.unconfirmed < BUDGETS.generate.mostUnconfirmed;
  }

  async follow(schedule: Iterable<Stage>): Promise<void> {
    if (!this.canGoOn) return;
    try {
      for (const stage of schedule) {
        await this.runStage(stage);
        if (!this.canGoOn) return;
        if (!stage.isInterlude)
          this.calls = { earlier: nearestFew([...this.calls.earlier, ...this.calls.recent]), recent: [] };
      }
    } catch (error) {
      if (!(error instanceof Untestable && error.obstacle.cause === 'time')) throw error;
      this.stop = error instanceof Interrupted ? 'interruption' : 'call';
    }
  }

  private async runStage({ name, steps, isEnough }: Stage): Promise<void> {
    const { subject, property, seed, falseAlarm, width, mostAhead } = this.plan;
    const queue = steps[Symbol.iterator]();
    const first = this.stepsRead;
    const start = (place: number): Promise<Absorb> | undefined => {
      const { done, value: step } = queue.next();
      if (done) return undefined;
      return this.start(step, {
        subject,
        property,
        runSeed: seed,
        seed: `${seed}/${name}/${step.number ?? place}`,
        // A step may examine and then confirm, with half of its share each.
        falseAlarm: shareOf(falseAlarm, step.number ?? first + place) / 2,
        deadline: this.searchUntil,
      });
    };
    this.lastReports = [];
    for await (const absorb of inOrder(width, start, mostAhead)) {
      const instances = await absorb();
      this.stepsRead++;
      this.plan.onStep?.(instances);
      if (!this.canGoOn || isEnough?.()) return;
    }
  }

  private async start(step: Step, input: StepInput): Promise<Absorb> {
    const { executor } = this;
    const { margin, signal } = this.plan;
    switch (step.kind) {
      case 'examine': {
        const result = await executor.run(examineBatch, { ...input, margin, source: step.source }, signal);
        return () => this.absorbBatch(result, input);
      }
      case 'climb': {
        const report = await executor.run(climb, { ...step.plan, ...input }, signal);
        return () => this.absorbClimb(report, input);
      }
      case 'harden': {
        const report = await executor.run(harden, { ...step.plan, ...input }, signal);
        return () => this.absorbClimb(report, input);
      }
      case 'fit': {
        const fitted = await executor.run(fit, { ...step.plan, ...input }, signal);
        return () => {
          if (now() >= this.searchUntil) this.stop = 'time';
          this.fitted = fitted;
          return 0;
        };
      }
      case 'score': {
        const pattern = await executor.run(scoreInstance, { ...step, ...input }, signal);
        return async () => {
          this.pattern = pattern;
          await this.absorbCall(pattern, input);
          return 0;
        };
      }
      case 'reconfirm': {
        const counterexample = await executor.run(reconfirm, { ...input, saved: step.saved }, signal);
        return () => {
          if (counterexample) this.finding = { counterexample, shrunkFrom: itemsIn(counterexample) };
          return 0;
        };
      }
      case 'narrow': {
        const { narrowed, violation } = await executor.run(narrow, { ...input, ...step.call }, signal);
        return async () => {
          if (now() >= this.searchUntil) this.stop = 'time';
          // On a very large instance so few samples say less than its examination did.
          if (narrowed && narrowed.margin < margin) this.narrowed = narrowed;
          if (violation) await this.confirm(violation, input);
          return 0;
        };
      }
      case 'tidy': {
        const tidied = await executor.run(tidy, { ...step, ...input }, signal);
        return () => {
          this.calls = { earlier: [tidied], recent: [] };
          return 0;
        };
      }
    }
  }

  private async absorbBatch(result: BatchResult, input: StepInput): Promise<number> {
    const { tally, violation, emptyDomain, isPartial, orders } = result;
    addTally(this.tally, tally);
    this.emptyDomain ??= emptyDomain;
    this.orders = orders;
    if (isPartial) this.stop = 'time';
    const confirmation = violation && (await this.confirm(violation, input));
    if (confirmation && !confirmation.counterexample) this.tally[confirmation.isExcused ? 'vacuous' : 'undecided']++;
    return tally.instances + tally.outside;
  }

  private async absorbClimb(report: ClimbReport, input: StepInput): Promise<number> {
    const { closest, evaluated, undecided, vacuous, mostItems, trend } = report;
    const { climbed } = this;
    if (closest) await this.absorbCall(closest, input);
    if (closest && !closest.violated && !isVacuous(closest))
      this.calls = { ...this.calls, recent: nearestFew([...this.calls.recent, closest]) };
    this.lastReports.push(report);
    this.trend = trend ?? this.trend;
    climbed.steps++;
    climbed.instances += evaluated;
    climbed.undecided += undecided;
    climbed.vacuous += vacuous;
    climbed.mostItems = Math.max(climbed.mostItems, mostItems);
    if (now() >= this.searchUntil) this.stop = 'time';
    return evaluated;
  }

  private async absorbCall(closest: ClosestCall, input: StepInput): Promise<void> {
    const { nearest, finding } = this;
    const isReported = closest.violated || itemsIn(closest) <= (this.plan.search?.reportedItems ?? Infinity);
    if (isReported && (!nearest || rankOf(closest) < rankOf(nearest))) this.nearest = closest;
    if (this.plan.leavesUnconfirmed) return;
    if (closest.violated && (!finding || itemsIn(closest) < itemsIn(finding.counterexample)))
      await this.confirm(closest, input);
  }

  private async confirm({ instance, parameters, witness }: StoredCase, input: StepInput): Promise<Confirmation> {
    const { deadline, signal } = this.plan;
    // Counted first, in case the time runs out in the middle.
    this.unconfirmed++;
    this.confirming = itemsIn({ instance });
    this.plan.onConfirm?.();
    const violation = { instance, parameters, witness };
    const confirmation = await runOrWindUp(
      this.executor,
      shrinkAndConfirm,
      { ...input, violation, deadline },
      signal,
    ).finally(() => {
      this.confirming = undefined;
    });
    const { counterexample, isExcused } = confirmation;
    if (counterexample) this.finding = { counterexample, shrunkFrom: itemsIn({ instance }) };
    if (counterexample || isExcused) this.unconfirmed--;
    else noteUndecided(this.tally, { ...violation, reason: 'a violation was suspected, but not confirmed' });
    if (isExcused) this.tally.excused++;
    return confirmation;
  }
}

/** For the progress line: what these runs are doing besides looking. */
export function activityOf(runs: readonly Run[]): string {
  const items = runs.find(({ confirming }) => confirming !== undefined)?.confirming;
  return items === undefined ? '' : `, shrinking and confirming a violation${items > 1 ? ` of ${items} items` : ''}`;
}

/** Takes the runs of one subject through the schedule of a check together. */
export async function runCheck(runs: readonly Run[], instances?: number): Promise<void> {
  await Promise.all(runs.map((run) => run.follow(checkOpening(run, instances))));
  // A scheme that is already refuted is spared the further climbs, unless more of them were asked for.
  if (runs.some(({ finding, plan }) => finding && plan.directed <= 1)) return;
  await Promise.all(runs.map((run) => run.follow(checkFurther(run))));
}

/** Runs `action`. If users' code has to be stopped, so are the jobs that listen to `signal`, and this gives the reason. */
export async function untilObstacle(action: (signal: AbortSignal) => Promise<void>): Promise<Obstacle | undefined> {
  const stopper = new AbortController();
  setMaxListeners(0, stopper.signal);
  try {
    await action(stopper.signal);
    return undefined;
  } catch (error) {
    stopper.abort();
    if (error instanceof Untestable) return error.obstacle;
    throw error;
  }
}
