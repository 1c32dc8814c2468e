import { claimedProperties, definitionOf, lowestValueOf } from '../../checks/registry.js';
import { DEFAULT_MARGIN } from '../../checks/trial.js';
import { overall } from '../../checks/verdict.js';
import { BUDGETS } from '../../core/budgets.js';
import { InputError } from '../../core/errors.js';
import { sum } from '../../core/math/arrays.js';
import { DEFAULT_FALSE_ALARM } from '../../core/math/confidence.js';
import type { Counterexample } from '../../evidence/counterexample.js';
import { savedIn } from '../../evidence/store.js';
import { schemeModelOf } from '../../measure/bounds/model.js';
import type { Limits } from '../../model/families/common/space.js';
import type { GridScope } from '../../model/families/family.js';
import { fromInstanceFile, type InstanceFile, withFormat } from '../../model/families/instance-file.js';
import type { SchemeDefinition } from '../../schemes/plugin/definition.js';
import type { Obstacle } from '../../schemes/plugin/obstacle.js';
import { taintsFindings } from '../../schemes/plugin/obstacle.js';
import type { Property, Scheme } from '../../schemes/plugin/scheme.js';
import { PROPERTIES } from '../../schemes/plugin/scheme.js';
import { scopeOf, scopeText } from '../../search/generate/exhaustive.js';
import type { LoadedScheme } from '../engine/load-scheme.js';
import { untilObstacle } from '../engine/obstacles.js';
import type { RunOptions } from '../engine/options.js';
import { DEFAULT_SEED, deadlineOf, executorOf, RESULT_FORMAT } from '../engine/options.js';
import type { RunPlan } from '../engine/run.js';
import { activityOf, Run } from '../engine/run.js';
import type { GivenProblem, Subject, Variation } from '../engine/subject.js';
import { asLoadedScheme, instanceFor, parametersFor, schemeSubject, varied } from '../engine/subject.js';
import { TimeShares } from '../engine/time-shares.js';
import type { Executor } from '../engine/workers/executor.js';
import { inOrder } from '../engine/workers/in-order.js';
import { narrowing, onlyGiven, runCheck, wholeGrid } from '../schedules/check.js';
import { goOnToLowest } from '../schedules/lowest.js';
import { save } from '../steps/save.js';
import { holdToCeiling } from './ceiling.js';
import { estimateExhaustive } from './estimate.js';
import type { CheckResult, PropertyResult } from './result.js';
import { accountOf, verdictOfRun } from './result.js';
import { revisit } from './revisit.js';

export interface CheckOptions extends RunOptions, Limits, Variation {
  /** By default feasibility, and whichever of the others the scheme claims. */
  readonly property?: Property;
  /** How many instances to generate for each property. */
  readonly runs?: number;
  /** One problem to check in place of generated ones; a function gives it for each scheme. */
  readonly problem?: GivenProblem;
  /** Every instance on the grid 1/grid, up to `maxItems`. */
  readonly exhaustive?: { readonly grid: number; readonly allOrders?: boolean };
  /** How many times over the directed phase runs: 1 by default. A fraction shortens it, and 0 leaves it out. */
  readonly directed?: number;
  /** Whether a refuted claim is searched on for its lowest value, as it is by default. */
  readonly findsLowest?: boolean;
  readonly falseAlarm?: number;
  readonly margin?: number;
  /** Called with each scheme's results, in order, as soon as they are known. */
  onScheme?(results: readonly PropertyResult[]): void;
}

/** One scheme's part of a check. */
interface SchemeRun {
  readonly scheme: Scheme;
  readonly subject: Subject;
  readonly properties: readonly Property[];
  readonly given?: InstanceFile;
  readonly scope?: GridScope;
}

