import { setMaxListeners } from 'node:events';
import { BUDGETS } from '../budgets.js';
import { itemsIn } from '../checks/case.js';
import { verdictOf } from '../checks/verdict.js';
import { InputError } from '../errors.js';
import type { Counterexample } from '../evidence/counterexample.js';
import { writeJson } from '../evidence/files.js';
import { decimal } from '../evidence/sentences.js';
import { DEFAULT_FALSE_ALARM, shareOf } from '../math/confidence.js';
import type { Obstacle } from '../plugin/obstacle.js';
import { taintsFindings, Untestable } from '../plugin/obstacle.js';
import type { ClimbReport } from '../search/directed.js';
import { rankOf } from '../search/directed.js';
import type { Target } from '../search/target.js';
import type { Executor } from '../workers/executor.js';
import { inOrder } from '../workers/in-order.js';
import type { RunOptions } from './options.js';
import { RESULT_FORMAT } from './options.js';
import { searchPlanAt } from './search-plans.js';
import type { Campaign, SearchResult } from './search-state.js';
import { stateFile } from './search-state.js';
import { climb } from './steps/climb.js';
import { measure } from './steps/closest-call.js';
import { shrinkAndConfirm, withGrace } from './steps/confirm.js';
import { caseOf, reconfirm } from './steps/replay.js';
import type { Found } from './steps/save.js';
import { save } from './steps/save.js';
import type { StepInput, Subject } from './subject.js';

export interface CampaignOptions extends RunOptions {
  readonly runs?: number;
  /** Stop after this many climbs. */
  readonly steps?: number;
  readonly maxItems?: number;
  readonly shard?: { readonly index: number };
  readonly signal?: AbortSignal;
}

const CHECKPOINT_EVERY_MS = 1000;
/** Steps that test nothing before the search is taken to have nothing to test. */
const MOST_EMPTY_STEPS = 6;
/** For each worker. A search for a limit takes as long as dozens of other steps, which must not wait for it. */
const MOST_STEPS_AHEAD = 64;
/** What a first step, and the last measurement, get even when the time is up. */
const LAST_MOMENT_MS = 500;

/** The state of one search, kept on disk as it goes. */
export class CampaignRun {
  private state: SearchResult;
  private savedAt = 0;
  /** Why the checkpoint could not be written, the last time that was tried. */
  private writeError: InputError | undefined;

  constructor(
    private readonly executor: Executor,
    private readonly subject: Subject,
    private readonly campaign: Campaign,
    private readonly options: CampaignOptions,
    private readonly earlier?: SearchResult,
  ) {
    const { steps = 0, instances = 0, undecided = 0, vacuous = 0, mostItems = 0, summit = null, trend } = earlier ?? {};
    const counts = { steps, instances, undecided, vacuous, mostItems };
    const shard = options.shard?.index ?? 1;
    this.state = {
      format: RESULT_FORMAT,
      kind: 'search',
      verdict: 'undecided',
      seed: campaign.seed,
      campaign,
      shard,
      finished: false,
      ...counts,
      best: summit,
      summit,
      trend,
      smallest: null,
      worst: null,
    };
  }

  /** A checkpoint's findings are starting points: each stands only if it is confirmed again. */
  async resume(deadline: number): Promise<void> {
    for (const key of ['smallest', 'worst'] as const) {
      const found = this.earlier?.[key];
      const input = withGrace(this.inputAt(this.indexOf(0), `resume/${key}`, deadline));
      const counterexample =
        found &&
        (await this.executor.run(reconfirm, {
          ...input,
          budget: input.budget / 4,
          saved: [caseOf(found.counterexample)],
        }));
      if (counterexample) this.state = { ...this.state, [key]: this.keep(counterexample) };
      else if (found)
        this.options.onNote?.(`the checkpoint's ${key} counterexample was not confirmed again, and is left out`);
    }
    this.update({}, true);
  }

  async climb(until: number, deadline: number): Promise<void> {
    const { runs = Infinity, steps: mostSteps = Infinity, signal, maxItems } = this.options;
    const { workers } = this.executor;
    const stopper = new AbortController();
    setMaxListeners(0, stopper.signal);
    signal?.addEventListener('abort', () => stopper.abort(), { once: true });
    const first = this.state.steps;
    const isDone = (): boolean => this.state.instances >= runs || signal?.aborted === true;
    const start = (step: number): Promise<ClimbReport> | undefined => {
      if (isDone() || step >= mostSteps || (step > 0 && Date.now() >= until)) return undefined;
      const index = this.indexOf(first + step);
      const input = this.inputAt(
        index,
        `search/${index}`,
        Math.max(until, step === 0 ? Date.now() + LAST_MOMENT_MS : 0),
      );
      return this.executor.run(
        climb,
        { ...searchPlanAt(this.campaign, index, maxItems === undefined), ...input },
        stopper.signal,
      );
    };
    try {
      const reports = workers === 1 ? inOrder(1, start) : inOrder(2 * workers, start, MOST_STEPS_AHEAD * workers);
      for await (const report of reports) {
        await this.absorb(report, deadline);
        if (isDone() || (this.state.instances === 0 && this.state.steps > MOST_EMPTY_STEPS)) break;
      }
    } catch (error) {
      if (!signal?.aborted && !(error instanceof Untestable && error.obstacle.cause === 'time')) throw error;
    } finally {
      stopper.abort();
    }
  }

