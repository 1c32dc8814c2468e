// A search is a run that is kept on disk as it goes: it may take up a checkpoint, and ends by measuring its closest call.

import { now } from '../../core/math/clock.js';
import { DEFAULT_FALSE_ALARM, shareOf } from '../../core/math/confidence.js';
import type { SchemeModel } from '../../measure/bounds/model.js';
import type { InstanceFile } from '../../model/families/instance-file.js';
import { withFormat } from '../../model/families/instance-file.js';
import { taintsFindings } from '../../schemes/plugin/obstacle.js';
import type { ClosestCall } from '../../search/objective.js';
import type { Target } from '../../search/target.js';
import { Checkpoint } from '../engine/checkpoint.js';
import { jobStopper, untilObstacle } from '../engine/obstacles.js';
import { RESULT_FORMAT, type RunOptions } from '../engine/options.js';
import { activityOf, LAST_MOMENT_MS, Run, type RunSettings } from '../engine/run.js';
import { emptyState, type RunState, reportedOf } from '../engine/state.js';
import type { Known, Schedule, Step } from '../engine/step.js';
import type { Subject } from '../engine/subject.js';
import { instanceToTidy, weakestOf } from '../engine/weakest.js';
import type { Executor } from '../engine/workers/executor.js';
import type { SearchScope } from '../schedules/rounds.js';
import { tidyLowestStep } from '../steps/closest-call.js';
import { resumeStep } from '../steps/resume.js';
import { save } from '../steps/save.js';
import { type Campaign, type SearchResult, type Standing, stateFile } from './search-state.js';

type Outcome = Pick<Standing, 'verdict' | 'reason'>;

/** What a search looks for: the worst case of a scheme, or the instance that is hardest for every scheme. */
export interface Goal {
  /** What its campaigns have in place of a property. */
  readonly name?: string;
  readonly defaultItems: number;
  rounds(known: Known, scope: SearchScope): Schedule;
  /** Makes a result of the summit. */
  closingStep(summit: ClosestCall, campaign: Campaign): Step;
  /** For the progress line. */
  summitText(summit: ClosestCall): string;
  verdictOf(state: RunState, property: Target['property']): Outcome;
}

interface Setup {
  readonly goal: Goal;
  readonly executor: Executor;
  readonly subject: Subject;
  readonly property: Target['property'];
  readonly campaign: Campaign;
  readonly model?: SchemeModel;
  readonly pattern?: InstanceFile;
  /** The checkpoint to go on from. */
  readonly earlier?: RunState;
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
/** The false-alarm probability is shared equally by the rounds, the looks at the pattern, and the steps outside the rounds. */
const FALSE_ALARM = DEFAULT_FALSE_ALARM / 3;
/** Two that resume a search, and two that close it. */
const MOST_STEPS_OUTSIDE = 4;
export const NOTHING_READ = 'no instance could be read: the domain may be empty, or the time too short';
const INTERRUPTED: Outcome = { verdict: 'undecided', reason: 'it was interrupted; --resume goes on' };

export async function runSearch(setup: Setup, options: Options): Promise<SearchResult> {
  const { goal, executor, subject, property, campaign, pattern, earlier, deadline } = setup;
  const { out, runs = Infinity, steps = Infinity, maxItems, onNote, onProgress } = options;
  const { seed, items } = campaign;
  const { workers } = executor;
  const shard = { index: options.shard?.index ?? 1, of: campaign.shards };
  const checkpoint = new Checkpoint(out && stateFile(out, campaign, shard.index, options.shard !== undefined), onNote);
  const falseAlarmOutside = shareOf(FALSE_ALARM / MOST_STEPS_OUTSIDE, shard.index - 1);
  let state: RunState = { ...(earlier ?? emptyState()), stop: undefined, best: null };
  const stepsDone = state.steps;

  const standingOf = (end?: Partial<Standing>): Standing => ({
    format: RESULT_FORMAT,
    kind: 'search',
    verdict: state.smallest ? 'refuted' : 'undecided',
    seed,
    campaign,
    model: setup.model,
    shard: shard.index,
    finished: false,
    ...end,
  });
  const writeCheckpoint = (): void => checkpoint.write({ ...standingOf(), ...state, best: state.summit });

  function onChange(run: Run): void {
    const isNewFinding = run.state.smallest !== state.smallest;
    state = run.state;
    const summit = state.summit ? `, best ${goal.summitText(state.summit)}` : '';
    onProgress?.({ label: `instances${activityOf([run]) || summit}`, done: state.instances, total: options.runs });
    if (isNewFinding || checkpoint.isDue) writeCheckpoint();
  }

  function runFromHere(signal?: AbortSignal): Run {
    const settings: RunSettings = {
      subject,
      property,
      seed,
      limits: { maxItems, maxK: campaign.k ?? undefined },
      falseAlarm: FALSE_ALARM,
      deadline,
      searchUntil: Math.max(setup.searchUntil, now() + LAST_MOMENT_MS),
      firstStepMs: LAST_MOMENT_MS,
      ...(workers > 1 && { width: 2 * workers, mostAhead: MOST_STEPS_AHEAD * workers }),
      isDone: ({ instances, steps: done }) =>
        instances >= runs || done - stepsDone >= steps || (instances === 0 && done - stepsDone > MOST_EMPTY_STEPS),
      keep: (counterexample) => save(counterexample, subject.path, options),
      signal,
      onChange,
    };
    return new Run(executor, settings, state);
  }

  const obstacle = await untilObstacle(async () => {
    for (const field of ['smallest', 'worst'] as const) {
      const found = state[field];
      if (found) await runFromHere().perform(`resume/${field}`, resumeStep(field, found, onNote), falseAlarmOutside);
    }
    writeCheckpoint();
    // Steps run far ahead, and those that are never read must not hold up the last one.
    const stopper = jobStopper();
    const run = runFromHere(stopper.signal);
    await run.follow(goal.rounds(run, { items, shard, stepsDone, pattern })).finally(() => stopper.abort());
    writeCheckpoint();
    if (state.summit) await runFromHere().perform('best', goal.closingStep(state.summit, campaign), falseAlarmOutside);
    // Growth may have come lower than any climb.
    const lowest = goal.name === undefined && !state.smallest && now() < deadline && instanceToTidy(state);
    if (lowest && lowest !== state.best?.instance)
      await runFromHere().perform('tidy', tidyLowestStep(lowest, 1), falseAlarmOutside);
  });

  // The time is a search's budget, so to use it up is to finish.
  const finished = obstacle !== undefined || state.stop !== 'interruption';
  const findings = taintsFindings(obstacle)
    ? { smallest: null, worst: null }
    : { worst: state.worst ?? state.smallest };
  state = { ...state, ...findings, ...(obstacle && { best: state.summit }) };
  if (goal.name === undefined) state = { ...state, weakest: weakestOf(state) };
  const outcome = obstacle
    ? { obstacle, reason: obstacle.message }
    : finished || state.smallest
      ? goal.verdictOf(state, property)
      : INTERRUPTED;
  const standing = standingOf({ ...outcome, finished });
  checkpoint.write({ ...standing, ...state });
  // A shard exists to leave its file, so one that cannot has failed, unless it has a refutation to show.
  if (checkpoint.error && options.shard && !state.smallest) throw checkpoint.error;
  return withFormat({ ...standing, ...reportedOf(state) });
}
