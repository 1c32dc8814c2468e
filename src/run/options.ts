import { InputError, quote } from '../errors.js';
import { admitScheme } from '../plugin/admit.js';
import type { SchemeDefinition } from '../plugin/definition.js';
import { type Executor, inlineExecutor, type Subject } from '../workers/executor.js';
import type { LoadedScheme } from './load-scheme.js';

export type Verdict = 'passed' | 'refuted' | 'undecided';

export const DEFAULT_SEED = 1;
/** The version of the JSON that `check`, `claims` and `search` print and that `report` and `merge` read. */
export const RESULT_FORMAT = 1;

export interface Progress {
  readonly label: string;
  readonly done: number;
  readonly total?: number;
}

/** What every long operation takes. */
export interface RunOptions {
  readonly seed?: number;
  /** A limit in seconds, from the call. */
  readonly time?: number;
  /** The folder to save findings in. Without it nothing is written. */
  readonly out?: string;
  /** Where the work runs; by default on this thread. */
  readonly executor?: Executor;
  onProgress?(progress: Progress): void;
  onNote?(note: string): void;
}

export const deadlineOf = ({ time }: RunOptions): number => (time === undefined ? Infinity : Date.now() + 1000 * time);
export const executorOf = ({ executor }: RunOptions): Executor => executor ?? inlineExecutor;

export const overall = (verdicts: readonly Verdict[]): Verdict =>
  verdicts.includes('refuted')
    ? 'refuted'
    : verdicts.includes('undecided') || verdicts.length === 0
      ? 'undecided'
      : 'passed';

export const asLoaded = (entry: SchemeDefinition | LoadedScheme): LoadedScheme =>
  'reference' in entry ? entry : { scheme: admitScheme(entry), reference: { name: entry.name } };

export const subjectFor = ({ scheme, reference }: LoadedScheme, executor: Executor): Subject =>
  executor === inlineExecutor ? { ...reference, scheme } : reference;

/** The library's counterpart of the CLI's option parsing: a mistyped number must not turn into a pass. */
export function checkRanges(options: object, ranges: Readonly<Record<string, readonly [number, number]>>): void {
  for (const [name, [least, most]] of Object.entries(ranges)) {
    const value = (options as Record<string, unknown>)[name];
    if (value === undefined || (typeof value === 'number' && value >= least && value <= most)) continue;
    throw new InputError(`the option ${name} is ${quote(value)}; it must be a number from ${least} to ${most}`);
  }
}
