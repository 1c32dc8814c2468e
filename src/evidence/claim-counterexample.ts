import type { Case } from '../checks/case.js';
import type { Reading } from '../checks/statement.js';
import type { Figure } from '../core/math/figure.js';
import { midpoint } from '../core/math/interval.js';
import { toText } from '../core/math/rational.js';
import { decimal, digitsFor, numberIn } from '../core/notation/digits.js';
import { formatFor, toInstanceFile } from '../model/families/instance-file.js';
import type { ClaimCertificateKind, Statement } from '../schemes/plugin/claim.js';
import type { ClaimCounterexample } from './counterexample.js';
import { instanceEvidence } from './instance-evidence.js';

const BREACHES = { '<=': 'above', '>=': 'below', '=': 'not' };

type Names = readonly [left: string, right: string];

/** What the sides are, where the verifier works them out itself. */
const VERIFIED_SIDES: Record<Exclude<ClaimCertificateKind, 'evaluated'>, Names> = {
  'gap-above-inverse-ratio': ['the correlation gap', 'the best set over the LP optimum'],
  'uniform-not-least': ['the correlation gap at x', 'its least at a uniform point'],
  'value-limit': ['the limit of the LP value', '2k − 1'],
};

/** What follows each side's name in a sentence. */
const afterNames = (relation: keyof typeof BREACHES, left: string, right: string): Names => [
  ` is ${left}, ${BREACHES[relation]} `,
  `, which is ${right}`,
];

/** The sentence without the parameters' values, which open it in any order. Undefined if one is missing. */
function afterSettings(sentence: string, parameters: Readonly<Record<string, number>>): string | undefined {
  const missing = new Set(Object.keys(parameters));
  let read = 'with ';
  for (;;) {
    const next = [...missing].find((name) => sentence.startsWith(`${read}${name} = ${parameters[name]}, `));
    if (next === undefined) break;
    read += `${next} = ${parameters[next]}, `;
    missing.delete(next);
  }
  const rest = read === 'with ' ? sentence : sentence.slice(read.length);
  missing.delete('seed');
  return missing.size === 0 ? rest : undefined;
}

/** Whether it has the recorded parameters and sides. A file does not record what a user's claim calls those. */
export function isClaimSentence({ sentence, witness, certificate }: ClaimCounterexample): boolean {
  const { kind, relation, left, right } = certificate;
  const middleOf = ({ lower, upper }: typeof left): number => (numberIn(lower) + numberIn(upper)) / 2;
  const digits = digitsFor(middleOf(left), middleOf(right));
  const [lefts, rights] = [left, right].map((side) => [
    decimal(middleOf(side), digits),
    ...(side.lower === side.upper ? [side.lower] : []),
  ]);
  const rest = afterSettings(sentence, witness.parameters) ?? '';
  return lefts
    .flatMap((first) => rights.map((second) => afterNames(relation, first, second)))
    .some(([middle, end]) =>
      kind === 'evaluated'
        ? rest.includes(middle) && rest.endsWith(end)
        : rest === `${VERIFIED_SIDES[kind][0]}${middle}${VERIFIED_SIDES[kind][1]}${end}`,
    );
}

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
  const [middle, end] = afterNames(check.relation, say(left), say(right));
  const { parameters = {} } = given;
  const settings = Object.keys(statement.parameters ?? {}).map((name) => `${name} = ${parameters[name]}`);
  return {
    format: formatFor(instance),
    subject: statement.id,
    property: 'claim',
    sentence: `${settings.length > 0 ? `with ${settings.join(', ')}, ` : ''}${leftName}${middle}${rightName}${end}`,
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
