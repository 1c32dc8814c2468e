import { setMaxListeners } from 'node:events';
import { claimedProperties } from '../checks/examine.js';
import { DEFAULT_MARGIN } from '../checks/trial.js';
import { PROPERTIES, type Property, propertyOf } from '../checks/witness.js';
import { InputError, quote } from '../errors.js';
import { toCounterexample } from '../evidence/counterexample.js';
import { type Saved, saveCounterexample, savedIn } from '../evidence/store.js';
import type { Limits } from '../families/common/space.js';
import type { GridScope } from '../families/family.js';
import { type InstanceFile, toInstanceFile } from '../families/instance-file.js';
import { gridBatches, scopeOf, scopeText } from '../generate/exhaustive.js';
import type { Problem } from '../instances/problem.js';
import { DEFAULT_FALSE_ALARM } from '../math/confidence.js';
import type { SchemeDefinition } from '../plugin/definition.js';
import { problemFor } from '../plugin/domain.js';
import type { Obstacle } from '../plugin/obstacle.js';
import { Untestable } from '../plugin/obstacle.js';
import type { Scheme } from '../plugin/scheme.js';
import { estimateExhaustive } from './estimate.js';
import { type LoadedScheme, withClaim } from './load-scheme.js';
import {
  asLoaded,
  checkRanges,
  DEFAULT_SEED,
  deadlineOf,
  executorOf,
  overall,
  RESULT_FORMAT,
  type RunOptions,
  subjectFor,
} from './options.js';
import { type PropertyPlan, PropertyRun } from './property-run.js';
import { type CheckResult, exhaustiveOf, type PropertyResult, verdictOf, weakestOf } from './result.js';
import { revisitSaved } from './revisit.js';

export interface CheckOptions extends RunOptions, Limits {
  /** By default feasibility, and whichever of the others the scheme claims. */
  readonly property?: Property;
  /** A constant to test in place of the scheme's own balance claim. */
  readonly claim?: number;
  /** How many instances to generate for each property. */
  readonly runs?: number;
  /** One problem to check in place of generated ones; a function gives it for each scheme. */
  readonly problem?: Problem | ((scheme: Scheme) => Problem);
  /** Every instance on the grid 1/grid, up to `maxItems`. */
  readonly exhaustive?: { readonly grid: number; readonly allOrders?: boolean };
  /** How many times over the directed phase runs: 1 by default. A fraction shortens it, and 0 leaves it out. */
  readonly directed?: number;
  readonly falseAlarm?: number;
  readonly margin?: number;
}

/** One scheme's part of a run. */
interface SchemeRun {
  readonly loaded: LoadedScheme;
  readonly properties: readonly Property[];
  readonly given?: InstanceFile;
  readonly scope?: GridScope;
}

function schemeRunFor(entry: SchemeDefinition | LoadedScheme, options: CheckOptions): SchemeRun {
  const { property, problem, exhaustive, maxItems, maxK } = options;
  const loaded = withClaim(asLoaded(entry), options.claim);
  const { scheme } = loaded;
  if (property && !PROPERTIES.includes(property))
    throw new InputError(`unknown property ${quote(property)}; it is one of ${PROPERTIES.join(', ')}`);
  if (property === 'balancedness' && scheme.claims.balance === undefined)
    throw new InputError(`${scheme.name} claims no balance; give one with --claim`);
  if (exhaustive && (problem || maxItems === undefined))
    throw new InputError('--exhaustive needs --items and --grid, and takes no --instance');
  return {
    loaded,
    properties: property ? [property] : claimedProperties(scheme),
    given: problem && toInstanceFile(problemFor(scheme, typeof problem === 'function' ? problem(scheme) : problem)),
    scope: exhaustive && scopeOf(scheme, { ...exhaustive, maxItems: maxItems as number, maxK }),
  };
}

async function runLanes(
  propertyRuns: readonly PropertyRun[],
  { loaded, given, scope }: SchemeRun,
  saved: readonly Saved[],
  options: CheckOptions,
): Promise<void> {
  const each = async (step: (propertyRun: PropertyRun, index: number) => Promise<void> | false): Promise<void> => {
    await Promise.all(propertyRuns.map(step));
  };
  if (given)
    return each((propertyRun) =>
      propertyRun.examine('given', (step) =>
        step === 0 ? { kind: 'given', instances: [given], effort: 'given' } : undefined,
      ),
    );
  if (scope) return each((propertyRun) => propertyRun.examine('grid', gridBatches(scope)));
  const { runs, directed = 1 } = options;
  const earlier: PropertyRun[] = [];
  await each(async (propertyRun, index) => {
    earlier[index] = await revisitSaved(loaded.scheme, saved, propertyRun.plan, executorOf(options));
    await propertyRun.generate(runs);
    if (propertyRun.canGoOn) await propertyRun.survey();
  });
  // A scheme that is already refuted is spared the climbs, unless more of them were asked for.
  if (directed > 1 || !propertyRuns.some(({ settled }) => settled))
    await each((propertyRun) => propertyRun.canGoOn && propertyRun.explore());
  for (const [index, propertyRun] of propertyRuns.entries()) propertyRun.adopt(earlier[index]);
}

