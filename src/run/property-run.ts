import { BUDGETS } from '../budgets.js';
import type { StoredCase } from '../checks/case.js';
import { itemsIn } from '../checks/case.js';
import type { Counterexample } from '../evidence/counterexample.js';
import type { Limits } from '../families/common/space.js';
import { leastBy } from '../math/arrays.js';
import { shareOf } from '../math/confidence.js';
import { Untestable } from '../plugin/obstacle.js';
import type { ClimbPlan, ClimbReport } from '../search/directed.js';
import type { Trend } from '../search/limit.js';
import type { ClosestCall } from '../search/objective.js';
import { isVacuous } from '../search/objective.js';
import type { Target } from '../search/target.js';
import type { Declares } from '../targets/scheme-target.js';
import type { Executor } from '../workers/executor.js';
import { inOrder } from '../workers/in-order.js';
import { climb } from './steps/climb.js';
import { tidy } from './steps/closest-call.js';
import type { Confirmation } from './steps/confirm.js';
import { shrinkAndConfirm } from './steps/confirm.js';
import type { Source } from './steps/examine.js';
import { examineBatch } from './steps/examine.js';
import type { OrdersTried } from './steps/examine-orders.js';
import { reconfirm } from './steps/replay.js';
import type { StepInput, Subject } from './subject.js';
import type { Tally } from './tally.js';
import { addTally, closeness, emptyTally } from './tally.js';

/** The checking of one property of one scheme, or of one claim. Runs share nothing, so any number of workers gives one result. */
export interface PropertyPlan {
  readonly subject: Subject;
  readonly property: Target['property'];
  readonly seed: number;
  /** This run's share of the false-alarm budget. */
  readonly budget: number;
  readonly margin: number;
  readonly deadline: number;
  readonly limits: Limits;
  /** Rounds of climbs. Less than one round shortens every climb. */
  readonly directed: number;
  /** How many jobs may run ahead. */
  readonly width: number;
  readonly declares?: Declares;
  readonly signal?: AbortSignal;
  onProgress?(instances: number): void;
}

export interface Finding {
  readonly counterexample: Counterexample;
  /** The number of items before shrinking. */
  readonly shrunkFrom: number;
}

/** Starts the jobs of each phase, reads their results in order, and has each violation shrunk and confirmed. */
export class PropertyRun {
  readonly tally: Tally = emptyTally();
  /** Its property is another one when the scheme crashed, or contradicted its declarations. */
  finding: Finding | undefined;
  /** The closest call of each climb that had one, and how many problems the climbs read. */
  readonly closestCalls: ClosestCall[] = [];
  searched = 0;
  trend: Trend | undefined;
  orders: OrdersTried | undefined;
  /** Violations that could be neither confirmed nor cleared. */
  unconfirmed = 0;
  emptyDomain: string | undefined;
  ranOutOfTime = false;
  private phases = 0;
  private readonly searchUntil: number;

  constructor(
    readonly executor: Executor,
    readonly plan: PropertyPlan,
  ) {
    const { deadline } = plan;
    this.searchUntil = deadline === Infinity ? deadline : deadline - BUDGETS.time.shrinking * (deadline - Date.now());
  }

  get canGoOn(): boolean {
    return (
      !this.finding && !this.ranOutOfTime && !this.emptyDomain && this.unconfirmed < BUDGETS.generate.mostUnconfirmed
    );
  }

  /** Examines what `sourceOf` gives for step 0, 1, 2, ..., until that ends, `isEnough`, or a violation is confirmed. */
  examine(
    name: string,
    sourceOf: (step: number) => Source | undefined,
    isEnough: () => boolean = () => false,
  ): Promise<void> {
    const { margin, signal } = this.plan;
    return this.phase(
      name,
      (step, input) => {
        const source = sourceOf(step);
        return source && this.executor.run(examineBatch, { ...input, margin, source }, signal);
      },
      async ({ tally, violation, shrunkFrom, emptyDomain, isPartial, orders }, input) => {
        addTally(this.tally, tally);
        this.plan.onProgress?.(tally.instances);
        this.emptyDomain ??= emptyDomain;
        this.orders = orders;
        this.ranOutOfTime ||= isPartial === true;
        const confirmation = violation && (await this.confirm(violation, input, shrunkFrom));
        if (confirmation && !confirmation.counterexample)
          this.tally[confirmation.isExcused ? 'vacuous' : 'undecided']++;
        return isEnough();
      },
    );
  }