function schemeRunFor(loaded: LoadedScheme, executor: Executor, options: CheckOptions): SchemeRun {
  const { property, problem, exhaustive, maxItems, maxK } = options;
  const scheme = varied(loaded.scheme, options);
  if (exhaustive && (problem || maxItems === undefined))
    throw new InputError('--exhaustive needs --items and --grid, and takes no --instance');
  const properties = property ? [property] : claimedProperties(scheme);
  const given = problem && instanceFor(scheme, problem);
  for (const each of properties) {
    const reason = definitionOf(each).whyUntestable(scheme, 'with --claim', given && fromInstanceFile(given));
    if (reason) throw new InputError(`${scheme.name} ${reason}`);
  }
  return {
    scheme,
    subject: schemeSubject(loaded, executor, options),
    properties,
    given,
    scope: exhaustive && scopeOf(scheme, { ...exhaustive, maxItems: maxItems as number, maxK }),
  };
}

async function runProperties(
  executor: Executor,
  runs: readonly Run[],
  { scheme, given, scope }: SchemeRun,
  saved: readonly Counterexample[],
  { runs: instances, out, findsLowest = true }: CheckOptions,
): Promise<void> {
  const forEachRun = (action: (run: Run) => Promise<void>): Promise<unknown> => Promise.all(runs.map(action));
  if (scope) await forEachRun((run) => run.follow(wholeGrid(run.plan, scope)));
  else if (given) {
    await forEachRun((run) => run.follow(onlyGiven(run.plan, given)));
    // A ceiling settles at once a gap that would take minutes of samples.
    await forEachRun((run) => holdToCeiling(run, scheme, given, out));
    await forEachRun((run) => run.follow(narrowing(run, true)));
  } else {
    const revisits = await Promise.all(runs.map((run) => revisit(scheme, saved, executor, run)));
    try {
      await runCheck(runs, instances);
    } finally {
      for (const [index, run] of runs.entries()) run.adopt(revisits[index]);
    }
    await forEachRun((run) => holdToCeiling(run, scheme, undefined, out));
    if (findsLowest) await forEachRun(goOnToLowest);
  }
}

function resultsOf(
  { scheme, subject, given, scope }: SchemeRun,
  runs: readonly Run[],
  obstacle: Obstacle | undefined,
  options: CheckOptions,
): PropertyResult[] {
  return PROPERTIES.flatMap((property): PropertyResult[] => {
    const own = runs.find(({ plan }) => plan.property === property);
    const finder = [own, ...runs].find(
      (run) => !taintsFindings(obstacle) && run?.state.smallest?.counterexample.property === property,
    );
    const run = own ?? finder;
    if (!run) return [];
    const account = accountOf(run, given !== undefined, scope && scopeText(scope));
    const base = {
      scheme: scheme.name,
      model: schemeModelOf(scheme),
      property,
      verdict: 'refuted' as const,
      claim: lowestValueOf(property)?.constantClaim(scheme),
      ...account,
      counterexample: null,
      file: null,
    };
    if (finder?.state.smallest)
      return [
        {
          ...base,
          shrunkFrom: finder.state.shrunkFrom,
          ...save(finder.state.smallest.counterexample, subject.path, options),
        },
      ];
    if (obstacle) return [{ ...base, verdict: 'undecided', reason: obstacle.message, obstacle, exhaustive: undefined }];
    return [{ ...base, ...verdictOfRun(run) }];
  });
}

type Entries = SchemeDefinition | readonly (SchemeDefinition | LoadedScheme)[];

/** Generates instances, checks each scheme's properties on them, and shrinks and confirms what fails. */
export const check = (schemes: Entries, options: CheckOptions = {}): Promise<CheckResult> =>
  checkAs('fitted', schemes, options);

