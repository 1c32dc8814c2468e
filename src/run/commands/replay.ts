import { lowestValueOf } from '../../checks/registry.js';
import type { Verdict } from '../../checks/verdict.js';
import { overall } from '../../checks/verdict.js';
import { InputError, PlacedError } from '../../core/errors.js';
import { DEFAULT_FALSE_ALARM } from '../../core/math/confidence.js';
import { type Counterexample, modelOf } from '../../evidence/counterexample.js';
import { findingFiles } from '../../evidence/files.js';
import type { Saved } from '../../evidence/store.js';
import { pluginPathOf, readCounterexample } from '../../evidence/store.js';
import type { SchemeDefinition } from '../../schemes/plugin/definition.js';
import { Untestable } from '../../schemes/plugin/obstacle.js';
import { type LoadedScheme, loadScheme } from '../engine/load-scheme.js';
import type { RunOptions } from '../engine/options.js';
import { deadlineOf, executorOf } from '../engine/options.js';
import type { Subject, Variation } from '../engine/subject.js';
import { asLoadedScheme, schemeSubject } from '../engine/subject.js';
import type { Executor } from '../engine/workers/executor.js';
import { callLimitsOf } from '../engine/workers/watchdog.js';
import type { Replayed } from '../steps/replay.js';
import { caseOf, replayCase } from '../steps/replay.js';

export interface ReplayOptions extends RunOptions, Pick<Variation, 'parameters'> {
  /** Replays against this scheme, whichever one the files name. A string is a name or a plug-in's path. */
  readonly scheme?: SchemeDefinition | LoadedScheme | string;
}

/** Its verdict is `refuted` if it still fails. */
export interface ReplayedFile extends Replayed {
  readonly file: string;
  readonly subject: string;
  readonly property: string;
  /** Set if the file could not be read or run. Its verdict is then `undecided`, and `reason` says why. */
  readonly skipped?: true;
}

function skipped(file: string, error: unknown, { subject = '', property = '' } = {}): ReplayedFile {
  if (!(error instanceof InputError)) throw error;
  const reason = error instanceof PlacedError && error.place === file ? error.reason : error.message;
  return { file, subject, property, verdict: 'undecided', reason, counterexample: null, skipped: true };
}

function orSkipped<T>(file: string, read: (file: string) => T): T | ReplayedFile {
  try {
    return read(file);
  } catch (error) {
    return skipped(file, error);
  }
}

const NOTHING_TO_RUN = 'an impossibility certificate has no code to run; "crs-check verify" checks it';

const readAll = (paths: readonly string[]): (Saved | ReplayedFile)[] =>
  paths
    .flatMap((path) => orSkipped<(string | ReplayedFile)[]>(path, () => findingFiles([path])))
    .flatMap((file) => {
      const entry = typeof file === 'string' ? orSkipped(file, readCounterexample) : file;
      const isNamed = typeof file === 'string' && paths.includes(file);
      return entry ?? (isNamed ? skipped(file, new InputError(NOTHING_TO_RUN)) : []);
    });

function subjectOf(
  saved: Saved,
  executor: Executor,
  scheme?: LoadedScheme,
  changes?: Variation['parameters'],
): Subject {
  const { counterexample } = saved;
  const named = { name: counterexample.subject, path: pluginPathOf(saved) };
  if (counterexample.property === 'claim') return { ...named, kind: 'claim' };
  const variation = {
    claim: counterexample.claimOverride,
    parameters: changes,
    recordedParameters: counterexample.parameters,
  };
  return { ...(scheme ? schemeSubject(scheme, executor) : named), ...variation };
}

/** The law of a pairwise finding was the harness's choice, so it says nothing against a scheme that no longer claims that model. */
function withinModel(saved: Counterexample, outcome: Replayed): Replayed {
  const isPairwise = ({ witness }: Counterexample): boolean => modelOf(witness).activation === 'pairwise';
  const found = outcome.counterexample;
  if (!found?.instance?.law || !lowestValueOf(found.property) || !isPairwise(saved) || isPairwise(found))
    return outcome;
  return {
    verdict: 'undecided',
    reason: "its law is only pairwise independent, which is not this scheme's model",
    counterexample: null,
  };
}

/** Runs saved findings again, from their own content, against the code as it is now. A bad file is skipped, unless all are bad. */
export async function replay(
  paths: readonly string[] | string,
  options: ReplayOptions = {},
): Promise<{ verdict: Verdict; results: ReplayedFile[] }> {
  const entries = readAll([paths].flat());
  const files = entries.filter((entry): entry is Saved => !('verdict' in entry));
  const given = options.scheme;
  const scheme = typeof given === 'string' ? await loadScheme(given) : given && asLoadedScheme(given);
  const deadline = deadlineOf(options);
  const usual = executorOf(options);
  // This thread remembers a plug-in as it was first imported; a new one reads it as it is now.
  const needsFresh = ({ counterexample: { source, property } }: Saved): boolean =>
    usual.isInline && (property === 'claim' || !scheme ? source : scheme.reference.path) !== undefined;
  const fresh = files.some(needsFresh)
    ? (await import('../engine/workers/pool.js')).createPool(callLimitsOf(options, deadline), 1)
    : usual;
  let done = 0;

  async function replayFile(saved: Saved): Promise<ReplayedFile> {
    const { file, counterexample } = saved;
    const { subject, property, source } = counterexample;
    const executor = needsFresh(saved) ? executorOf({ ...options, executor: fresh }) : usual;
    const runSeed = options.seed ?? counterexample.seed;
    const input = {
      subject: subjectOf(saved, executor, scheme, options.parameters),
      property,
      runSeed,
      seed: `${runSeed}/replay`,
      falseAlarm: DEFAULT_FALSE_ALARM / files.length,
      deadline,
    };
    const outcome = await executor
      .run(replayCase, { ...input, recorded: caseOf(counterexample) })
      .catch((error): Replayed => {
        if (error instanceof Untestable) return { verdict: 'undecided', reason: error.message, counterexample: null };
        const entry = skipped(file, error, counterexample);
        const remedy = source && property !== 'claim' ? '; --scheme names another plug-in' : '';
        return { ...entry, reason: `${entry.reason}${remedy}` };
      });
    options.onProgress?.({ label: 'files', done: ++done, total: files.length });
    return { file, subject, property, ...withinModel(counterexample, outcome) };
  }

  try {
    const results = await Promise.all(entries.map((entry) => ('verdict' in entry ? entry : replayFile(entry))));
    if (results.length > 0 && results.every((result) => result.skipped))
      throw new InputError(results.map(({ file, reason }) => `${file}: ${reason}`).join('; '));
    return { verdict: results.length === 0 ? 'passed' : overall(results.map(({ verdict }) => verdict)), results };
  } finally {
    if (fresh !== usual) await fresh.close();
  }
}
