import fc from 'fast-check';
import type { Score } from '../../checks/score.js';
import { FAR } from '../../checks/score.js';
import type { Reading } from '../../checks/statement.js';
import { readStatement } from '../../checks/statement.js';
import type { Outcome } from '../../checks/trial.js';
import { VACUOUS } from '../../checks/trial.js';
import { BUDGETS } from '../../core/budgets.js';
import { midpoint } from '../../core/math/interval.js';
import type { Limits, Space } from '../../model/families/common/space.js';
import type { Statement } from '../../schemes/plugin/claim.js';
import { spaceOf } from '../../schemes/plugin/domain.js';
import { problemsIn } from '../generate/problems.js';
import { setupWork } from '../objective.js';
import { parameterValues } from '../parameter-values.js';
import type { Target } from '../target.js';

function scoreOf(reading: Reading | undefined): Score {
  if (!reading) return FAR;
  const claim = midpoint(reading.right);
  return {
    slack: claim > 0 ? Math.min(FAR.slack / 1e4, reading.slack / claim) : Math.min(FAR.slack / 1e4, reading.slack),
    value: midpoint(reading.left),
    claim,
    noise: 0,
    violated: reading.status === 'refuted',
    ...(reading.status === 'undecided' && { undecided: true }),
  };
}

function outcomeOf(reading: Reading | undefined): Outcome {
  if (!reading) return VACUOUS;
  const { status, slack } = reading;
  const reason = status === 'undecided' ? 'the intervals of the two sides overlap' : undefined;
  return { status: status === 'refuted' ? 'violated' : status, method: 'enumeration', slack, reason };
}

const DEFAULT_ITEMS = 8;

export function statementTarget(statement: Statement): Target {
  const { instances, id } = statement;
  // Limits that are given override the claim's own.
  const spaceFor = ({
    maxItems = instances?.maxItems ?? DEFAULT_ITEMS,
    maxK = instances?.maxK,
  }: Limits): Space | undefined => instances && spaceOf({ ...instances, name: id }, { maxItems, maxK });
  const parameters = parameterValues(statement);
  return {
    property: 'claim',
    relaxation: instances?.relaxation ?? 'natural',
    statement,
    cases(limits) {
      const space = spaceFor(limits);
      return space ? fc.record({ problem: problemsIn(space), parameters }) : fc.record({ parameters });
    },
    admits: (problem) =>
      problem.instance.family === instances?.family &&
      (spaceFor({ maxItems: Infinity, maxK: Infinity })?.accepts(problem) ?? false),
    examine: (given) => outcomeOf(readStatement(statement, given)),
    objective({ limits, near }) {
      const space = spaceFor(limits);
      return (
        space && {
          space,
          score(problem, _, allowance) {
            allowance.spend(setupWork(problem) + BUDGETS.climb.claimTest * Math.max(1, (problem.instance.n / 4) ** 2));
            return scoreOf(readStatement(statement, { problem, parameters: near?.parameters }));
          },
        }
      );
    },
    score: (given) => scoreOf(readStatement(statement, given)),
  };
}
