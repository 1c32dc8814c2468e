import { CATALOGUE } from '../claims/registry.js';
import type { Counterexample } from '../evidence/counterexample.js';
import { saveCounterexample } from '../evidence/store.js';
import { DEFAULT_FALSE_ALARM } from '../math/confidence.js';
import type { Claim, SchemeStatement } from '../plugin/claim.js';
import { type Executor, inlineExecutor } from '../workers/executor.js';
import { check } from './check.js';
import type { LoadedClaim } from './load-claim.js';
import {
  checkRanges,
  DEFAULT_SEED,
  deadlineOf,
  executorOf,
  RESULT_FORMAT,
  type RunOptions,
  type Verdict,
} from './options.js';
import { auditStatement, type StatementSubject } from './statement-jobs.js';

export interface ClaimResult {
  readonly id: string;
  readonly statement: string;
  readonly verdict: Verdict;
  readonly expected: 'passed' | 'refuted';
  readonly open: boolean;
  readonly cases: number;
  readonly undecided: number;
  /** The least distance from failing among the cases. */
  readonly slack?: number;
  readonly counterexample: Counterexample | null;
  readonly file: string | null;
}

export interface AuditResult {
  readonly format: number;
  /** Whether every verdict is the expected one. */
  readonly asExpected: boolean;
  readonly seed: number;
  readonly results: readonly ClaimResult[];
}

export interface AuditOptions extends RunOptions {
  /** How many cases to try for each claim. */
  readonly runs?: number;
}

type Outcome = Pick<ClaimResult, 'verdict' | 'cases' | 'undecided' | 'slack'> & {
  readonly counterexample?: Counterexample | null;
};

/** A statement about a scheme gets a longer directed phase than a plain check, and ends at its first violation. */
const DIRECTED_ROUNDS = 40;

export const statementSubject = ({ claim, path }: LoadedClaim, executor: Executor): StatementSubject => ({
  id: claim.id,
  path,
  ...(executor === inlineExecutor && 'test' in claim && { statement: claim }),
});

async function auditScheme(
  { id, scheme, property, limits, expected }: SchemeStatement,
  falseAlarm: number,
  { seed, runs, time }: AuditOptions,
): Promise<Outcome> {
  const { results } = await check(scheme, {
    ...limits,
    property,
    seed,
    runs,
    time,
    falseAlarm,
    directed: expected === 'refuted' ? DIRECTED_ROUNDS : 1,
  });
  const { verdict, instances, searched, undecided, counterexample } =
    results.find((result) => result.property === property) ?? results[0];
  return {
    verdict,
    cases: instances + searched,
    undecided,
    counterexample: counterexample && { ...counterexample, subject: id },
  };
}

/** Runs claims, by default the thesis's, and shrinks what refutes one. */
export async function audit(
  claims: readonly (Claim | LoadedClaim)[] = CATALOGUE,
  options: AuditOptions = {},
): Promise<AuditResult> {
  checkRanges(options, { runs: [1, 1e12] });
  const { seed = DEFAULT_SEED, runs, out } = options;
  const executor = executorOf(options);
  const deadline = deadlineOf(options);
  const queue = claims.map((entry): LoadedClaim => ('claim' in entry ? entry : { claim: entry }));
  const results: ClaimResult[] = [];
  let [started, done] = [0, 0];

  async function outcomeOf(loaded: LoadedClaim): Promise<Outcome> {
    // Under a time limit each claim gets an equal part of what is left.
    const time = ((deadline - Date.now()) / 1000) * Math.min(1, executor.workers / (queue.length - started + 1));
    if ('scheme' in loaded.claim)
      return auditScheme(loaded.claim, DEFAULT_FALSE_ALARM / queue.length, {
        seed,
        runs,
        time: Number.isFinite(time) ? time : undefined,
      });
    const found = await executor.run(auditStatement, {
      subject: statementSubject(loaded, executor),
      seed,
      runs,
      deadline: Date.now() + 1000 * time,
    });
    return {
      ...found,
      verdict: found.counterexample
        ? 'refuted'
        : found.cases === 0 || 2 * found.undecided > found.cases
          ? 'undecided'
          : 'passed',
    };
  }

  async function work(): Promise<void> {
    while (started < queue.length) {
      const index = started++;
      const { claim, path } = queue[index];
      const { counterexample = null, ...outcome } = await outcomeOf(queue[index]);
      const saved =
        counterexample && out !== undefined
          ? saveCounterexample(out, counterexample, path)
          : { counterexample, file: null };
      results[index] = {
        id: claim.id,
        statement: claim.statement,
        expected: claim.expected ?? 'passed',
        open: claim.open ?? false,
        ...outcome,
        ...saved,
      };
      options.onProgress?.({ label: 'claims', done: ++done, total: queue.length });
    }
  }

  await Promise.all(Array.from({ length: executor.workers }, work));
  return {
    format: RESULT_FORMAT,
    asExpected: results.every(({ verdict, expected }) => verdict === expected),
    seed,
    results,
  };
}
