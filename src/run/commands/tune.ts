// Finds where a scheme starts to fail as a parameter rises. Bisection follows the known counterexamples down, which is cheap
// but proves nothing where it finds none. The value at which they end then gets a plain `check`, and if that refutes it the
// bisection goes on below. Only that check can call a value passed.

import { claimedProperties } from '../../checks/registry.js';
import type { Verdict } from '../../checks/verdict.js';
import { DEFAULT_FALSE_ALARM, shareOf } from '../../core/math/confidence.js';
import type { Counterexample } from '../../evidence/counterexample.js';
import type { Limits } from '../../model/families/common/space.js';
import { withFormat } from '../../model/families/instance-file.js';
import type { SchemeDefinition } from '../../schemes/plugin/definition.js';
import type { Obstacle } from '../../schemes/plugin/obstacle.js';
import { taintsFindings } from '../../schemes/plugin/obstacle.js';
import { parameterNamed } from '../../schemes/plugin/parameters.js';
import type { Property } from '../../schemes/plugin/scheme.js';
import type { LoadedScheme } from '../engine/load-scheme.js';
import { untilObstacle } from '../engine/obstacles.js';
import type { RunOptions } from '../engine/options.js';
import { DEFAULT_SEED, deadlineOf, executorOf, RESULT_FORMAT } from '../engine/options.js';
import { Run } from '../engine/run.js';
import { STOP_REASONS } from '../engine/state.js';
import type { Variation } from '../engine/subject.js';
import { asLoadedScheme, schemeSubject, varied } from '../engine/subject.js';
import { fromHigherValues } from '../schedules/earlier-findings.js';
import { save } from '../steps/save.js';
import { type Attempt, wholeCheck } from './attempt.js';
import type { WeakestItem } from './result.js';

export interface TuneOptions extends RunOptions, Limits, Variation {
  readonly parameter: string;
  readonly property?: Property;
}

export interface TuneResult {
  readonly format: number;
  readonly scheme: string;
  readonly parameter: string;
  readonly seed: number;
  /** False if the time ran out, it was interrupted, or the scheme had to be stopped. `stoppedAt` is the value then. */
  readonly finished: boolean;
  readonly stoppedAt?: number;
  /** Why it did not finish, or why the last check was undecided. */
  readonly reason?: string;
  /** The least value that was refuted. */
  readonly refutedAt: number | null;
  /** The value below it that passed a whole check. */
  readonly passedAt: number | null;
  /** If none did, the greatest value below it that was tried and not refuted. It may well be false. */
  readonly undecidedAt: number | null;
  /** `passed` with `passedAt`, and `undecided` with `undecidedAt`. */
  readonly verdictThere: Verdict | null;
  readonly counterexample: Counterexample | null;
  readonly file: string | null;
  /** The lowest value at `passedAt`, with its pattern. */
  readonly weakest?: WeakestItem;
  readonly obstacle?: Obstacle;
}

/** The search ends when the two values are this share of the range apart. */
const RESOLUTION = 1e-3;
const MOST_STARTS = 6;

/** A number with few digits from the middle of an interval. */
function nearMiddle(low: number, high: number, isWhole = false): number {
  const digits = isWhole ? 0 : Math.max(0, Math.ceil(-Math.log10((high - low) / 5)));
  return Number(((low + high) / 2).toFixed(Math.min(digits, 100)));
}

