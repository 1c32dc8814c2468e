// The chances that a certificate compares, in words and as formulas.

import { decimal, digitsFor, numberIn, outward } from '../core/notation/digits.js';
import { LATEX } from '../core/notation/latex.js';
import type { Notation } from '../core/notation/notation.js';
import type { Certificate, Evidence } from './certificate.js';

export type ComparisonCertificate = Certificate & { readonly kind: 'comparison' };

const centreOf = ({ lower, upper }: Evidence): number => (numberIn(lower) + numberIn(upper)) / 2;

/** The two chances, and what they rest on. The samples' mean is `scale` times a chance. */
export function comparedInWords(
  { below, above, basis, errorBound = 0 }: ComparisonCertificate,
  { number, estimate }: Notation,
  scale = 1,
): { low: string; high: string; basis: string } {
  const digits = digitsFor(centreOf(below), centreOf(above));
  const inWords = (evidence: Evidence, side: 'lower' | 'upper'): string =>
    evidence.kind === 'samples'
      ? estimate(
          number(decimal(evidence.sum / evidence.samples / scale, 4)),
          `${side === 'upper' ? 'at most' : 'at least'} ${number(decimal(numberIn(evidence[side])))}`,
        )
      : number(decimal(centreOf(evidence), digits));
  return {
    low: inWords(below, 'upper'),
    high: inWords(above, 'lower'),
    basis:
      basis === 'enumerated' ? basis : `statistical, wrong with chance at most ${number(errorBound.toExponential(0))}`,
  };
}

/** Each side as `≈ value` where it was enumerated, and else as the bound that the samples give. */
export function comparedInLatex({ below, above }: ComparisonCertificate): {
  low: string;
  high: string;
  digits: number;
} {
  const { number } = LATEX.symbols;
  const digits = digitsFor(numberIn(below.upper), numberIn(above.lower));
  const relationTo = (evidence: Evidence, side: 'lower' | 'upper'): string =>
    evidence.kind !== 'samples' && numberIn(evidence.upper) - numberIn(evidence.lower) < 1e-8
      ? `\\approx ${number(decimal(centreOf(evidence), digits))}`
      : `${side === 'upper' ? '\\le' : '\\ge'} ${number(outward(numberIn(evidence[side]), side, digits))}`;
  return { low: relationTo(below, 'upper'), high: relationTo(above, 'lower'), digits };
}

export const balanceOf = (item: number | string): string => `\\Pr[${item} \\in \\pi_x(R(x)) \\mid ${item} \\in R(x)]`;

/** Follows a formula that has `balanceOf`. The statement's model says how items come to be active. */
export const WHERE_BALANCE = 'where $R(x)$ is the set of active items, and $\\pi_x$ is the scheme';
