import { drawParameters, type Reading, readStatement, type StatementCase, within } from '../checks/statement.js';
import type { Limits } from '../families/common/space.js';
import { toInstanceFile } from '../families/instance-file.js';
import { Allowance, WORK_SECOND } from '../math/allowance.js';
import { midpoint } from '../math/interval.js';
import type { Parameters, Statement } from '../plugin/claim.js';
import { spaceOf } from '../plugin/domain.js';
import { choose } from '../random/random.js';
import { Sampler } from '../random/sampler.js';
import { type ClimbJob, type ClosestCall, runClimb } from '../search/directed.js';
import { FAR, type Objective, type Score, setupWork } from '../search/objective.js';
import { Minimiser } from '../shrink/minimiser.js';

export interface ClaimClosestCall extends Omit<ClosestCall, 'instance'> {
  readonly instance: ClosestCall['instance'] | null;
  readonly parameters?: Parameters;
}

export interface ClaimReport {
  readonly summit?: ClaimClosestCall;
  readonly evaluated: number;
  readonly mostItems: number;
}

/** A test's work cannot be counted from outside, so it is taken to be that of a few small LPs. */
const TEST_WORK = 2e4;

function scoreOfReading(reading: Reading | undefined): Score {
  if (!reading) return FAR;
  const claim = midpoint(reading.right);
  return {
    slack: claim > 0 ? reading.slack / claim : reading.slack,
    value: midpoint(reading.left),
    claim,
    noise: 0,
    violated: reading.status === 'refuted',
  };
}

/** Undefined for a statement that has no instances. Limits that are given override its own. */
export function landscapeOf(statement: Statement, parameters: Parameters, limits: Limits = {}): Objective | undefined {
  const { instances } = statement;
  return (
    instances && {
      space: spaceOf(
        { ...instances, name: statement.id },
        { maxItems: limits.maxItems ?? instances.maxItems ?? 8, maxK: limits.maxK ?? instances.maxK },
      ),
      score(problem, _, allowance) {
        allowance.spend(setupWork(problem) + TEST_WORK * Math.max(1, (problem.instance.n / 4) ** 2));
        return scoreOfReading(readStatement(statement, { problem, parameters }));
      },
    }
  );
}

function climbParameters(statement: Statement, { seed, work, deadline }: ClimbJob): ClaimReport {
  const random = new Sampler(seed);
  const ranges = Object.entries(statement.parameters ?? {});
  const allowance = new Allowance(work, deadline);
  let summit: ClaimClosestCall | undefined;
  let evaluated = 0;
  for (; !allowance.exhausted; evaluated++) {
    let parameters = drawParameters(statement, random);
    if (summit?.parameters && ranges.length > 0 && random.bernoulli(0.6)) {
      const [name, range] = choose(random, ranges);
      const step =
        choose(random, [-1, 1]) *
        Math.max(range.integer ? 1 : 0, (range.max - range.min) * 10 ** (-4 * random.uniform()));
      parameters = { ...summit.parameters, [name]: within(range, summit.parameters[name] + step) };
    }
    const reading = readStatement(statement, { parameters });
    const score = scoreOfReading(reading);
    if (reading && (!summit || score.slack < summit.slack))
      summit = { ...score, parameters, instance: reading.check.problem ? toInstanceFile(reading.check.problem) : null };
    allowance.spend(TEST_WORK / 2);
  }
  return { summit, evaluated, mostItems: 0 };
}

/** One seeded stretch of search toward the least slack of a statement. */
export function searchStatement(statement: Statement, job: ClimbJob): ClaimReport {
  const parameters = drawParameters(statement, new Sampler(`${job.seed}/parameters`));
  const objective = landscapeOf(statement, parameters, job.limits);
  if (!objective) return climbParameters(statement, job);
  const report = runClimb(objective, job);
  return {
    ...report,
    summit: report.summit && report.summit.slack < FAR.slack ? { ...report.summit, parameters } : undefined,
  };
}

/** The least value of each parameter that still refutes, or the one with the fewest digits. */
function shrinkParameters(statement: Statement, specimen: StatementCase): Parameters {
  let { parameters } = specimen;
  for (const [name, range] of Object.entries({ ...statement.parameters, seed: { min: 0, max: 1e6, integer: true } })) {
    const refutes = (value: number): boolean =>
      readStatement(statement, { ...specimen, parameters: { ...parameters, [name]: value } })?.status === 'refuted';
    const own = parameters[name];
    const simpler = range.integer
      ? [0, 1, 2, 3].map((step) => range.min + step).filter((value) => value < own)
      : [range.min, ...[1, 2, 3, 4, 6].map((digits) => Number(own.toPrecision(digits)))];
    let value = simpler.map((candidate) => within(range, candidate)).find(refutes) ?? own;
    if (range.integer && name !== 'seed') {
      for (let step = Math.ceil((value - range.min) / 2); step >= 1; step = step === 1 ? 0 : Math.ceil(step / 2)) {
        for (let tries = 0; tries < 4 && value - step >= range.min && refutes(value - step); tries++) value -= step;
      }
    }
    parameters = { ...parameters, [name]: value };
  }
  return parameters;
}

export function shrinkSpecimen(
  statement: Statement,
  specimen: StatementCase,
  seed: string,
  deadline: number,
): StatementCase {
  const parameters = shrinkParameters(statement, specimen);
  const { problem } = specimen;
  const objective = problem && landscapeOf(statement, parameters, { maxItems: problem.instance.n });
  if (!objective) return { parameters };
  const minimiser = new Minimiser(objective, { problem }, ({ violated }) => violated);
  minimiser.run(new Sampler(seed), new Allowance(2 * WORK_SECOND, deadline));
  return { problem: minimiser.current.problem, parameters };
}
