import { setMaxListeners } from 'node:events';
import { type Counterexample, decimal } from '../evidence/counterexample.js';
import { writeJson } from '../evidence/files.js';
import { saveCounterexample } from '../evidence/store.js';
import { WORK_SECOND } from '../math/allowance.js';
import { DEFAULT_FALSE_ALARM, shareOf } from '../math/confidence.js';
import type { Obstacle } from '../plugin/obstacle.js';
import { type ClimbJob, rankOf } from '../search/directed.js';
import type { JobSettings } from '../shrink/violation.js';
import { inOrder } from '../workers/executor.js';
import { RESULT_FORMAT, type RunOptions } from './options.js';
import { type Campaign, type Found, type SearchResult, stateFile } from './search-state.js';
import type { Target } from './search-target.js';
import type { ClaimClosestCall } from './statement-search.js';

export interface CampaignOptions extends RunOptions {
  readonly runs?: number;
  readonly shard?: { readonly index: number };
  readonly signal?: AbortSignal;
  readonly pluginPath?: string;
}

const CHECKPOINT_EVERY_MS = 1000;
/** Past this many items a climb reads estimates, and starts from a small instance repeated side by side. */
const MOST_EXACT_ITEMS = 14;
/** Steps in a row that read nothing before the domain is taken to be empty. */
const MOST_EMPTY_STEPS = 6;

/** Step `index` of the whole campaign. Each is independent, so shards and workers may take them in any order. */
function climbAt({ items, k, property }: Campaign, index: number): Omit<ClimbJob, keyof JobSettings> {
  const small = Math.min(items, MOST_EXACT_ITEMS);
  const sizes = [items, small, Math.min(items, 3), Math.min(small, 6), items, Math.min(items, 4), Math.min(small, 9)];
  const maxItems = sizes[index % sizes.length];
  const first = property === 'monotonicity' ? 'chains' : 'classical';
  const isLarge = maxItems > MOST_EXACT_ITEMS;
  return {
    limits: { maxItems, maxK: k ?? undefined },
    starts: index === 0 ? first : index === 4 && (isLarge || first === 'chains') ? 'classical' : 'generated',
    repeats: isLarge && index > 0,
    work: (isLarge ? 0.2 + maxItems / 200 : 0.08 + 0.02 * maxItems) * WORK_SECOND,
    stopsEarly: false,
    byCodeOnly: index % 5 === 2 && !isLarge,
    // Half of the climbs prefer the lower of two equally tight values.
    valueWeight: index % 2 === 0 ? 0.02 : 1e-6,
  };
}

/** The state of one search, kept on disk as it goes. */
export class CampaignRun {
  private state: SearchResult;
  private savedAt = 0;

  constructor(
    private readonly target: Target,
    private readonly campaign: Campaign,
    private readonly options: CampaignOptions,
    earlier?: SearchResult,
  ) {
    const { steps = 0, instances = 0, mostItems = 0, summit = null, smallest = null, worst = null } = earlier ?? {};
    const shard = options.shard?.index ?? 1;
    this.state = {
      format: RESULT_FORMAT,
      kind: 'search',
      verdict: 'undecided',
      seed: campaign.seed,
      campaign,
      shard,
      finished: false,
      steps,
      instances,
      mostItems,
      best: summit,
      summit,
      smallest,
      worst,
    };
    this.update({}, true);
  }

  async climb(until: number, deadline: number): Promise<void> {
    const { runs = Infinity, signal } = this.options;
    const stopper = new AbortController();
    setMaxListeners(0, stopper.signal);
    signal?.addEventListener('abort', () => stopper.abort(), { once: true });
    const first = this.state.steps;
    const isDone = (): boolean => this.state.instances >= runs || signal?.aborted === true;
    const start = (step: number) => {
      const index = this.indexOf(first + step);
      return isDone() || (step > 0 && Date.now() >= until)
        ? undefined
        : this.target.climb(
            {
              ...climbAt(this.campaign, index),
              ...this.settings(index, Math.max(until, step === 0 ? Date.now() + 500 : 0)),
            },
            stopper.signal,
          );
    };
    // Steps finish at different speeds; running well ahead keeps every worker busy.
    const width = this.target.workers === 1 ? 1 : 3 * this.target.workers;
    try {
      for await (const { summit, evaluated, mostItems } of inOrder(width, start)) {
        await this.absorb(summit, deadline);
        const { steps, instances } = this.state;
        this.update({
          steps: steps + 1,
          instances: instances + evaluated,
          mostItems: Math.max(mostItems, this.state.mostItems),
        });
        if (isDone() || (this.state.instances === 0 && steps >= MOST_EMPTY_STEPS)) break;
      }
    } catch (error) {
      if (!signal?.aborted) throw error;
    } finally {
      stopper.abort();
    }
  }

