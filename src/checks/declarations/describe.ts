import type { Notation } from '../../core/notation/notation.js';
import { type ComparisonCertificate, comparedInWords } from '../describe-chances.js';
import type { Quantity } from '../quantity.js';
import type { Witness } from '../witness.js';
import type { Declaration } from './witness.js';

const DECLARED: Record<Declaration, string> = {
  marginals: 'the closed form in marginals disagrees with the code',
  'set-form': 'the sets do not have the marginals of the points',
  local: 'the scheme is not local, as it declares',
  symmetric: 'the scheme does not treat interchangeable items alike, as it declares',
  structure: 'the declared structure does not hold',
};

export function describeDisagreement(
  { declaration, below, above }: Witness & { kind: 'disagreement' },
  certificate: ComparisonCertificate,
  notation: Notation,
): string {
  const { low, high, basis } = comparedInWords(certificate, notation);
  const place = ({ source, items, active }: Quantity): string => {
    const by = source === 'code' ? '' : source === 'set-form' ? ' in the set form' : ' by the declaration';
    return `for item ${notation.number(items[0])} from ${active ? notation.set(active) : notation.math('R(x)')}${by}`;
  };
  return `${DECLARED[declaration]}: the probability is ${low} ${place(below)}, but ${high} ${place(above)} (${basis})`;
}
