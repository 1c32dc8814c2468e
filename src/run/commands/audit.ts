import { CATALOGUE } from '../../checks/claims/registry.js';
import type { Verdict } from '../../checks/verdict.js';
import { overall } from '../../checks/verdict.js';
import { BUDGETS } from '../../core/budgets.js';
import { range } from '../../core/math/arrays.js';
import { now } from '../../core/math/clock.js';
import { DEFAULT_FALSE_ALARM } from '../../core/math/confidence.js';
import type { Counterexample } from '../../evidence/counterexample.js';
import type { InstanceFile } from '../../model/families/instance-file.js';
import { withFormat } from '../../model/families/instance-file.js';
import type { Claim } from '../../schemes/plugin/claim.js';
import type { Obstacle } from '../../schemes/plugin/obstacle.js';
import type { Scheme } from '../../schemes/plugin/scheme.js';
import type { LoadedClaim } from '../engine/load-claim.js';
import { untilObstacle } from '../engine/obstacles.js';
import { DEFAULT_SEED, deadlineOf, executorOf, RESULT_FORMAT, type RunOptions } from '../engine/options.js';
import { Run } from '../engine/run.js';
import type { Stop } from '../engine/state.js';
import type { GivenProblem, Variation } from '../engine/subject.js';
import {
  asLoadedClaim,
  claimSubject,
  instanceFor,
  modelOfClaim,
  parametersFor,
  schemeOfClaim,
} from '../engine/subject.js';
import type { Executor } from '../engine/workers/executor.js';
import { onlyGiven, runCheck } from '../schedules/check.js';
import { save } from '../steps/save.js';
import { verdictOfRun } from './result.js';

export interface ClaimResult {
  readonly id: string;
  readonly statement: string;
  readonly verdict: Verdict;
  readonly expected: 'passed' | 'refuted';
  readonly open: boolean;
  /** The cases on which something could have failed, and how many of those got no verdict. */
  readonly cases: number;
  readonly undecided: number;
  /** Why it is undecided. */
  readonly reason?: string;
  readonly obstacle?: Obstacle;
  /** Present if the time limit or an interruption ended it early. */
  readonly stopped?: Stop;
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

export interface AuditOptions extends RunOptions, Pick<Variation, 'parameters'> {
  /** How many cases to try for each claim. */
  readonly runs?: number;
  /** One problem to test each claim on, in place of generated ones; a function gives it for each claim's model. */
  readonly problem?: GivenProblem;
}

function runsFor(claim: Claim): number | undefined {
  if ('scheme' in claim) return undefined;
  const { claimRuns, fixedClaimRuns } = BUDGETS.generate;
  return claim.runs ?? (claim.instances || claim.parameters ? claimRuns : fixedClaimRuns);
}

/** On a given instance only a claim's parameters and its own draws are left to vary. */
function drawsFor(claim: Claim, { runs }: AuditOptions): number {
  if ('scheme' in claim) return 1;
  return runs ?? BUDGETS.generate[claim.parameters ? 'claimRuns' : 'fixedClaimRuns'];
}

async function auditClaim(
  loaded: LoadedClaim,
  given: InstanceFile | undefined,
  executor: Executor,
  share: { falseAlarm: number; deadline: number },
  options: AuditOptions,
): Promise<ClaimResult> {
  const { claim, path } = loaded;
  const { id, statement, open = false } = claim;
  // A false claim need not fail on the user's instance, so there the question is only whether it holds.
  const expected = given ? 'passed' : (claim.expected ?? 'passed');
  const isOfScheme = 'scheme' in claim;
  const run = new Run(executor, {
    ...share,
    subject: claimSubject(loaded, executor, options),
    property: isOfScheme ? claim.property : 'claim',
    seed: options.seed,
    limits: isOfScheme ? (claim.limits ?? {}) : { maxItems: claim.instances?.maxItems },
    directed: expected === 'refuted' ? BUDGETS.rounds.expectedRefutation : 1,
    width: 1,
  });
  const runs = options.runs ?? runsFor(claim);
  const obstacle = await untilObstacle(() =>
    given ? run.follow(onlyGiven(run.plan, given, drawsFor(claim, options))) : runCheck([run], runs),
  );
  const { tally, smallest: finding, instances: climbed, stop } = run.state;
  // A scheme that crashes refutes no claim about its other properties, but its counterexample is kept.
  const isRefuted = finding?.counterexample.property === run.plan.property;
  return {
    id,
    statement,
    expected,
    open,
    ...(isRefuted
      ? { verdict: 'refuted' }
      : obstacle
        ? { verdict: 'undecided', reason: obstacle.message, obstacle }
        : verdictOfRun(run)),
    stopped: finding ? undefined : stop,
    cases: tally.instances - tally.vacuous + (isOfScheme ? climbed : 0),
    undecided: tally.undecided,
    slack: isOfScheme ? undefined : tally.slack,
    ...(finding ? save(finding.counterexample, path, options) : { counterexample: null, file: null }),
  };
}

/** Runs claims, by default the thesis's, and shrinks what refutes one. */
export async function audit(
  claims: readonly (Claim | LoadedClaim)[] = CATALOGUE,
  options: AuditOptions = {},
): Promise<AuditResult> {
  const { problem } = options;
  const executor = executorOf(options, typeof problem === 'object' ? problem.instance.n : 0);
  const deadline = deadlineOf(options);
  const queue = claims.map(asLoadedClaim);
  const schemes = queue.map(({ claim }) => schemeOfClaim(claim) ?? ({ name: claim.id } as Scheme));
  const parameters = parametersFor(schemes, options.parameters);
  const given = queue.map(({ claim }) => problem && instanceFor(modelOfClaim(claim), problem));
  const results: ClaimResult[] = [];

  /** Under a time limit each claim gets an equal part of what is left. */
  async function auditEach(indices: readonly number[]): Promise<void> {
    let [started, done] = [0, queue.length - indices.length];
    async function work(): Promise<void> {
      while (started < indices.length) {
        const time = (deadline - now()) * Math.min(1, executor.workers / (indices.length - started));
        const index = indices[started++];
        const share = { falseAlarm: DEFAULT_FALSE_ALARM / queue.length / 2, deadline: now() + time };
        const own = { ...options, parameters: parameters[index] };
        const result = await auditClaim(queue[index], given[index], executor, share, own);
        if (!result.stopped || !results[index]) results[index] = result;
        options.onProgress?.({ label: 'claims', done: ++done, total: queue.length });
      }
    }
    await Promise.all(Array.from({ length: executor.workers }, work));
  }

  await auditEach(range(queue.length));
  // What the quick claims left over goes to those that were cut short.
  if (now() < deadline) await auditEach(range(queue.length).filter((index) => results[index].stopped === 'time'));
  return withFormat({
    format: RESULT_FORMAT,
    asExpected: results.every(({ verdict, expected }) => verdict === expected),
    seed: options.seed ?? DEFAULT_SEED,
    results,
  });
}

/** `refuted` if some verdict is the opposite of the expected one. */
export const verdictOfAudit = ({ results }: AuditResult): Verdict =>
  overall(
    results.map(({ verdict, expected }) =>
      verdict === expected ? 'passed' : verdict === 'undecided' ? verdict : 'refuted',
    ),
  );
