import { sum } from '../../core/math/arrays.js';
import { fromText, toNumber } from '../../core/math/rational.js';
import { decimal, digitsFor } from '../../core/notation/digits.js';
import { LATEX } from '../../core/notation/latex.js';
import type { Notation } from '../../core/notation/notation.js';
import { latexFraction, latexTuple } from '../../model/families/common/wording.js';
import type { InstanceFile } from '../../model/families/instance-file.js';
import { familyNamed } from '../../model/families/registry.js';
import { inequalityText } from '../../model/polytope/inequality.js';
import type { Certificate } from '../certificate.js';
import type { Witness } from '../witness.js';

type Output = Witness & { kind: 'output' };
type BrokenInequality = Certificate & { kind: 'inequality' };

const openingOf = ({ form, active }: Output, { set }: Notation): string =>
  `on the active set ${set(active)} the ${form === 'code' ? 'scheme' : "scheme's set form"}`;

const inequalityOf = ({ coefficients, bound }: BrokenInequality, notation: Notation): string =>
  inequalityText({ coefficients: coefficients.map(BigInt), bound: BigInt(bound) }, notation);

export function describePoint(witness: Output, certificate: BrokenInequality, notation: Notation): string {
  const { point, coefficients, bound } = certificate;
  const left = sum(coefficients.map((coefficient, item) => Number(coefficient) * toNumber(fromText(point[item]))));
  const breaks = `that breaks ${inequalityOf(certificate, notation)}, which every feasible set satisfies`;
  const opening = `${openingOf(witness, notation)} can return a point`;
  const entry = (text: string): string =>
    text.includes('/') ? latexFraction(text) : LATEX.symbols.number(Number(Number(text).toPrecision(12)));
  return notation.fact({
    words: `${opening} ${breaks}: its left side is ${notation.number(decimal(left, digitsFor(left, Number(bound))))}`,
    latex: () => `${opening} $y = ${latexTuple(point.map(entry))}$ ${breaks}`,
  });
}

export function describeOutput(
  witness: Output,
  certificate: Certificate,
  instance: InstanceFile,
  notation: Notation,
): string {
  const { number, set, text } = notation;
  const opening = openingOf(witness, notation);
  if (certificate.kind === 'overfull-row') {
    const excess = familyNamed(instance.family).wording.overfull(
      certificate.row,
      certificate.total,
      instance,
      notation,
    );
    return `${opening} can keep ${set(certificate.set)}, ${excess}`;
  }
  if (certificate.kind === 'inequality') {
    const { point } = certificate;
    if (point.some((share) => share !== '0' && share !== '1')) return describePoint(witness, certificate, notation);
    const kept = point.flatMap((share, item) => (share === '1' ? [item] : []));
    return `${opening} can keep ${set(kept)}, which breaks ${inequalityOf(certificate, notation)}, as no feasible set does`;
  }
  if (certificate.kind === 'inactive-item')
    return `${opening} can keep item ${number(certificate.item)}, which is not active`;
  const message = certificate.kind === 'fault' ? certificate.message : '';
  // A stored fault says only by its message that it came before any active set.
  return `${message.startsWith('prepare') ? "on this instance the scheme's" : opening} ${text(message)}`;
}
