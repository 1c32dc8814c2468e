import { sumRationals, toText } from '../../core/math/rational.js';
import type { ExactSet, Problem } from '../instances/problem.js';

/** Why a law with these marginals is not pairwise independent, or undefined when it is. Exact. */
export function whyNotPairwise({ support, exactX }: Problem, sets: readonly ExactSet[]): string | undefined {
  for (const item of support) {
    const holding = sets.filter(({ active }) => active.includes(item));
    for (const other of support.filter((later) => later > item)) {
      const both = sumRationals(holding.filter(({ active }) => active.includes(other)).map(({ chance }) => chance));
      const product = exactX[item].mul(exactX[other]);
      if (!both.equals(product))
        return `its law is not pairwise independent: items ${item} and ${other} are active together with chance ${toText(both)}, not ${toText(product)}`;
    }
  }
  return undefined;
}