  async conclude(deadline: number): Promise<SearchResult> {
    const { summit, instances, undecided = 0, vacuous = 0 } = this.state;
    const finished = !this.options.signal?.aborted;
    this.update({}, true);
    const input = this.inputAt(this.indexOf(0), 'best', Math.max(finished ? deadline : 0, Date.now() + LAST_MOMENT_MS));
    const measured =
      summit &&
      (await this.executor.run(measure, {
        ...input,
        budget: input.budget / 2,
        closest: summit,
        work: BUDGETS.shrink.tidying,
      }));
    const worst = measured?.counterexample
      ? this.keep(measured.counterexample)
      : (this.state.worst ?? this.state.smallest);
    const smallest = this.state.smallest ?? worst;
    const counts = {
      decided: instances - undecided,
      undecided,
      vacuous,
      unconfirmed: Number(measured?.best.violated ?? false),
    };
    const own = verdictOf(
      counts,
      input.property,
      'no instance could be read: the domain may be empty, or the time too short',
    );
    const interrupted = { verdict: 'undecided', reason: own.reason ?? 'it was interrupted; --resume goes on' } as const;
    return this.finish({
      ...(smallest ? { verdict: 'refuted' } : finished ? own : interrupted),
      finished,
      best: measured?.best ?? null,
      smallest,
      worst,
    });
  }

  abandon(obstacle: Obstacle): SearchResult {
    const withdrawn = taintsFindings(obstacle) && { verdict: 'undecided' as const, smallest: null, worst: null };
    return this.finish({ obstacle, reason: obstacle.message, finished: true, ...withdrawn });
  }

  /** A shard exists to leave its file, so one that cannot has failed, unless it has a refutation to show. */
  private finish(changes: Partial<SearchResult>): SearchResult {
    this.update(changes, true);
    if (this.writeError && this.options.shard && !this.state.smallest) throw this.writeError;
    return this.state;
  }

  private indexOf(step: number): number {
    return step * this.campaign.shards + (this.state.shard ?? 1) - 1;
  }

  /** A step may accuse once, after shrinking, and a shard's first step also pays for resuming and the last measurement. */
  private inputAt(index: number, name: string, deadline: number): StepInput {
    const { seed, property } = this.campaign;
    return {
      subject: this.subject,
      property: property as Target['property'],
      runSeed: seed,
      seed: `${seed}/${name}`,
      budget: shareOf(DEFAULT_FALSE_ALARM / 3, index),
      deadline,
    };
  }

  private keep(counterexample: Counterexample): Found {
    return save(counterexample, this.subject.path, this.options);
  }

  private async absorb({ closest, trend = this.state.trend, ...read }: ClimbReport, deadline: number): Promise<void> {
    const { smallest, summit, steps, instances, undecided = 0, vacuous = 0, mostItems } = this.state;
    const isWithin = closest && (closest.violated || itemsIn(closest) <= this.campaign.items);
    if (isWithin && (!summit || rankOf(closest) < rankOf(summit))) this.update({ summit: closest, best: closest });
    if (closest?.violated && (!smallest || itemsIn(closest) < itemsIn(smallest.counterexample))) {
      const input = { ...this.inputAt(this.indexOf(steps), `smallest/${steps}`, deadline), violation: closest };
      const { counterexample } = await this.executor.run(shrinkAndConfirm, input, this.options.signal);
      if (counterexample) this.update({ smallest: this.keep(counterexample), verdict: 'refuted' }, true);
    }
    this.update({
      steps: steps + 1,
      instances: instances + read.evaluated,
      undecided: undecided + read.undecided,
      vacuous: vacuous + read.vacuous,
      mostItems: Math.max(mostItems, read.mostItems),
      trend,
    });
  }

  private update(changes: Partial<SearchResult>, mustSave = false): void {
    const { out, shard, runs, onProgress, onNote } = this.options;
    this.state = { ...this.state, ...(this.state.smallest && { verdict: 'refuted' }), ...changes };
    const { summit, instances } = this.state;
    onProgress?.({
      label: `instances${summit ? `, best ${decimal(summit.value)} against ${decimal(summit.claim)}` : ''}`,
      done: instances,
      total: runs,
    });
    if (out === undefined || (!mustSave && Date.now() - this.savedAt < CHECKPOINT_EVERY_MS)) return;
    this.savedAt = Date.now();
    try {
      writeJson(stateFile(out, this.campaign, shard?.index ?? 1, shard !== undefined), this.state);
      this.writeError = undefined;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (!this.writeError) onNote?.(`the search goes on without a checkpoint: ${error.message}`);
      this.writeError = error;
    }
  }
}
