import type { Verdict } from '../checks/verdict.js';
import { overall } from '../checks/verdict.js';
import { InputError } from '../errors.js';
import { findingFiles } from '../evidence/files.js';
import type { Saved } from '../evidence/store.js';
import { pluginPathOf, readCounterexample } from '../evidence/store.js';
import { DEFAULT_FALSE_ALARM } from '../math/confidence.js';
import type { SchemeDefinition } from '../plugin/definition.js';
import { Untestable } from '../plugin/obstacle.js';
import type { Executor } from '../workers/executor.js';
import { callLimitsOf } from '../workers/watchdog.js';
import type { LoadedScheme } from './load-scheme.js';
import type { RunOptions } from './options.js';
import { checkOptions, deadlineOf, executorOf } from './options.js';
import type { Replayed } from './steps/replay.js';
import { caseOf, replayCase } from './steps/replay.js';
import type { Subject, Variation } from './subject.js';
import { asLoadedScheme, schemeSubject } from './subject.js';

export interface ReplayOptions extends RunOptions, Pick<Variation, 'parameters'> {
  /** Replays against this scheme, whichever one the files name. */
  readonly scheme?: SchemeDefinition | LoadedScheme;
}

/** Its verdict is `refuted` if it still fails. */
export interface ReplayedFile extends Replayed {
  readonly file: string;
  readonly subject: string;
  readonly property: string;
}

function subjectOf(saved: Saved, executor: Executor, { scheme, parameters: changes }: ReplayOptions): Subject {
  const { counterexample } = saved;
  const named = { name: counterexample.subject, path: pluginPathOf(saved) };
  if (counterexample.property === 'claim') return { ...named, kind: 'claim' };
  const variation = {
    claim: counterexample.claimOverride,
    parameters: changes,
    recordedParameters: counterexample.parameters,
  };
  return { ...(scheme ? schemeSubject(asLoadedScheme(scheme), executor) : named), ...variation };
}

/** Runs saved findings again, from their own content, against the code as it is now. */
export async function replay(
  paths: readonly string[],
  options: ReplayOptions = {},
): Promise<{ verdict: Verdict; results: ReplayedFile[] }> {
  checkOptions(options, {}, ['scheme', 'parameters']);
  const files = findingFiles(paths).map(readCounterexample);
  const deadline = deadlineOf(options);
  const usual = executorOf(options);
  // This thread remembers a plug-in as it was first imported; a new one reads it as it is now.
  const needsFresh = ({ counterexample: { source, property } }: Saved): boolean =>
    usual.isInline && source !== undefined && (property === 'claim' || !options.scheme);
  const fresh = files.some(needsFresh)
    ? (await import('../workers/pool.js')).createPool(callLimitsOf(options, deadline), 1)
    : usual;
  let done = 0;

  async function replayFile(saved: Saved): Promise<ReplayedFile> {
    const { file, counterexample } = saved;
    const { subject, property, source } = counterexample;
    const executor = needsFresh(saved) ? fresh : usual;
    const runSeed = options.seed ?? counterexample.seed;
    const input = {
      subject: subjectOf(saved, executor, options),
      property,
      runSeed,
      seed: `${runSeed}/replay`,
      budget: DEFAULT_FALSE_ALARM / files.length,
      deadline,
    };
    const outcome = await executor
      .run(replayCase, { ...input, recorded: caseOf(counterexample) })
      .catch((error): Replayed => {
        if (error instanceof Untestable) return { verdict: 'undecided', reason: error.message, counterexample: null };
        const remedy = source && property !== 'claim' ? '; --scheme names another plug-in' : '';
        throw error instanceof InputError ? new InputError(`${file}: ${error.message}${remedy}`) : error;
      });
    options.onProgress?.({ label: 'files', done: ++done, total: files.length });
    return { file, subject, property, ...outcome };
  }

  try {
    const results = await Promise.all(files.map(replayFile));
    return { verdict: files.length === 0 ? 'passed' : overall(results.map(({ verdict }) => verdict)), results };
  } finally {
    if (fresh !== usual) await fresh.close();
  }
}
