// What a counterexample shows on its instance, in LaTeX.

import type { Certificate, Evidence } from '../../checks/certificate.js';
import type { SchemeCounterexample } from '../../evidence/counterexample.js';
import { decimal, digitsFor, POLICIES } from '../../evidence/sentences.js';
import { latexFraction, latexSet, latexTuple } from '../../model/families/common/wording.js';
import { balanceOf, display, notationOf, number, outward } from './probabilities.js';

function methodOf({ basis, errorBound = 0 }: Certificate & { kind: 'comparison' }): string {
  return basis === 'enumerated'
    ? "The probabilities were computed by enumerating the active sets and the scheme's random choices."
    : `The bounds come from samples, and fail with probability at most $${outward(errorBound, 'upper', 1)}$.`;
}

/** `≈ value` where it was enumerated, and else the bound that the samples give. */
function relationTo({ kind, lower, upper }: Evidence, side: 'lower' | 'upper', digits: number): string {
  if (kind !== 'samples' && Number(upper) - Number(lower) < 1e-8)
    return `\\approx ${decimal((Number(lower) + Number(upper)) / 2, digits).replace(/e(.*)/, ' \\cdot 10^{$1}')}`;
  return side === 'upper'
    ? `\\le ${outward(Number(upper), side, digits)}`
    : `\\ge ${outward(Number(lower), side, digits)}`;
}

/** Undefined for a crash or a false declaration, of which the file's own sentence tells. */
export function violationOf({
  witness,
  certificate,
  instance,
}: SchemeCounterexample): { conclusion: string; method?: string } | undefined {
  if (certificate.kind === 'comparison' && witness.kind !== 'disagreement' && witness.kind !== 'output') {
    const { below, above } = certificate;
    const digits = digitsFor(Number(below.upper), Number(above.lower));
    const low = relationTo(below, 'upper', digits);
    if (witness.kind === 'pair') {
      const chance = (set: string): string => `\\Pr[${witness.item} \\in \\pi_x(${set})]`;
      return {
        conclusion: `Let $A = ${latexSet(witness.smaller)}$ and $B = ${latexSet(witness.larger)}$. Then $A \\subset B$, but the scheme $\\pi_x$ has${display(`${chance('A')} ${low} \\quad\\mbox{and}\\quad ${chance('B')} ${relationTo(above, 'lower', digits)}.`)}`,
        method: methodOf(certificate),
      };
    }
    const among =
      witness.items && witness.items.length > 1 ? `, for some item $i \\in ${latexSet(witness.items)}$,` : '';
    return {
      conclusion: `Then${among}${display(`${balanceOf(among ? 'i' : witness.item)} ${low} < ${number(Number(above.lower), digits)},`)}${notationOf(instance)}.`,
      method: methodOf(certificate),
    };
  }
  if (certificate.kind === 'correlation-gap') {
    const { rank, ceiling, claim } = certificate;
    const digits = digitsFor(Number(ceiling), Number(claim));
    return {
      conclusion: `No feasible set holds more than $${rank}$ of the items with $x_j > 0$. So for some item $i$,${display(`${balanceOf('i')} \\le ${outward(Number(ceiling), 'upper', digits)} < ${number(Number(claim), digits)},`)}${notationOf(instance)}. The same holds for every feasible scheme.`,
    };
  }
  if (certificate.kind === 'ceiling') {
    const { values, arrival, ceiling, claim } = certificate;
    const digits = digitsFor(Number(ceiling), Number(claim));
    const bound = outward(Number(ceiling), 'upper', digits);
    return {
      conclusion: `With the values $v = ${latexTuple(values.map(latexFraction))}$, no ${POLICIES[arrival]} earns more than $${bound} \\sum_j v_j x_j$ in expectation. So for some item $i$,${display(`${balanceOf('i')} \\le ${bound} < ${number(Number(claim), digits)},`)}${notationOf(instance)}.`,
    };
  }
  if (witness.kind !== 'output') return undefined;
  const opening = `On the active set $${latexSet(witness.active)}$ the scheme${witness.form === 'code' ? '' : ', in the form that returns a set,'} can`;
  if (certificate.kind === 'inactive-item')
    return { conclusion: `${opening} keep item $${certificate.item}$, which is not active.` };
  if (certificate.kind === 'overfull-row') {
    const { set, row, total } = certificate;
    const why = {
      knapsack: `whose total size is $${latexFraction(total)} > 1$`,
      packing: `whose total size in row $${row}$ is $${latexFraction(total)} > 1$`,
      hypergraph: `in which $${total}$ edges meet at vertex $${row}$`,
      matroid: 'which is dependent',
    }[instance.family];
    return { conclusion: `${opening} keep the set $${latexSet(set)}$, ${why}.` };
  }
  if (certificate.kind !== 'inequality') return undefined;
  const { point, coefficients, bound } = certificate;
  const terms = coefficients.flatMap((factor, item) =>
    factor === '0' ? [] : [`${factor === '1' ? '' : factor}y_{${item}}`],
  );
  const entries = point.map((text) => (text.includes('/') ? latexFraction(text) : number(Number(text), 12)));
  return {
    conclusion: `${opening} return the point $y = ${latexTuple(entries)}$. It violates $${terms.join(' + ').replaceAll('+ -', '- ')} \\le ${bound}$, which every feasible set satisfies.`,
  };
}