/** A `whole` check is not fitted to its time limit: it ends within it, or is undecided. */
export async function checkAs(kind: 'fitted' | 'whole', schemes: Entries, options: CheckOptions): Promise<CheckResult> {
  const {
    seed = DEFAULT_SEED,
    falseAlarm = DEFAULT_FALSE_ALARM,
    margin = DEFAULT_MARGIN,
    maxItems,
    maxK,
    out,
    directed = 1,
    problem,
  } = options;
  const deadline = deadlineOf(options);
  const executor = executorOf(options, typeof problem === 'object' ? problem.instance.n : 0);
  const loaded = [schemes].flat().map(asLoadedScheme);
  const parameters = parametersFor(
    loaded.map(({ scheme }) => scheme),
    options.parameters,
  );
  const schemeRuns = loaded.map((entry, index) =>
    schemeRunFor(entry, executor, { ...options, parameters: parameters[index] }),
  );
  const isGenerated = out !== undefined && !problem && !options.exhaustive;
  const saved = isGenerated
    ? savedIn(out, (message) => options.onNote?.(`not used as a start: ${message}`)).map(
        ({ counterexample }) => counterexample,
      )
    : [];
  const total = await estimateExhaustive(schemeRuns, deadline, { ...options, executor });
  const runCount = sum(schemeRuns.map(({ properties }) => properties.length));
  // A few schemes keep the workers busy, and the first then finish early. A time limit is shared among all from the start.
  const atOnce = deadline === Infinity ? executor.workers + 1 : Infinity;
  let finished = 0;
  const allRuns: Run[] = [];
  function showProgress(): void {
    const done = sum(allRuns.map(({ state: { tally, instances } }) => tally.instances + tally.outside + instances));
    const schemesDone = schemeRuns.length > 1 ? `, ${finished} of ${schemeRuns.length} schemes done` : '';
    options.onProgress?.({ label: `instances${schemesDone}${activityOf(allRuns)}`, done, total });
  }
  const plan = {
    seed,
    // A share that does not depend on the other schemes keeps each one's result the same in any company.
    falseAlarm: falseAlarm / (4 * Math.max(128, runCount)),
    margin,
    deadline,
    limits: { maxItems, maxK },
    directed,
    width: executor.workers === 1 ? 1 : Math.ceil((2 * executor.workers) / Math.min(runCount, 2 * atOnce)),
    timeShares: deadline === Infinity || kind === 'whole' ? undefined : new TimeShares(executor.workers),
    onChange: showProgress,
  };
  async function checkScheme(schemeRun: SchemeRun): Promise<PropertyResult[]> {
    const { subject, properties } = schemeRun;
    let runs: Run[] = [];
    const attempt = (own: Partial<RunPlan>): Promise<Obstacle | undefined> =>
      untilObstacle((signal) => {
        runs = properties.map((property) => new Run(executor, { ...plan, ...own, property, subject, signal }));
        allRuns.push(...runs);
        return runProperties(executor, runs, schemeRun, saved, options);
      });
    let obstacle = await attempt({});
    const { itemsAfterHang } = BUDGETS.generate;
    const isTooLarge =
      (obstacle?.cause === 'hang' || obstacle?.cause === 'memory') &&
      (obstacle.instance?.x.length ?? Infinity) > itemsAfterHang;
    if (obstacle && isTooLarge && !problem && !options.exhaustive && !runs.some(({ state }) => state.smallest)) {
      const again = await attempt({ limits: { maxItems: Math.min(itemsAfterHang, maxItems ?? Infinity), maxK } });
      const advice = `. It runs on up to ${itemsAfterHang} items, which --items or domain.accepts can ask for`;
      obstacle = again ?? {
        ...obstacle,
        message: obstacle.message + (runs.some(({ state }) => state.stop) ? '' : advice),
      };
    }
    finished++;
    return resultsOf(schemeRun, runs, obstacle, options);
  }
  const results: PropertyResult[] = [];
  const start = (index: number) => schemeRuns[index] && checkScheme(schemeRuns[index]);
  for await (const own of inOrder(atOnce, start, Infinity)) {
    results.push(...own);
    options.onScheme?.(own);
  }
  return withFormat({
    format: RESULT_FORMAT,
    verdict: overall(results.map(({ verdict }) => verdict)),
    seed,
    falseAlarm,
    margin,
    results,
  });
}