export async function tune(entry: SchemeDefinition | LoadedScheme, options: TuneOptions): Promise<TuneResult> {
  const { parameter, property, claim, maxItems, maxK, out, onNote, onProgress, seed = DEFAULT_SEED } = options;
  const loaded = asLoadedScheme(entry);
  const scheme = varied(loaded.scheme, options);
  const { min, max, integer } = parameterNamed(scheme, parameter);
  const executor = executorOf(options);
  const deadline = deadlineOf(options);
  const attempts: (Attempt & { value: number })[] = [];
  const variationAt = (value: number): Variation => ({
    claim,
    parameters: { ...options.parameters, [parameter]: value },
  });
  const showProgress = (value: number, doing: string): void =>
    onProgress?.({ label: `values tried; now ${parameter} = ${value}${doing}`, done: attempts.length });

  const checkAt = (value: number): Promise<Attempt> =>
    wholeCheck(
      loaded,
      {
        ...variationAt(value),
        ...{ property, maxItems, maxK, seed, out, executor, onNote },
        findsLowest: false,
        onProgress: ({ done, label }) => showProgress(value, `, in a whole check: ${done} ${label}`),
      },
      deadline,
    );

  async function followDownTo(value: number): Promise<Attempt> {
    showProgress(value, '');
    const properties = property ? [property] : claimedProperties(scheme);
    const earlier = attempts.flatMap(({ found }) => found?.counterexample ?? []).slice(-MOST_STARTS);
    const runs: Run[] = [];
    const obstacle = await untilObstacle(async (signal) => {
      for (const own of properties) {
        const run = new Run(executor, {
          subject: schemeSubject(loaded, executor, variationAt(value)),
          property: own,
          seed,
          falseAlarm: shareOf(DEFAULT_FALSE_ALARM / 2 / properties.length, attempts.length),
          deadline,
          limits: { maxItems, maxK },
          signal,
        });
        runs.push(run);
        const instances = earlier.flatMap((found) => (found.property === own && found.instance) || []);
        await run.follow(fromHigherValues(run, instances));
        if (run.state.smallest) return;
      }
    });
    const finding = runs.at(-1)?.state.smallest;
    if (finding) return { verdict: 'refuted', found: save(finding.counterexample, loaded.reference.path, options) };
    const stop = runs.find(({ state }) => state.stop)?.state.stop;
    const reason = obstacle?.message ?? (stop && STOP_REASONS[stop]);
    return { verdict: 'undecided', reason, obstacle, isStopped: reason !== undefined };
  }

  async function tryAt(value: number, attempt: (value: number) => Promise<Attempt>): Promise<Attempt> {
    const result = await attempt(value);
    attempts.push({ ...result, value });
    return result;
  }

  async function bisect(): Promise<void> {
    const resolution = integer ? 1 : RESOLUTION * (max - min);
    // Each failure of the whole check costs seconds, so the next starts further below.
    for (let [low, stride] = [max, resolution]; (await tryAt(low, checkAt)).found && low > min; stride *= 4) {
      let high = low;
      low = min;
      while (high - low > resolution) {
        const middle = nearMiddle(low, high, integer);
        const { found, isStopped } = await tryAt(middle, followDownTo);
        if (isStopped) return;
        if (found) high = middle;
        else low = middle;
      }
      if (high - low < stride / 2) low = Math.max(min, nearMiddle(high - 2 * stride, high, integer));
    }
  }

  await bisect();
  const { verdict, value, isStopped = false, reason, obstacle, weakest } = attempts[attempts.length - 1];
  const least = taintsFindings(obstacle) ? undefined : attempts.findLast(({ found }) => found);
  const survivors = attempts.filter(
    (tried) => !tried.isStopped && tried.value < (least?.value ?? Infinity) && !tried.found,
  );
  const undecidedAt =
    verdict === 'passed' || survivors.length === 0 ? null : Math.max(...survivors.map((tried) => tried.value));
  return withFormat({
    format: RESULT_FORMAT,
    scheme: scheme.name,
    parameter,
    seed,
    finished: !isStopped,
    stoppedAt: isStopped ? value : undefined,
    reason,
    refutedAt: least?.value ?? null,
    passedAt: verdict === 'passed' ? value : null,
    undecidedAt,
    verdictThere: verdict === 'passed' ? verdict : undecidedAt === null ? null : 'undecided',
    ...(least?.found ?? { counterexample: null, file: null }),
    weakest: verdict === 'passed' ? weakest : undefined,
    obstacle,
  });
}
