import type { Finding } from '../checks/certificate.js';
import { type Property, propertyOf } from '../checks/witness.js';
import type { Limits } from '../families/common/space.js';
import { fromInstanceFile, type InstanceFile } from '../families/instance-file.js';
import { addCounts } from '../generate/coverage.js';
import { WORK_SECOND } from '../math/allowance.js';
import { shareOf } from '../math/confidence.js';
import { type ClimbPlan, explorationPlans, glancePlans, surveyPlans } from '../search/climb-plans.js';
import { type ClosestCall, climbProperty } from '../search/directed.js';
import { compareProblems } from '../shrink/passes.js';
import { type Executor, inOrder, type Subject } from '../workers/executor.js';
import {
  type BatchResult,
  closeness,
  emptyTally,
  examineBatch,
  type Source,
  type Suspect,
  settleSuspect,
  type Tally,
} from './jobs.js';

/** The checking of one property of one scheme. Lanes share nothing, so any number of workers gives one result. */
export interface PropertyPlan {
  readonly subject: Subject;
  readonly property: Property;
  readonly seed: number;
  /** This propertyRun's share of the false-alarm budget. */
  readonly budget: number;
  readonly margin: number;
  readonly deadline: number;
  readonly limits: Limits;
  /** Rounds of the directed phase. Less than one round shortens every climb. */
  readonly directed: number;
  /** How many jobs may run ahead. */
  readonly width: number;
  readonly signal?: AbortSignal;
  onProgress?(instances: number): void;
}

export interface Settled {
  readonly finding: Finding;
  /** The number of items before shrinking. */
  readonly shrunkFrom: number;
}

const BATCH = 5;
/** Without `--runs`: this many instances, or fewer of a scheme that is dear to check, but never under the least. */
const DEFAULT_RUNS = { most: 300, least: 15, work: 0.3 * WORK_SECOND };
/** Under a time limit, this share of it is kept for shrinking. */
const SHRINKING_SHARE = 0.15;

export class PropertyRun {
  readonly tally: Tally = emptyTally();
  /** Its property is another one when the scheme crashed, or contradicted its declarations. */
  settled: Settled | undefined;
  /** The summit of the directed phase, and how many problems that read. */
  summit: ClosestCall | undefined;
  searched = 0;
  /** Suspected violations that could be neither confirmed nor cleared. */
  unconfirmed = 0;
  emptyDomain: string | undefined;
  ranOutOfTime = false;
  private readonly searchUntil: number;

  constructor(
    private readonly executor: Executor,
    readonly plan: PropertyPlan,
  ) {
    const { deadline } = plan;
    this.searchUntil = deadline === Infinity ? deadline : deadline - SHRINKING_SHARE * (deadline - Date.now());
  }

  /** Examines what `sourceOf` gives for step 0, 1, 2, ..., until that ends, `isEnough`, or a violation is confirmed. */
  async examine(
    phase: string,
    sourceOf: (step: number) => Source | undefined,
    isEnough: () => boolean = () => false,
  ): Promise<void> {
    const { property, margin, width, signal } = this.plan;
    const start = (step: number): Promise<BatchResult> | undefined => {
      const source = sourceOf(step);
      return (
        source && this.executor.run(examineBatch, { ...this.share(phase, step), property, margin, source }, signal)
      );
    };
    let step = 0;
    for await (const { tally, suspect, emptyDomain, isPartial } of inOrder(width, start)) {
      this.absorb(tally);
      this.emptyDomain ??= emptyDomain;
      this.ranOutOfTime ||= isPartial === true;
      if (suspect && !(await this.settle(suspect, phase, step))) this.tally.undecided++;
      step++;
      if (this.settled || emptyDomain || this.ranOutOfTime || this.unconfirmed > 2 || isEnough()) return;
    }
  }

  /** Generated instances, with a glance at the smallest tight places after the first batch. */
  async generate(runs?: number): Promise<void> {
    const total = runs ?? DEFAULT_RUNS.most;
    const { tally, plan } = this;
    const batch = (step: number): Source | undefined =>
      step * BATCH < total
        ? { kind: 'generated', count: Math.min(BATCH, total - step * BATCH), limits: plan.limits }
        : undefined;
    const isEnough = (): boolean =>
      runs === undefined && tally.instances >= DEFAULT_RUNS.least && tally.work >= DEFAULT_RUNS.work;
    await this.examine('first', (step) => (step === 0 ? batch(0) : undefined));
    if (this.canGoOn) await this.climb('glance', glancePlans(plan.property, plan.limits));
    if (this.canGoOn) await this.examine('generated', (step) => batch(step + 1), isEnough);
  }

