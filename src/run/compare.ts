import type { Counterexample } from '../evidence/counterexample.js';
import { check } from './check.js';
import type { LoadedScheme } from './load-scheme.js';
import type { RunOptions, Verdict } from './options.js';
import { search } from './search.js';
import type { Best } from './search-state.js';

export interface ComparedScheme {
  readonly scheme: string;
  readonly family: string;
  readonly claim: string;
  readonly verdict: Verdict;
  readonly worst: Best | null;
  readonly claimsMonotone: boolean;
  readonly monotonicity: Verdict;
  readonly counterexample: Counterexample | null;
}

const DEFAULT_COMPARE_RUNS = 15_000;
const DIRECTED_ROUNDS = 12;

/** For each scheme, the tightest case that a search finds, and whether it is monotone, claimed or not. */
export async function compare(
  schemes: readonly LoadedScheme[],
  claimText: (loaded: LoadedScheme) => string,
  options: RunOptions & { runs?: number },
): Promise<ComparedScheme[]> {
  const { seed, executor, out, runs = DEFAULT_COMPARE_RUNS } = options;
  const time = options.time && options.time / (2 * schemes.length);
  const rows: ComparedScheme[] = [];
  for (const loaded of schemes) {
    options.onProgress?.({ label: 'schemes', done: rows.length, total: schemes.length });
    const { name, family, claims } = loaded.scheme;
    const { verdict, best } = await search(loaded, { seed, executor, runs, time });
    const { results } = await check([loaded], {
      seed,
      executor,
      out,
      time,
      property: 'monotonicity',
      directed: claims.monotone ? 1 : DIRECTED_ROUNDS,
    });
    const monotonicity = results.find(({ property }) => property === 'monotonicity') ?? results[0];
    rows.push({
      scheme: name,
      family,
      claim: claimText(loaded),
      verdict,
      worst: best,
      claimsMonotone: claims.monotone ?? false,
      monotonicity: monotonicity.verdict,
      counterexample: monotonicity.counterexample,
    });
  }
  return rows;
}
