import { at, InputError, messageOf, quote } from '../core/errors.js';
import { leastBy } from '../core/math/arrays.js';
import { exactly, type Figure } from '../core/math/figure.js';
import { leastPositive, midpoint, TINY_X, TOLERANCE } from '../core/math/interval.js';
import { parseRational } from '../core/math/rational.js';
import { Sampler } from '../core/random/sampler.js';
import type { Check, ClaimCase, Side, Statement } from '../schemes/plugin/claim.js';
import { isHarnessError } from '../schemes/plugin/obstacle.js';
import type { Case } from './case.js';

/** A statement's tightest check on one case. */
export interface Reading {
  readonly status: 'passed' | 'refuted' | 'undecided';
  /** How far the check is from failing; negative when it fails. */
  readonly slack: number;
  readonly check: Check;
  readonly left: Figure;
  readonly right: Figure;
}

function figureOf(id: string, side: Side): Figure {
  if (typeof side === 'string') return exactly(at(`${id}: a side of a check`, () => parseRational(side)));
  const figure =
    typeof side === 'number'
      ? { lower: side, upper: side }
      : side && typeof side === 'object' && 'toFraction' in side
        ? exactly(side)
        : side;
  if (Number.isFinite(figure?.lower) && Number.isFinite(figure.upper) && figure.lower <= figure.upper) return figure;
  throw new InputError(
    `${id}: a side of a check is ${quote(side)}; it must be a finite number, a fraction or { lower, upper }`,
  );
}

function readCheck(id: string, check: Check): Reading {
  const relation = check?.relation;
  if (!['<=', '>=', '='].includes(relation))
    throw new InputError(`${id}: a check's relation is ${quote(relation)}; it must be "<=", ">=" or "="`);
  const [left, right] = [figureOf(id, check.left), figureOf(id, check.right)];
  const orders = [...(relation === '>=' ? [] : [[left, right]]), ...(relation === '<=' ? [] : [[right, left]])];
  const least = (slackOf: (low: Figure, high: Figure) => number): number =>
    Math.min(...orders.map(([low, high]) => slackOf(low, high)));
  const status =
    least((low, high) => high.upper - low.lower) < -TOLERANCE
      ? 'refuted'
      : least((low, high) => high.lower - low.upper) >= -TOLERANCE
        ? 'passed'
        : 'undecided';
  return { status, slack: least((low, high) => midpoint(high) - midpoint(low)), check, left, right };
}

/** Undefined when the case does not meet the statement's hypotheses. */
export function readStatement(statement: Statement, { problem, parameters = {} }: Case): Reading | undefined {
  let checks: ReturnType<Statement['test']>;
  try {
    checks = statement.test({ ...problem, parameters, random: new Sampler(`claim/${parameters.seed}`) } as ClaimCase);
  } catch (error) {
    if (isHarnessError(error)) throw error;
    throw new InputError(
      `${statement.id}: test threw with parameters ${JSON.stringify(parameters)}: ${messageOf(error)}`,
    );
  }
  const all = [checks ?? []].flat();
  // A formula that cancels to 0/0 at a tiny x says nothing there.
  const isLost = (side: Side): boolean => typeof side === 'number' && !Number.isFinite(side);
  if (problem && leastPositive(problem.x) < TINY_X && all.some((check) => isLost(check?.left) || isLost(check?.right)))
    return undefined;
  const rank = { refuted: -2e9, undecided: -1e9, passed: 0 };
  return leastBy(
    all.map((check) => readCheck(statement.id, check)),
    ({ status, slack }) => rank[status] + slack,
  );
}
