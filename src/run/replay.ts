import { readStatement, toClaimCounterexample } from '../checks/statement.js';
import { InputError, quote } from '../errors.js';
import {
  type ClaimCounterexample,
  type Counterexample,
  type SchemeCounterexample,
  toCounterexample,
} from '../evidence/counterexample.js';
import { findingFiles } from '../evidence/files.js';
import { pluginPathOf, readCounterexample, type Saved } from '../evidence/store.js';
import { DEFAULT_FALSE_ALARM } from '../math/confidence.js';
import type { Claim } from '../plugin/claim.js';
import { Untestable } from '../plugin/obstacle.js';
import type { Scheme } from '../plugin/scheme.js';
import { type Executor, inlineExecutor } from '../workers/executor.js';
import { builtInClaim, pluginClaims } from './load-claim.js';
import { type LoadedScheme, loadReference, withClaim } from './load-scheme.js';
import { asLoaded, deadlineOf, executorOf, overall, type RunOptions, subjectFor, type Verdict } from './options.js';
import { replayFinding } from './replay-jobs.js';
import { specimenOf } from './statement-jobs.js';

export interface ReplayOptions extends RunOptions {
  /** Replays against this scheme, whichever one the files name. */
  readonly scheme?: Scheme | LoadedScheme;
}

export interface ReplayedFile {
  readonly file: string;
  readonly subject: string;
  readonly property: string;
  /** `refuted` if it still fails. */
  readonly verdict: Verdict;
  readonly reason?: string;
  /** What fails now. */
  readonly counterexample: Counterexample | null;
}

type Outcome = Pick<ReplayedFile, 'verdict' | 'reason' | 'counterexample'>;

async function claimOf(saved: Saved): Promise<Claim | undefined> {
  const path = pluginPathOf(saved);
  const { subject } = saved.counterexample;
  return path ? (await pluginClaims(path)).find(({ claim }) => claim.id === subject)?.claim : builtInClaim(subject);
}

function replayStatement(
  claim: Claim | undefined,
  { subject, instance, witness: { parameters }, seed }: ClaimCounterexample,
): Outcome {
  if (!claim || !('test' in claim)) throw new InputError(`no claim has the id ${quote(subject)}`);
  const specimen = specimenOf(claim, { instance, parameters });
  const reading = readStatement(claim, specimen);
  if (!reading)
    return { verdict: 'undecided', reason: "the case no longer meets the claim's hypotheses", counterexample: null };
  return {
    verdict: reading.status,
    counterexample: reading.status === 'refuted' ? toClaimCounterexample(claim, specimen, reading, seed) : null,
  };
}

async function replayScheme(
  loaded: LoadedScheme,
  recorded: SchemeCounterexample,
  executor: Executor,
  run: { seed?: number; budget: number; deadline: number },
): Promise<Outcome> {
  const { subject, instance, witness, claimOverride } = recorded;
  const seed = run.seed ?? recorded.seed;
  try {
    const input = {
      ...run,
      subject: subjectFor(withClaim(loaded, claimOverride), executor),
      instance,
      witness,
      seed: `${seed}/replay`,
    };
    const { finding, ...outcome } = await executor.run(replayFinding, input);
    return { ...outcome, counterexample: finding ? toCounterexample(finding, { subject, seed, claimOverride }) : null };
  } catch (error) {
    if (error instanceof Untestable) return { verdict: 'undecided', reason: error.message, counterexample: null };
    throw error;
  }
}

/** Runs saved findings again, from their own content, against the code as it is now. */
export async function replay(
  paths: readonly string[],
  options: ReplayOptions = {},
): Promise<{ verdict: Verdict; results: ReplayedFile[] }> {
  const files = findingFiles(paths).map(readCounterexample);
  const run = {
    seed: options.seed,
    budget: DEFAULT_FALSE_ALARM / Math.max(1, files.length),
    deadline: deadlineOf(options),
  };
  let done = 0;

  async function outcomeOf(saved: Saved): Promise<Outcome> {
    const { counterexample } = saved;
    if (counterexample.property === 'claim') return replayStatement(await claimOf(saved), counterexample);
    if (options.scheme) return replayScheme(asLoaded(options.scheme), counterexample, executorOf(options), run);
    const claim = await claimOf(saved);
    if (claim && 'scheme' in claim) return replayScheme(asLoaded(claim.scheme), counterexample, inlineExecutor, run);
    return replayScheme(
      await loadReference({ name: counterexample.subject, path: pluginPathOf(saved) }),
      counterexample,
      executorOf(options),
      run,
    );
  }

  const results = await Promise.all(
    files.map(async (saved): Promise<ReplayedFile> => {
      const { file, counterexample } = saved;
      const outcome = await outcomeOf(saved).catch((error) => {
        const remedy =
          counterexample.source && counterexample.property !== 'claim' ? '; --scheme names another plug-in' : '';
        throw error instanceof InputError ? new InputError(`${file}: ${error.message}${remedy}`) : error;
      });
      options.onProgress?.({ label: 'files', done: ++done, total: files.length });
      return { file, subject: counterexample.subject, property: counterexample.property, ...outcome };
    }),
  );
  return { verdict: files.length === 0 ? 'passed' : overall(results.map(({ verdict }) => verdict)), results };
}