  get canGoOn(): boolean {
    return !this.settled && !this.ranOutOfTime && !this.emptyDomain;
  }

  /** The directed phase visits the classical tight places. */
  survey(): Promise<void> {
    const { property, limits } = this.plan;
    return this.climb('classical', surveyPlans(property, limits));
  }

  /** It goes on with climbs at several sizes. */
  explore(): Promise<void> {
    const { property, limits, directed } = this.plan;
    const plans = explorationPlans(property, limits);
    return this.climb('directed', Array.from({ length: Math.ceil(directed) }, () => plans).flat());
  }

  /** Examines earlier counterexamples, and climbs from them. */
  async revisit(instances: readonly InstanceFile[]): Promise<void> {
    if (instances.length === 0) return;
    await this.examine('saved', (step) => (step === 0 ? { kind: 'given', instances, effort: 'generated' } : undefined));
    if (!this.settled)
      await this.climb('saved-climb', [{ starts: instances, limits: this.plan.limits, work: 0.05 * WORK_SECOND }]);
  }

  /** Takes another propertyRun's finding if this has none, or a larger one. */
  adopt({ settled, unconfirmed }: PropertyRun): void {
    this.unconfirmed += unconfirmed;
    const problemOf = ({ finding }: Settled) => fromInstanceFile(finding.instance);
    const isOwn = (candidate: Settled): boolean => propertyOf(candidate.finding.witness) === this.plan.property;
    if (
      settled &&
      (!this.settled || (isOwn(settled) && compareProblems(problemOf(settled), problemOf(this.settled)) < 0))
    )
      this.settled = settled;
  }

  private async climb(phase: string, plans: readonly ClimbPlan[]): Promise<void> {
    const { property, width, signal, directed } = this.plan;
    if (directed === 0) return;
    const start = (step: number) =>
      plans[step] &&
      this.executor.run(
        climbProperty,
        {
          ...plans[step],
          ...this.share(phase, step),
          work: plans[step].work * Math.min(1, directed),
          property,
          stopsEarly: true,
          valueWeight: 0,
        },
        signal,
      );
    let step = 0;
    for await (const { summit, evaluated } of inOrder(width, start)) {
      this.searched += evaluated;
      this.plan.onProgress?.(evaluated);
      if (summit && summit.noise === 0 && (!this.summit || summit.slack < this.summit.slack - 1e-12))
        this.summit = summit;
      if (summit?.violated && summit.witness)
        await this.settle({ instance: summit.instance, witness: summit.witness }, phase, step);
      step++;
      this.ranOutOfTime ||= step < plans.length && Date.now() >= this.searchUntil;
      if (this.settled || this.ranOutOfTime) return;
    }
  }

  /** A propertyRun has at most five phases, and each step of one may examine and then confirm. */
  private share(phase: string, step: number) {
    const { subject, seed, budget } = this.plan;
    return {
      subject,
      seed: `${seed}/${phase}/${step}`,
      budget: shareOf(budget / 10, step),
      deadline: this.searchUntil,
    };
  }

  private async settle(suspect: Suspect, phase: string, step: number): Promise<boolean> {
    const { deadline, signal } = this.plan;
    const finding = await this.executor.run(
      settleSuspect,
      { ...suspect, ...this.share(phase, step), deadline },
      signal,
    );
    if (finding) this.settled = { finding, shrunkFrom: suspect.instance.x.length };
    else this.unconfirmed++;
    return finding !== undefined;
  }

  private absorb(part: Tally): void {
    const { tally } = this;
    for (const key of ['instances', 'undecided', 'vacuous', 'work'] as const) tally[key] += part[key];
    addCounts(tally.methods, part.methods);
    addCounts(tally.coverage, part.coverage);
    if (part.closest && (!tally.closest || closeness(part.closest) < closeness(tally.closest)))
      tally.closest = part.closest;
    this.plan.onProgress?.(part.instances);
  }
}
