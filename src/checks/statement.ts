import { InputError, messageOf, quote } from '../errors.js';
import { type ClaimCounterexample, COUNTEREXAMPLE_FORMAT, decimal, digitsFor } from '../evidence/counterexample.js';
import { instanceDigest } from '../evidence/verifier/system.js';
import { toInstanceFile } from '../families/instance-file.js';
import type { Problem } from '../instances/problem.js';
import { leastBy } from '../math/arrays.js';
import { exactly, type Figure } from '../math/figure.js';
import { midpoint, TOLERANCE } from '../math/interval.js';
import { toText } from '../math/rational.js';
import type { Check, ClaimCase, ParameterRange, Parameters, Side, Statement } from '../plugin/claim.js';
import { between, choose, type Random } from '../random/random.js';
import { Sampler } from '../random/sampler.js';

export interface StatementCase {
  readonly problem?: Problem;
  readonly parameters: Parameters;
}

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
  const figure =
    typeof side === 'number' ? { lower: side, upper: side } : side && 'toFraction' in side ? exactly(side) : side;
  if (Number.isFinite(figure?.lower) && Number.isFinite(figure.upper) && figure.lower <= figure.upper) return figure;
  throw new InputError(
    `${id}: a side of a check is ${quote(side)}; it must be a finite number, a fraction or { lower, upper }`,
  );
}

function readCheck(id: string, check: Check): Reading {
  const { relation } = check;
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
export function readStatement(statement: Statement, { problem, parameters }: StatementCase): Reading | undefined {
  let checks: ReturnType<Statement['test']>;
  try {
    checks = statement.test({ ...problem, parameters, random: new Sampler(`claim/${parameters.seed}`) } as ClaimCase);
  } catch (error) {
    throw new InputError(
      `${statement.id}: test threw with parameters ${JSON.stringify(parameters)}: ${messageOf(error)}`,
    );
  }
  const rank = { refuted: -2e9, undecided: -1e9, passed: 0 };
  return leastBy(
    [checks ?? []].flat().map((check) => readCheck(statement.id, check)),
    ({ status, slack }) => rank[status] + slack,
  );
}

export const within = ({ min, max, integer }: ParameterRange, value: number): number =>
  Math.min(max, Math.max(min, integer ? Math.round(value) : value));

/** Often an end of its range, and often near the low one, since sizes and rates matter by their ratios. */
export function drawParameters({ parameters = {} }: Statement, random: Random): Parameters {
  const drawn = Object.entries(parameters).map(([name, range]) => {
    const { min, max, integer } = range;
    const share = random.bernoulli(0.15) ? choose(random, [0, 1]) : random.uniform() ** choose(random, [1, 1, 4]);
    return [name, within(range, integer ? Math.floor(min + share * (max - min + 1)) : min + share * (max - min))];
  });
  return { ...Object.fromEntries(drawn), seed: between(random, 0, 1e6) };
}

const BREACHES = { '<=': 'above', '>=': 'below', '=': 'not' };

export function toClaimCounterexample(
  statement: Statement,
  specimen: StatementCase,
  { check, left, right }: Reading,
  seed: number,
): ClaimCounterexample {
  const problem = check.problem ?? specimen.problem;
  const instance = problem ? toInstanceFile(problem) : null;
  const digits = digitsFor(midpoint(left), midpoint(right));
  const say = (figure: Figure): string =>
    figure.exact && figure.exact.d < 1e6 ? toText(figure.exact) : decimal(midpoint(figure), digits);
  const ends = ({ exact, lower, upper }: Figure) => ({
    lower: exact ? toText(exact) : String(lower),
    upper: exact ? toText(exact) : String(upper),
  });
  const [leftName, rightName] = check.names ?? ['the left side', 'the right side'];
  const given = Object.keys(statement.parameters ?? {}).map((name) => `${name} = ${specimen.parameters[name]}`);
  return {
    format: COUNTEREXAMPLE_FORMAT,
    subject: statement.id,
    property: 'claim',
    sentence: `${given.length > 0 ? `with ${given.join(', ')}, ` : ''}${leftName} is ${say(left)}, ${BREACHES[check.relation]} ${rightName}, which is ${say(right)}`,
    instance,
    witness: { kind: 'claim', parameters: specimen.parameters },
    certificate: {
      kind: 'evaluated',
      ...check.certificate,
      relation: check.relation,
      left: ends(left),
      right: ends(right),
      ...(instance && { instanceDigest: instanceDigest(instance) }),
    },
    seed,
  };
}