  async conclude(deadline: number): Promise<SearchResult> {
    const { summit } = this.state;
    const finished = !this.options.signal?.aborted;
    this.update({}, true);
    const until = finished ? Math.max(deadline, Date.now() + 300) : Date.now() + 500;
    const measured = summit
      ? await this.target.measure(summit, {
          ...this.settings(this.indexOf(0), until),
          seed: `${this.campaign.seed}/best`,
        })
      : undefined;
    const worst = measured?.counterexample
      ? this.keep(measured.counterexample)
      : (this.state.worst ?? this.state.smallest);
    const smallest = this.state.smallest ?? worst;
    const reason = !summit
      ? 'no instance could be read: the domain may be empty, or the time too short'
      : summit.violated || measured?.best.violated
        ? 'a violation was suspected, but could not be confirmed within the budget'
        : finished
          ? undefined
          : 'it was interrupted; --resume goes on';
    const outcome = smallest
      ? { verdict: 'refuted' as const }
      : { verdict: reason ? ('undecided' as const) : ('passed' as const), reason };
    this.update({ ...outcome, finished, best: measured?.best ?? null, smallest, worst }, true);
    return this.state;
  }

  abandon(obstacle: Obstacle): SearchResult {
    this.update({ obstacle, reason: obstacle.message, finished: true }, true);
    return this.state;
  }

  private indexOf(step: number): number {
    return step * this.campaign.shards + (this.state.shard ?? 1) - 1;
  }

  /** A step may accuse once, after shrinking, and a shard's first step also pays for the last measurement. */
  private settings(index: number, deadline: number): JobSettings {
    return { seed: `${this.campaign.seed}/search/${index}`, budget: shareOf(DEFAULT_FALSE_ALARM / 3, index), deadline };
  }

  private keep(counterexample: Counterexample): Found {
    const { out, pluginPath } = this.options;
    return out === undefined ? { counterexample, file: null } : saveCounterexample(out, counterexample, pluginPath);
  }

  private async absorb(summit: ClaimClosestCall | undefined, deadline: number): Promise<void> {
    if (!summit) return;
    if (!this.state.summit || rankOf(summit) < rankOf(this.state.summit)) this.update({ summit, best: summit });
    const itemsIn = (instance: ClaimClosestCall['instance']): number => instance?.x.length ?? 0;
    const { smallest, steps } = this.state;
    if (!summit.violated || (smallest && itemsIn(summit.instance) >= itemsIn(smallest.counterexample.instance))) return;
    const counterexample = await this.target.shrink(
      summit,
      {
        ...this.settings(this.indexOf(steps), deadline),
        seed: `${this.campaign.seed}/smallest/${steps}`,
      },
      this.options.signal,
    );
    if (counterexample) this.update({ smallest: this.keep(counterexample), verdict: 'refuted' }, true);
  }

  private update(changes: Partial<SearchResult>, mustSave = false): void {
    const { out, shard, runs, onProgress } = this.options;
    this.state = { ...this.state, ...(this.state.smallest && { verdict: 'refuted' }), ...changes };
    const { summit, instances } = this.state;
    onProgress?.({
      label: `instances${summit ? `, best ${decimal(summit.value)} against ${decimal(summit.claim)}` : ''}`,
      done: instances,
      total: runs,
    });
    if (out === undefined || (!mustSave && Date.now() - this.savedAt < CHECKPOINT_EVERY_MS)) return;
    writeJson(stateFile(out, this.campaign, shard?.index ?? 1, shard !== undefined), this.state);
    this.savedAt = Date.now();
  }
}