  /** Each climb reads the code alone. Where that left much to estimates, it is repeated on what the scheme declares. */
  async climb(name: string, plans: readonly ClimbPlan[]): Promise<void> {
    const { directed, declares, property } = this.plan;
    const { estimatedShare, workShare } = BUDGETS.climb.declared;
    const reports = await this.climbEach(
      name,
      directed === 0 ? [] : plans.map((plan) => ({ ...plan, usesDeclarations: false })),
    );
    const helps =
      property === 'balancedness'
        ? declares?.closedForm || declares?.structure
        : property === 'monotonicity' && declares?.closedForm;
    const again = plans.filter(
      (_, step) => helps && reports[step]?.estimated > estimatedShare * reports[step]?.evaluated,
    );
    await this.climbEach(
      `${name}-declared`,
      again.map((plan) => ({ ...plan, work: workShare * plan.work })),
    );
  }

  private async climbEach(name: string, plans: readonly ClimbPlan[]): Promise<ClimbReport[]> {
    const { signal, directed } = this.plan;
    const reports: ClimbReport[] = [];
    await this.phase(
      name,
      (step, input) => {
        if (step >= plans.length) return undefined;
        const work = plans[step].work * Math.min(1, directed);
        return this.executor.run(
          climb,
          { ...plans[step], ...input, work, isShortened: directed < 1, stopsEarly: true, valueWeight: 0 },
          signal,
        );
      },
      async (report, input) => {
        const { closest, evaluated, trend } = report;
        reports.push(report);
        this.searched += evaluated;
        this.trend = trend ?? this.trend;
        this.plan.onProgress?.(evaluated);
        if (closest?.violated) await this.confirm(closest, input);
        else if (closest && !isVacuous(closest)) this.closestCalls.push(closest);
        this.ranOutOfTime ||= Date.now() >= this.searchUntil;
        return false;
      },
    );
    return reports;
  }

  /** Confirms earlier findings again, as they are. */
  reconfirm(saved: readonly StoredCase[]): Promise<void> {
    return this.phase(
      'reconfirm',
      (step, input) =>
        step === 0 && saved.length > 0
          ? this.executor.run(reconfirm, { ...input, saved }, this.plan.signal)
          : undefined,
      async (counterexample) => {
        if (counterexample) this.finding = { counterexample, shrunkFrom: itemsIn(counterexample) };
        return true;
      },
    );
  }

  /** The exact closest call of the climbs, with readable numbers. */
  async tidyClosestCall(): Promise<void> {
    const closest = this.exactClosestCall;
    const work = (BUDGETS.shrink.tidying / 20) * Math.min(1, this.plan.directed);
    await this.phase(
      'tidy',
      (step, input) =>
        step === 0 && closest ? this.executor.run(tidy, { ...input, closest, work }, this.plan.signal) : undefined,
      async (tidied) => {
        this.closestCalls.splice(0, Infinity, tidied);
        return true;
      },
    );
  }

  get exactClosestCall(): ClosestCall | undefined {
    return leastBy(
      this.closestCalls.filter(({ noise }) => noise === 0),
      ({ slack, value }) => closeness(slack + 1, value),
    );
  }

  /** `absorb` says whether the phase has done enough. Each step may examine and then confirm, with half its budget each. */
  private async phase<Result>(
    name: string,
    start: (step: number, input: StepInput) => Promise<Result> | undefined,
    absorb: (result: Result, input: StepInput) => Promise<boolean>,
  ): Promise<void> {
    if (!this.canGoOn) return;
    const { subject, property, seed, width } = this.plan;
    const budget = shareOf(this.plan.budget, this.phases++) / 2;
    const inputOf = (step: number): StepInput => ({
      subject,
      property,
      runSeed: seed,
      seed: `${seed}/${name}/${step}`,
      budget: shareOf(budget, step),
      deadline: this.searchUntil,
    });
    let step = 0;
    try {
      for await (const result of inOrder(width, (next) => start(next, inputOf(next))))
        if ((await absorb(result, inputOf(step++))) || !this.canGoOn) return;
    } catch (error) {
      if (!(error instanceof Untestable && error.obstacle.cause === 'time')) throw error;
      this.ranOutOfTime = true;
    }
  }

  private async confirm(
    { instance, parameters, witness }: StoredCase,
    input: StepInput,
    shrunkFrom = itemsIn({ instance }),
  ): Promise<Confirmation> {
    const { deadline, signal } = this.plan;
    // Counted first, in case the time runs out in the middle.
    this.unconfirmed++;
    const confirmation = await this.executor.run(
      shrinkAndConfirm,
      { ...input, violation: { instance, parameters, witness }, deadline },
      signal,
    );
    const { counterexample, isExcused } = confirmation;
    if (counterexample) this.finding = { counterexample, shrunkFrom };
    if (counterexample || isExcused) this.unconfirmed--;
    if (isExcused) this.tally.excused++;
    return confirmation;
  }
}
