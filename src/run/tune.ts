import { claimedProperties } from '../checks/examine.js';
import { DEFAULT_MARGIN } from '../checks/trial.js';
import type { Verdict } from '../checks/verdict.js';
import { overall } from '../checks/verdict.js';
import type { Counterexample } from '../evidence/counterexample.js';
import type { Limits } from '../families/common/space.js';
import { leastBy } from '../math/arrays.js';
import { now } from '../math/clock.js';
import { DEFAULT_FALSE_ALARM, shareOf } from '../math/confidence.js';
import type { SchemeDefinition } from '../plugin/definition.js';
import type { Obstacle } from '../plugin/obstacle.js';
import { taintsFindings } from '../plugin/obstacle.js';
import { parameterNamed } from '../plugin/parameters.js';
import type { Property } from '../plugin/scheme.js';
import { declaredBy } from '../targets/scheme-target.js';
import type { LoadedScheme } from './load-scheme.js';
import type { RunOptions } from './options.js';
import { checkOptions, DEFAULT_SEED, deadlineOf, executorOf, RESULT_FORMAT } from './options.js';
import { Run, runCheck, untilObstacle } from './orchestrator.js';
import { verdictOfRun } from './result.js';
import { fromHigherValues } from './schedule.js';
import { save } from './steps/save.js';
import type { Variation } from './subject.js';
import { asLoadedScheme, schemeSubject, varied } from './subject.js';

export interface TuneOptions extends RunOptions, Limits, Variation {
  readonly parameter: string;
  readonly property?: Property;
}

export interface TuneResult {
  readonly format: number;
  readonly scheme: string;
  readonly parameter: string;
  readonly seed: number;
  /** The least value that was refuted. */
  readonly refutedAt: number | null;
  /** The greatest value below it that was tried and not refuted. */
  readonly passedAt: number | null;
  /** The verdict there, which is `passed` or `undecided`. */
  readonly verdictThere: Verdict | null;
  readonly counterexample: Counterexample | null;
  readonly file: string | null;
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

/**
 * Finds where a scheme starts to fail as a parameter rises. Bisection follows the known counterexamples down, which is
 * cheap; the value at which they end then gets a whole check, and if that refutes it the bisection goes on below.
 */
export async function tune(entry: SchemeDefinition | LoadedScheme, options: TuneOptions): Promise<TuneResult> {
  checkOptions(options, { claim: [0, 1], maxItems: [1, 1e5], maxK: [1, 1e5] }, ['parameter', 'property', 'parameters']);
  const { parameter, property, maxItems, maxK, seed = DEFAULT_SEED } = options;
  const loaded = asLoadedScheme(entry);
  const scheme = varied(loaded.scheme, options);
  const { min, max, integer } = parameterNamed(scheme, parameter);
  const executor = executorOf(options);
  const deadline = deadlineOf(options);
  const limits = { maxItems, maxK };
  const findings: { value: number; counterexample: Counterexample }[] = [];
  const unrefuted = new Map<number, Verdict>();
  let tries = 0;

  async function refutes(value: number, isWhole: boolean, signal: AbortSignal): Promise<boolean> {
    options.onProgress?.({ label: `values tried; now ${parameter} = ${value}`, done: tries });
    const properties = property ? [property] : claimedProperties(scheme);
    const subject = schemeSubject(loaded, executor, {
      claim: options.claim,
      parameters: { ...options.parameters, [parameter]: value },
    });
    const falseAlarm = shareOf(DEFAULT_FALSE_ALARM / properties.length, tries++);
    const plan = {
      subject,
      seed,
      falseAlarm,
      margin: DEFAULT_MARGIN,
      deadline,
      limits,
      directed: 1,
      width: executor.workers,
      declares: declaredBy(scheme),
      signal,
    };
    const runs = properties.map((own) => new Run(executor, { ...plan, property: own }));
    const earlier = findings.slice(-MOST_STARTS).map(({ counterexample }) => counterexample);
    for (const run of runs) {
      const instances = earlier.flatMap((found) => (found.property === run.plan.property && found.instance) || []);
      await run.follow(fromHigherValues(run, instances));
    }
    if (isWhole && !runs.some(({ finding }) => finding)) await runCheck(runs);
    const finding = runs.find((run) => run.finding)?.finding;
    if (finding) findings.push({ value, counterexample: finding.counterexample });
    else if (isWhole && !runs.some(({ ranOutOfTime }) => ranOutOfTime))
      unrefuted.set(value, overall(runs.map((run) => verdictOfRun(run).verdict)));
    else unrefuted.set(value, 'undecided');
    return finding !== undefined;
  }

  const obstacle = await untilObstacle(async (signal) => {
    const resolution = integer ? 1 : RESOLUTION * (max - min);
    // Each failure of the whole check costs seconds, so the next starts further below.
    for (
      let [low, stride] = [max, resolution];
      now() < deadline && (await refutes(low, true, signal)) && low > min;
      stride *= 4
    ) {
      let high = low;
      low = min;
      while (high - low > resolution && now() < deadline) {
        const middle = nearMiddle(low, high, integer);
        if (await refutes(middle, false, signal)) high = middle;
        else low = middle;
      }
      if (high - low < stride / 2) low = Math.max(min, nearMiddle(high - 2 * stride, high, integer));
    }
  });
  const least = taintsFindings(obstacle) ? undefined : leastBy(findings, ({ value }) => value);
  const below = [...unrefuted].filter(([value]) => value < (least?.value ?? Infinity));
  const passed = below.filter(([, verdict]) => verdict === 'passed');
  const [passedAt = null, verdictThere = null] = leastBy(passed.length > 0 ? passed : below, ([value]) => -value) ?? [];
  const found = least
    ? save(least.counterexample, loaded.reference.path, options)
    : { counterexample: null, file: null };
  return {
    format: RESULT_FORMAT,
    scheme: scheme.name,
    parameter,
    seed,
    refutedAt: least?.value ?? null,
    passedAt,
    verdictThere,
    ...found,
    obstacle,
  };
}
