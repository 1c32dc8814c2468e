// A search is a run that is kept on disk as it goes: it may take up a checkpoint, and ends by measuring its closest call.

import { setMaxListeners } from 'node:events';
import { itemsIn } from '../../checks/case.js';
import { DEFAULT_MARGIN } from '../../checks/trial.js';
import { verdictOf } from '../../checks/verdict.js';
import { BUDGETS } from '../../core/budgets.js';
import { now } from '../../core/math/clock.js';
import { DEFAULT_FALSE_ALARM, shareOf } from '../../core/math/confidence.js';
import { decimal } from '../../core/notation/digits.js';
import type { Counterexample } from '../../evidence/counterexample.js';
import type { Bound } from '../../evidence/impossibility.js';
import type { InstanceFile } from '../../model/families/instance-file.js';
import { taintsFindings } from '../../schemes/plugin/obstacle.js';
import type { ClosestCall } from '../../search/objective.js';
import type { Target } from '../../search/target.js';
import { Checkpoint } from '../engine/checkpoint.js';
import type { RunOptions } from '../engine/options.js';
import { RESULT_FORMAT, withFormat } from '../engine/options.js';
import type { Stop } from '../engine/run.js';
import { activityOf, Run, STOP_REASONS, untilObstacle } from '../engine/run.js';
import type { StepInput, Subject } from '../engine/subject.js';
import type { Executor } from '../engine/workers/executor.js';
import { runOrWindUp } from '../engine/workers/interruption.js';
import { searchRounds } from '../schedules/check.js';
import { measure } from '../steps/closest-call.js';
import { withGrace } from '../steps/confirm.js';
import { caseOf, reconfirm } from '../steps/replay.js';
import type { Found } from '../steps/save.js';
import { save } from '../steps/save.js';
import type { Campaign, SearchResult } from './search-state.js';
import { stateFile } from './search-state.js';

/** What a search looks for, if that is not a violation. */
export interface Aim {
  readonly name: string;
  readonly defaultItems: number;
  readonly rounds: typeof searchRounds;
  conclude(executor: Executor, best: ClosestCall, campaign: Campaign, input: StepInput): Promise<Bound | undefined>;
}

interface Setup {
  readonly aim?: Aim;
  readonly executor: Executor;
  readonly subject: Subject;
  readonly campaign: Campaign;
  readonly pattern?: InstanceFile;
  /** The checkpoint to go on from. */
  readonly earlier?: SearchResult;
  readonly searchUntil: number;
  readonly deadline: number;
}

interface Options extends RunOptions {
  readonly runs?: number;
  readonly steps?: number;
  readonly maxItems?: number;
  readonly shard?: { readonly index: number };
}

/** Steps that test nothing before the search is taken to have nothing to test. */
const MOST_EMPTY_STEPS = 6;
/** For each worker. One step may take as long as dozens of others, which must not wait for it. */
const MOST_STEPS_AHEAD = 64;
/** What a first step, and the last measurement, get even when the time is up. */
const LAST_MOMENT_MS = 500;
/** The false-alarm probability is shared equally by the rounds, the looks at the pattern, and the steps outside the run. */
const FALSE_ALARM = DEFAULT_FALSE_ALARM / 3;
const NOTHING_READ = 'no instance could be read: the domain may be empty, or the time too short';
const INTERRUPTED = 'it was interrupted; --resume goes on';

