import type { Case } from '../checks/case.js';
import type { Reading } from '../checks/statement.js';
import type { Figure } from '../core/math/figure.js';
import { midpoint } from '../core/math/interval.js';
import { toText } from '../core/math/rational.js';
import { decimal, digitsFor } from '../core/notation/digits.js';
import { formatFor, toInstanceFile } from '../model/families/instance-file.js';
import type { Statement } from '../schemes/plugin/claim.js';
import type { ClaimCounterexample } from './counterexample.js';
import { instanceEvidence } from './instance-evidence.js';

const BREACHES = { '<=': 'above', '>=': 'below', '=': 'not' };

export function toClaimCounterexample(
  statement: Statement,
  given: Case,
  { check, left, right }: Reading,
  seed: number,
): ClaimCounterexample {
  const problem = check.problem ?? given.problem;
  const instance = problem ? toInstanceFile(problem) : null;
  const digits = digitsFor(midpoint(left), midpoint(right));
  const say = (figure: Figure): string =>
    figure.exact && figure.exact.d < 1e6 ? toText(figure.exact) : decimal(midpoint(figure), digits);
  const ends = ({ exact, lower, upper }: Figure) => ({
    lower: exact ? toText(exact) : String(lower),
    upper: exact ? toText(exact) : String(upper),
  });
  const [leftName, rightName] = check.names ?? ['the left side', 'the right side'];
  const { parameters = {} } = given;
  const settings = Object.keys(statement.parameters ?? {}).map((name) => `${name} = ${parameters[name]}`);
  return {
    format: formatFor(instance),
    subject: statement.id,
    property: 'claim',
    sentence: `${settings.length > 0 ? `with ${settings.join(', ')}, ` : ''}${leftName} is ${say(left)}, ${BREACHES[check.relation]} ${rightName}, which is ${say(right)}`,
    instance,
    witness: { kind: 'claim', parameters: parameters },
    certificate: {
      kind: 'evaluated',
      ...check.certificate,
      relation: check.relation,
      left: ends(left),
      right: ends(right),
      ...(instance && instanceEvidence(instance)),
    },
    seed,
  };
}
