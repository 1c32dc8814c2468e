import type { Certificate, Evidence } from '../checks/certificate.js';
import type { Comparison, Declaration, Quantity, Witness } from '../checks/witness.js';
import { fromText, toNumber } from '../core/math/rational.js';
import { setText } from '../model/families/common/wording.js';
import type { InstanceFile } from '../model/families/instance-file.js';
import { familyNamed } from '../model/families/registry.js';
import { inequalityText } from '../model/polytope/inequality.js';

/** Enough digits to tell the two apart. */
export function digitsFor(left: number, right: number): number {
  let digits = 6;
  while (digits < 15 && left.toPrecision(digits) === right.toPrecision(digits)) digits++;
  return digits;
}

export const decimal = (value: number, digits = 6): string =>
  String(Number((Math.abs(value) < 1e-10 ? 0 : value).toPrecision(digits)));

const centreOf = ({ lower, upper }: Evidence): number => (Number(lower) + Number(upper)) / 2;

const DECLARED: Record<Declaration, string> = {
  marginals: 'the closed form in marginals disagrees with the code',
  'set-form': 'the sets do not have the marginals of the points',
  local: 'the scheme is not local, as it declares',
  symmetric: 'the scheme does not treat interchangeable items alike, as it declares',
  structure: 'the declared structure does not hold',
};

export function comparisonSentence(
  witness: Comparison,
  certificate: Certificate & { kind: 'comparison' },
  { x }: InstanceFile,
): string {
  const { below, above } = certificate;
  const digits = digitsFor(centreOf(below), centreOf(above));
  const scale =
    witness.kind === 'balance' && witness.items && witness.items.length > 1 ? toNumber(fromText(x[witness.item])) : 1;
  const value = (evidence: Evidence, side: 'at most' | 'at least'): string =>
    evidence.kind === 'samples'
      ? `about ${decimal(evidence.sum / evidence.samples / scale, 4)}, ${side} ${decimal(Number(side === 'at most' ? evidence.upper : evidence.lower))}`
      : decimal(centreOf(evidence), digits);
  const basis =
    certificate.basis === 'enumerated'
      ? 'enumerated'
      : `statistical, wrong with chance at most ${certificate.errorBound?.toExponential(0)}`;
  const [low, high] = [value(below, 'at most'), value(above, 'at least')];
  if (witness.kind === 'balance') {
    const who = witness.items
      ? `one of the ${witness.items.length} items like item ${witness.item}`
      : `item ${witness.item}`;
    return `${who} is kept with probability ${low} (${basis}), below the claimed ${high}`;
  }
  if (witness.kind === 'pair') {
    return `item ${witness.item} is kept with probability ${low} from ${setText(witness.smaller)}, but ${high} from the larger ${setText(witness.larger)} (${basis})`;
  }
  const place = ({ source, items, active }: Quantity): string => {
    const by = source === 'code' ? '' : source === 'set-form' ? ' in the set form' : ' by the declaration';
    return `for item ${items[0]} from ${active ? setText(active) : 'R(x)'}${by}`;
  };
  return `${DECLARED[witness.declaration]}: the probability is ${low} ${place(witness.below)}, but ${high} ${place(witness.above)} (${basis})`;
}

export function gapSentence(
  { rank, ceiling, claim }: Certificate & { kind: 'correlation-gap' },
  { x }: InstanceFile,
): string {
  const digits = digitsFor(Number(ceiling), Number(claim));
  const count = x.filter((share) => share !== '0').length;
  return `at most ${rank} of the ${count} items can be kept at once, so no feasible scheme keeps each with probability above ${decimal(Number(ceiling), digits)} (the correlation gap; exact), which is below the claimed ${decimal(Number(claim), digits)}`;
}

export const POLICIES = {
  offline: 'feasible scheme',
  known: 'feasible online scheme in this order',
  random: 'feasible online scheme in random order',
};

export function ceilingSentence({ arrival, ceiling, claim }: Certificate & { kind: 'ceiling' }): string {
  const digits = digitsFor(Number(ceiling), Number(claim));
  return `no ${POLICIES[arrival]} keeps every item with probability above ${decimal(Number(ceiling), digits)} (what the best policy earns; exact), which is below the claimed ${decimal(Number(claim), digits)}`;
}

export function outputSentence(
  { form, active }: Witness & { kind: 'output' },
  certificate: Certificate,
  file: InstanceFile,
): string {
  const opening = `on the active set ${setText(active)} the ${form === 'code' ? 'scheme' : "scheme's set form"}`;
  if (certificate.kind === 'overfull-row') {
    const { set, row, total } = certificate;
    const excess = familyNamed(file.family).wording.overfull(row, total, file);
    return `${opening} can keep ${setText(set)}, ${excess}`;
  }
  if (certificate.kind === 'inequality') {
    const { point, coefficients, bound } = certificate;
    const left = coefficients.reduce(
      (total, coefficient, item) => total + Number(coefficient) * toNumber(fromText(point[item])),
      0,
    );
    const inequality = inequalityText({ coefficients: coefficients.map(BigInt), bound: BigInt(bound) });
    const kept = point.flatMap((share, item) => (share === '1' ? [item] : []));
    if (point.every((share) => share === '0' || share === '1'))
      return `${opening} can keep ${setText(kept)}, which breaks ${inequality}, as no feasible set does`;
    return `${opening} can return a point that breaks ${inequality}, which every feasible set satisfies: its left side is ${decimal(left, digitsFor(left, Number(bound)))}`;
  }
  if (certificate.kind === 'inactive-item') return `${opening} can keep item ${certificate.item}, which is not active`;
  const message = certificate.kind === 'fault' ? certificate.message : '';
  return message.startsWith('prepare') ? `on this instance the scheme's ${message}` : `${opening} ${message}`;
}