export async function runSearch(setup: Setup, options: Options): Promise<SearchResult> {
  const { aim, executor, subject, campaign, pattern, earlier, deadline } = setup;
  const { out, runs = Infinity, steps = Infinity, maxItems, onNote, onProgress } = options;
  const { seed, items } = campaign;
  const property = aim ? 'balancedness' : (campaign.property as Target['property']);
  const shard = { index: options.shard?.index ?? 1, of: campaign.shards };
  const stepsDone = earlier?.steps ?? 0;
  const checkpoint = new Checkpoint(out && stateFile(out, campaign, shard.index, options.shard !== undefined), onNote);
  const keep = (counterexample: Counterexample): Found => save(counterexample, subject.path, options);
  const inputFor = (name: string, until: number): StepInput => ({
    subject,
    property,
    runSeed: seed,
    seed: `${seed}/${name}`,
    falseAlarm: shareOf(FALSE_ALARM / 3, shard.index - 1),
    deadline: until,
  });
  let state: SearchResult = {
    format: RESULT_FORMAT,
    kind: 'search',
    verdict: 'undecided',
    seed,
    campaign,
    shard: shard.index,
    finished: false,
    steps: stepsDone,
    instances: earlier?.instances ?? 0,
    undecided: earlier?.undecided ?? 0,
    vacuous: earlier?.vacuous ?? 0,
    mostItems: earlier?.mostItems ?? 0,
    best: earlier?.summit ?? null,
    summit: earlier?.summit ?? null,
    trend: earlier?.trend,
    // A checkpoint from before rounds built on each other has only its one closest call.
    calls: earlier?.calls ?? { earlier: earlier?.summit?.violated === false ? [earlier.summit] : [], recent: [] },
    smallest: null,
    worst: null,
  };

  /** A checkpoint's findings are starting points: each stands only if it is confirmed again. */
  async function confirmEarlier(): Promise<void> {
    for (const key of ['smallest', 'worst'] as const) {
      const found = earlier?.[key];
      if (!found) continue;
      const input = { ...withGrace(inputFor(`resume/${key}`, deadline)), saved: [caseOf(found.counterexample)] };
      const counterexample = await (executor.uninterrupted ?? executor).run(reconfirm, input);
      if (counterexample) state = { ...state, [key]: keep(counterexample), verdict: 'refuted' };
      else onNote?.(`the checkpoint's ${key} counterexample was not confirmed again, and is left out`);
    }
  }

  async function climb(): Promise<Stop | undefined> {
    const stopper = new AbortController();
    const { workers } = executor;
    const run: Run = new Run(executor, {
      subject,
      property,
      seed,
      limits: { maxItems, maxK: campaign.k ?? undefined },
      directed: 1,
      falseAlarm: FALSE_ALARM,
      margin: DEFAULT_MARGIN,
      deadline,
      searchUntil: Math.max(setup.searchUntil, now() + LAST_MOMENT_MS),
      ...(workers === 1 ? { width: 1 } : { width: 2 * workers, mostAhead: MOST_STEPS_AHEAD * workers }),
      search: {
        reportedItems: Math.max(items, pattern?.x.length ?? 0),
        isEnough: () =>
          state.instances >= runs ||
          state.steps - stepsDone >= steps ||
          (state.instances === 0 && state.steps > MOST_EMPTY_STEPS),
      },
      signal: stopper.signal,
      onStep: record,
      onConfirm: record,
    });
    const { instances, undecided = 0, vacuous = 0, mostItems, summit, trend, calls = run.calls, smallest } = state;
    Object.assign(run.climbed, { steps: stepsDone, instances, undecided, vacuous, mostItems });
    Object.assign(run, { nearest: summit ?? undefined, trend, calls });
    let kept = smallest?.counterexample;
    run.finding = kept && { counterexample: kept, shrunkFrom: itemsIn(kept) };

    function record(): void {
      const { climbed, nearest = null, trend, calls, finding } = run;
      const isNew = finding && finding.counterexample !== kept;
      kept = finding?.counterexample;
      state = { ...state, ...climbed, best: nearest, summit: nearest, trend, calls };
      if (isNew) state = { ...state, verdict: 'refuted', smallest: keep(finding.counterexample) };
      const best = nearest ? `, best ${decimal(nearest.value)}${aim ? '' : ` against ${decimal(nearest.claim)}`}` : '';
      onProgress?.({ label: `instances${activityOf([run]) || best}`, done: climbed.instances, total: options.runs });
      if (isNew || checkpoint.isDue) checkpoint.write(state);
    }

    try {
      setMaxListeners(0, stopper.signal);
      await run.follow((aim?.rounds ?? searchRounds)(run, { items, shard, stepsDone, pattern }));
      return run.stop;
    } finally {
      stopper.abort();
      record();
    }
  }

  /** The time is a search's budget, so to use it up is to finish. */
  async function conclude(stop: Stop | undefined): Promise<void> {
    const { summit: closest, instances, undecided = 0, vacuous = 0 } = state;
    const finished = stop !== 'interruption';
    const input = inputFor('best', Math.max(deadline, now() + LAST_MOMENT_MS));
    if (aim) {
      const bound = closest && (await aim.conclude(executor, closest, campaign, input));
      const reason = finished ? (bound ? undefined : NOTHING_READ) : INTERRUPTED;
      state = { ...state, ...bound, verdict: bound ? 'passed' : 'undecided', reason, finished, best: null };
      return;
    }
    const measured =
      closest && (await runOrWindUp(executor, measure, { ...input, closest, work: BUDGETS.shrink.tidying }));
    const worst = measured?.counterexample ? keep(measured.counterexample) : (state.worst ?? state.smallest);
    const smallest = state.smallest ?? worst;
    const unconfirmed = Number(measured?.best.violated ?? false);
    const own = verdictOf({ decided: instances - undecided, undecided, vacuous, unconfirmed }, property, NOTHING_READ);
    const reason = finished ? stop === 'call' && STOP_REASONS.call : INTERRUPTED;
    const verdict: Pick<SearchResult, 'verdict' | 'reason'> = smallest
      ? { verdict: 'refuted' }
      : reason
        ? { verdict: 'undecided', reason }
        : own;
    state = { ...state, ...verdict, finished, best: measured?.best ?? null, smallest, worst };
  }

  const obstacle = await untilObstacle(async () => {
    await confirmEarlier();
    checkpoint.write(state);
    const stop = await climb();
    checkpoint.write(state);
    await conclude(stop);
  });
  const withdrawn = taintsFindings(obstacle) && ({ verdict: 'undecided', smallest: null, worst: null } as const);
  if (obstacle) state = { ...state, obstacle, reason: obstacle.message, finished: true, ...withdrawn };
  checkpoint.write(state);
  // A shard exists to leave its file, so one that cannot has failed, unless it has a refutation to show.
  if (checkpoint.error && options.shard && !state.smallest) throw checkpoint.error;
  return withFormat({ ...state, calls: undefined });
}
