import { drawParameters, readStatement, type StatementCase, toClaimCounterexample } from '../checks/statement.js';
import type { ClaimCounterexample } from '../evidence/counterexample.js';
import { fromInstanceFile } from '../families/instance-file.js';
import { EmptyDomain, problems, sampleCases } from '../generate/problems.js';
import type { Statement } from '../plugin/claim.js';
import { Sampler } from '../random/sampler.js';
import { tidyClosestCall } from '../shrink/closest-call.js';
import type { Job } from '../workers/executor.js';
import { type ClaimReference, loadClaims } from './load-claim.js';
import { type ClaimClosestCall, landscapeOf, searchStatement, shrinkSpecimen } from './statement-search.js';

/** A statement for a job: by reference in a worker, or the object itself on this thread. */
export type StatementSubject = ClaimReference & { readonly statement?: Statement };

function statementJob<Input, Result>(
  name: string,
  run: (statement: Statement, input: Input) => Result,
): Job<Input & { subject: StatementSubject }, Result> {
  return {
    module: import.meta.url,
    name,
    async run(input) {
      const { statement, id, path } = input.subject;
      return run(
        statement ?? ((await loadClaims(path ?? id)).find(({ claim }) => claim.id === id)?.claim as Statement),
        input,
      );
    },
  };
}

interface Seeded {
  readonly seed: number;
  readonly deadline: number;
}

export interface StatementAudit {
  /** Cases that met the hypotheses, and how many of them were undecided. */
  readonly cases: number;
  readonly undecided: number;
  /** The least slack among them. */
  readonly slack?: number;
  readonly counterexample?: ClaimCounterexample;
}

const DEFAULT_RUNS = 100;

function counterexampleFrom(
  statement: Statement,
  specimen: StatementCase,
  seed: number,
): ClaimCounterexample | undefined {
  const reading = readStatement(statement, specimen);
  return reading?.status === 'refuted' ? toClaimCounterexample(statement, specimen, reading, seed) : undefined;
}

const shrunk = (
  statement: Statement,
  specimen: StatementCase,
  { seed, deadline }: Seeded,
): ClaimCounterexample | undefined =>
  counterexampleFrom(statement, shrinkSpecimen(statement, specimen, `${seed}/shrink`, deadline), seed);

/** Tries generated cases, up to the first that refutes. */
export const auditStatement = statementJob(
  'auditStatement',
  (statement, input: Seeded & { runs?: number }): StatementAudit => {
    const { instances, id } = statement;
    const random = new Sampler(`${input.seed}/${id}`);
    const arbitrary = instances && problems({ ...instances, name: id }, { maxItems: 8, ...instances });
    const hasCases = instances !== undefined || statement.parameters !== undefined || statement.runs !== undefined;
    let [cases, undecided, slack] = [0, 0, Infinity];
    try {
      for (
        let run = 0;
        run < (input.runs ?? statement.runs ?? (hasCases ? DEFAULT_RUNS : 20)) &&
        (run === 0 || Date.now() < input.deadline);
        run++
      ) {
        const specimen = {
          problem: arbitrary && sampleCases(arbitrary, `${input.seed}/${id}/${run}`, 1)[0],
          parameters: drawParameters(statement, random),
        };
        const reading = readStatement(statement, specimen);
        if (!reading) continue;
        cases++;
        slack = Math.min(slack, reading.slack);
        const counterexample = reading.status === 'refuted' ? shrunk(statement, specimen, input) : undefined;
        if (counterexample) return { cases, undecided, slack, counterexample };
        if (reading.status !== 'passed') undecided++;
      }
    } catch (error) {
      if (!(error instanceof EmptyDomain)) throw error;
    }
    return { cases, undecided, ...(cases > 0 && { slack }) };
  },
);

export const climbStatement = statementJob('climbStatement', searchStatement);

export const specimenOf = (
  statement: Statement,
  { instance, parameters = {} }: Pick<ClaimClosestCall, 'instance' | 'parameters'>,
): StatementCase => ({
  problem: statement.instances && instance ? fromInstanceFile(instance) : undefined,
  parameters,
});

export const settleStatement = statementJob(
  'settleStatement',
  (statement, input: Seeded & { summit: ClaimClosestCall }) =>
    shrunk(statement, specimenOf(statement, input.summit), input),
);

/** The summit with small denominators, and its counterexample if it is one. */
export const measureStatement = statementJob(
  'measureStatement',
  (statement, { summit, seed, deadline }: Seeded & { summit: ClaimClosestCall }) => {
    const { instance, parameters = {} } = summit;
    const objective = instance && landscapeOf(statement, parameters, { maxItems: instance.x.length, maxK: Infinity });
    const tidy: ClaimClosestCall = objective
      ? { ...tidyClosestCall(objective, { ...summit, instance }, deadline), parameters }
      : summit;
    return { summit: tidy, counterexample: counterexampleFrom(statement, specimenOf(statement, tidy), seed) };
  },
);
