import { fromText, toNumber } from '../../core/math/rational.js';
import { decimal, digitsFor, numberIn, outward } from '../../core/notation/digits.js';
import { display, LATEX } from '../../core/notation/latex.js';
import type { Notation } from '../../core/notation/notation.js';
import { latexFraction, latexSet, latexTuple } from '../../model/families/common/wording.js';
import type { InstanceFile } from '../../model/families/instance-file.js';
import type { Certificate } from '../certificate.js';
import {
  balanceOf,
  type ComparisonCertificate,
  comparedInLatex,
  comparedInWords,
  WHERE_BALANCE,
} from '../describe-chances.js';
import type { Witness } from '../witness.js';

const belowClaim = (item: number | string, relation: string, claim: string, digits: number): string =>
  `${display(`${balanceOf(item)} ${relation} < ${LATEX.symbols.number(Number(numberIn(claim).toPrecision(digits)))},`)}${WHERE_BALANCE}`;

export function describeShortfall(
  { item, items }: Witness & { kind: 'balance' },
  certificate: ComparisonCertificate,
  { x }: InstanceFile,
  notation: Notation,
): string {
  const { number } = notation;
  const isAverage = items !== undefined && items.length > 1;
  const { low, high, basis } = comparedInWords(certificate, notation, isAverage ? toNumber(fromText(x[item])) : 1);
  const who = `${items ? `one of the ${number(items.length)} items like ` : ''}item ${number(item)}`;
  return notation.fact({
    words: `${who} is kept with probability ${low} (${basis}), below the claimed ${high}`,
    latex() {
      const sides = comparedInLatex(certificate);
      return `for ${isAverage ? `some item $i \\in ${latexSet(items)}$` : `item $${item}$`},${belowClaim(isAverage ? 'i' : item, sides.low, certificate.above.lower, sides.digits)}`;
    },
  });
}

/** A ceiling and the claim above it, in words and in LaTeX. */
function sidesOf({ ceiling, claim }: { ceiling: string; claim: string }, { number }: Notation) {
  const digits = digitsFor(numberIn(ceiling), numberIn(claim));
  const bound = LATEX.symbols.number(outward(numberIn(ceiling), 'upper', digits));
  return {
    low: number(decimal(numberIn(ceiling), digits)),
    high: number(decimal(numberIn(claim), digits)),
    bound,
    forSomeItem: `for some item $i$,${belowClaim('i', `\\le ${bound}`, claim, digits)}`,
  };
}

export function describeGap(
  certificate: Certificate & { kind: 'correlation-gap' },
  { x }: InstanceFile,
  notation: Notation,
): string {
  const { low, high, forSomeItem } = sidesOf(certificate, notation);
  const [rank, count] = [certificate.rank, x.filter((share) => share !== '0').length].map(notation.number);
  return notation.fact({
    words: `at most ${rank} of the ${count} items can be kept at once, so no feasible scheme keeps each with probability above ${low} (the correlation gap; exact), which is below the claimed ${high}`,
    latex: () =>
      `no feasible set holds more than ${rank} of the items with $x_j > 0$. So ${forSomeItem}. The same holds for every feasible scheme`,
  });
}

const POLICIES = {
  offline: 'feasible scheme',
  known: 'feasible online scheme in this order',
  random: 'feasible online scheme in random order',
};

export function describeCeiling(certificate: Certificate & { kind: 'ceiling' }, notation: Notation): string {
  const { low, high, bound, forSomeItem } = sidesOf(certificate, notation);
  const policy = POLICIES[certificate.arrival];
  return notation.fact({
    words: `no ${policy} keeps every item with probability above ${low} (what the best policy earns; exact), which is below the claimed ${high}`,
    latex: () =>
      `with the values $v = ${latexTuple(certificate.values.map(latexFraction))}$, no ${policy} earns more than $${bound} \\sum_j v_j x_j$ in expectation. So ${forSomeItem}`,
  });
}
