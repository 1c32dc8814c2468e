import { isDeepStrictEqual } from 'node:util';
import type { Verdict } from '../../checks/verdict.js';
import { BUDGETS } from '../../core/budgets.js';
import { InputError } from '../../core/errors.js';
import { now } from '../../core/math/clock.js';
import type { Interval } from '../../core/math/interval.js';
import type { Counterexample } from '../../evidence/counterexample.js';
import type { InstanceFile } from '../../model/families/instance-file.js';
import { fromInstanceFile } from '../../model/families/instance-file.js';
import { Untestable } from '../../schemes/plugin/obstacle.js';
import type { Scheme } from '../../schemes/plugin/scheme.js';
import type { LoadedScheme } from '../engine/load-scheme.js';
import type { RunOptions } from '../engine/options.js';
import { deadlineOf } from '../engine/options.js';
import type { Best, Found } from '../engine/state.js';
import type { Variation } from '../engine/subject.js';
import { parametersFor, varied } from '../engine/subject.js';
import { save } from '../steps/save.js';
import { check } from './check.js';
import type { EvaluateOptions } from './evaluate.js';
import { evaluate } from './evaluate.js';
import { search } from './search.js';

export interface ComparedScheme {
  readonly scheme: string;
  readonly family: string;
  readonly claim: string;
  readonly verdict: Verdict;
  readonly worst: Best | null;
  readonly claimsMonotone: boolean;
  readonly monotonicity: Verdict;
  /** Against monotonicity if that was refuted, and else against the balance. */
  readonly counterexample: Counterexample | null;
  readonly file: string | null;
  /** All that was found, with the files that it was saved in. */
  readonly findings: readonly Found[];
  /** By the name of each scheme, this one's least balancedness on that one's closest call, where it applies there. */
  readonly onClosestCalls: Readonly<Record<string, Interval>>;
}

/** Bounded by climbs, not by instances, so that a sampled scheme takes no longer than an exact one. */
const DEFAULT_STEPS = 8;
/** Among more schemes than this, each is tried only on the closest calls of its own family. */
const MOST_CROSSED = 8;

async function leastBalance(
  loaded: LoadedScheme,
  instance: InstanceFile,
  options: EvaluateOptions,
): Promise<Interval | undefined> {
  try {
    const { items } = await evaluate(loaded, fromInstanceFile(instance), options, BUDGETS.examine.closestCall);
    return items.length > 0
      ? { lower: Math.min(...items.map(({ lower }) => lower)), upper: Math.min(...items.map(({ upper }) => upper)) }
      : undefined;
  } catch (error) {
    // Outside its domain, or its reach.
    if (error instanceof InputError || error instanceof Untestable) return undefined;
    throw error;
  }
}

/** For each scheme: the closest call of a search; whether it is monotone, claimed or not; and how it does on the others' calls. */
export async function compare(
  schemes: readonly LoadedScheme[],
  claimText: (scheme: Scheme) => string,
  options: RunOptions & Pick<Variation, 'parameters'> & { runs?: number },
): Promise<ComparedScheme[]> {
  const { seed, executor, out, runs, onProgress, onNote } = options;
  const deadline = deadlineOf(options);
  const time = options.time && options.time / (2.5 * schemes.length);
  const settings = parametersFor(
    schemes.map(({ scheme }) => scheme),
    options.parameters,
  );
  const rows: Omit<ComparedScheme, 'onClosestCalls'>[] = [];
  for (const [index, loaded] of schemes.entries()) {
    const parameters = settings[index];
    const scheme = varied(loaded.scheme, { parameters });
    const { name, family, claims } = scheme;
    onNote?.(`searching ${name}, ${index + 1} of ${schemes.length}`);
    const shared = { seed, executor, time, parameters, onProgress };
    // Without `out`, since this short search must not replace the checkpoint of a long one.
    const { verdict, best, smallest, worst } = await search(loaded, {
      ...shared,
      property: 'balancedness',
      runs,
      maxItems: 8,
      steps: runs === undefined ? DEFAULT_STEPS : undefined,
    });
    const areOne = isDeepStrictEqual(smallest?.counterexample.instance, worst?.counterexample.instance);
    const ofBalance = (areOne ? [smallest] : [smallest, worst]).flatMap((found) =>
      found ? save(found.counterexample, loaded.reference.path, options) : [],
    );
    const directed = claims.monotone ? 1 : BUDGETS.rounds.unclaimedMonotonicity;
    const { results } = await check([loaded], { ...shared, out, onNote, property: 'monotonicity', directed });
    const monotonicity = results.find(({ property }) => property === 'monotonicity') ?? results[0];
    const findings = [
      ...results.flatMap(({ counterexample, file }) => (counterexample ? { counterexample, file } : [])),
      ...ofBalance,
    ];
    rows.push({
      scheme: name,
      family,
      claim: claimText(scheme),
      verdict,
      worst: best,
      claimsMonotone: claims.monotone ?? false,
      monotonicity: monotonicity.verdict,
      ...(findings[0] ?? { counterexample: null, file: null }),
      findings,
    });
  }
  onNote?.("evaluating each on the others' closest calls");
  const crossed = rows.map(async (row, index) => {
    const onClosestCalls: Record<string, Interval> = {};
    for (const { scheme, family, worst } of rows) {
      const left = deadline === Infinity ? undefined : (deadline - now()) / 1000;
      const applies = worst?.instance && (left ?? 1) > 0 && (family === row.family || rows.length <= MOST_CROSSED);
      const least =
        applies &&
        (await leastBalance(schemes[index], worst.instance, {
          seed,
          executor,
          time: left,
          parameters: settings[index],
        }));
      if (least) onClosestCalls[scheme] = least;
    }
    return { ...row, onClosestCalls };
  });
  return Promise.all(crossed);
}
