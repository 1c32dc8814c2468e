import { display } from '../../core/notation/latex.js';
import type { Notation } from '../../core/notation/notation.js';
import { latexSet } from '../../model/families/common/wording.js';
import { type ComparisonCertificate, comparedInLatex, comparedInWords } from '../describe-chances.js';
import type { Witness } from '../witness.js';

export function describeDrop(
  { item, smaller, larger }: Witness & { kind: 'pair' },
  certificate: ComparisonCertificate,
  notation: Notation,
): string {
  const { number, set } = notation;
  const { low, high, basis } = comparedInWords(certificate, notation);
  return notation.fact({
    words: `item ${number(item)} is kept with probability ${low} from ${set(smaller)}, but ${high} from the larger ${set(larger)} (${basis})`,
    latex() {
      const sides = comparedInLatex(certificate);
      const chance = (name: string): string => `\\Pr[${item} \\in \\pi_x(${name})]`;
      return `on the active sets $A = ${latexSet(smaller)}$ and $B = ${latexSet(larger)}$ the scheme $\\pi_x$ has${display(`${chance('A')} ${sides.low} \\quad\\mbox{and}\\quad ${chance('B')} ${sides.high},`)}although $A \\subset B$`;
    },
  });
}