function resultsOf(
  { loaded: { scheme, reference }, given, scope }: SchemeRun,
  propertyRuns: readonly PropertyRun[],
  obstacle: Obstacle | undefined,
  { out, seed = DEFAULT_SEED }: CheckOptions,
): PropertyResult[] {
  // What a scheme with hidden state did once says nothing about it.
  const isTrusted = !obstacle || obstacle.cause === 'hang' || obstacle.cause === 'memory';
  return PROPERTIES.flatMap((property): PropertyResult[] => {
    const own = propertyRuns.find(({ plan }) => plan.property === property);
    const finder = [own, ...propertyRuns].find(
      (propertyRun) =>
        isTrusted && propertyRun?.settled && propertyOf(propertyRun.settled.finding.witness) === property,
    );
    const propertyRun = own ?? finder;
    if (!propertyRun) return [];
    const { instances, undecided, vacuous, methods, coverage } = propertyRun.tally;
    const counts = {
      instances,
      undecided,
      vacuous,
      methods,
      searched: propertyRun.searched,
      coverage,
      weakest: weakestOf(propertyRun, given !== undefined),
    };
    const base = {
      scheme: scheme.name,
      property,
      verdict: 'refuted' as const,
      ...counts,
      counterexample: null,
      file: null,
      exhaustive: scope && exhaustiveOf(propertyRun, scopeText(scope)),
    };
    if (finder?.settled) {
      const counterexample = toCounterexample(finder.settled.finding, {
        subject: scheme.name,
        seed,
        claimOverride: reference.claim,
      });
      return [
        {
          ...base,
          shrunkFrom: finder.settled.shrunkFrom,
          ...(out === undefined ? { counterexample } : saveCounterexample(out, counterexample, reference.path)),
        },
      ];
    }
    if (obstacle) return [{ ...base, verdict: 'undecided', reason: obstacle.message, obstacle, exhaustive: undefined }];
    return [
      {
        ...base,
        ...(scope && propertyRun.ranOutOfTime
          ? { verdict: 'undecided', reason: 'the time ran out before every instance was examined' }
          : verdictOf(propertyRun)),
      },
    ];
  });
}

async function runScheme(
  schemeRun: SchemeRun,
  plan: Omit<PropertyPlan, 'subject' | 'property'>,
  saved: readonly Saved[],
  options: CheckOptions,
): Promise<PropertyResult[]> {
  const executor = executorOf(options);
  const stopper = new AbortController();
  setMaxListeners(0, stopper.signal);
  const propertyRuns = schemeRun.properties.map(
    (property) =>
      new PropertyRun(executor, {
        ...plan,
        property,
        subject: subjectFor(schemeRun.loaded, executor),
        signal: stopper.signal,
      }),
  );
  let obstacle: Obstacle | undefined;
  try {
    await runLanes(propertyRuns, schemeRun, saved, options);
  } catch (error) {
    stopper.abort();
    if (!(error instanceof Untestable)) throw error;
    obstacle = error.obstacle;
  }
  return resultsOf(schemeRun, propertyRuns, obstacle, options);
}

/** Generates instances, checks each scheme's properties on them, and shrinks and confirms what fails. */
export async function check(
  schemes: SchemeDefinition | readonly (SchemeDefinition | LoadedScheme)[],
  options: CheckOptions = {},
): Promise<CheckResult> {
  checkRanges(options, {
    claim: [0, 1],
    runs: [1, 1e12],
    maxItems: [1, 1e5],
    maxK: [1, 1e5],
    falseAlarm: [1e-300, 0.5],
    margin: [0, 0.5],
    directed: [0, 1e6],
  });
  const {
    seed = DEFAULT_SEED,
    falseAlarm = DEFAULT_FALSE_ALARM,
    margin = DEFAULT_MARGIN,
    maxItems,
    maxK,
    out,
    directed = 1,
  } = options;
  const deadline = deadlineOf(options);
  const schemeRuns = [schemes].flat().map((entry) => schemeRunFor(entry, options));
  const saved =
    out === undefined || options.problem || options.exhaustive
      ? []
      : savedIn(out, (message) => options.onNote?.(`not used as a start: ${message}`));
  const total = await estimateExhaustive(schemeRuns, deadline, options);
  const laneCount = schemeRuns.reduce((count, { properties }) => count + properties.length, 0);
  const { workers } = executorOf(options);
  let [done, finished] = [0, 0];
  const plan = {
    seed,
    // A share that does not depend on the other schemes keeps each one's result the same in any company.
    budget: falseAlarm / (2 * Math.max(64, laneCount)),
    margin,
    deadline,
    limits: { maxItems, maxK },
    directed,
    width: workers === 1 ? 1 : Math.ceil((2 * workers) / laneCount),
    onProgress(instances: number): void {
      done += instances;
      options.onProgress?.({
        label: schemeRuns.length > 1 ? `instances, ${finished} of ${schemeRuns.length} schemes done` : 'instances',
        done,
        total,
      });
    },
  };
  const perScheme = schemeRuns.map(async (schemeRun) => {
    const results = await runScheme(schemeRun, plan, saved, options);
    finished++;
    return results;
  });
  const results = (await Promise.all(perScheme)).flat();
  return {
    format: RESULT_FORMAT,
    verdict: overall(results.map(({ verdict }) => verdict)),
    seed,
    falseAlarm,
    margin,
    results,
  };
}
