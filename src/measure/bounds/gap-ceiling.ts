import { Allowance } from '../../core/math/allowance.js';
import type { Problem } from '../../model/instances/problem.js';
import { lawOf } from '../../model/law/law-of.js';
import { heaviestSet } from '../../model/polytope/heaviest-set.js';
import { G } from './limit-functions.js';

export interface GapCeiling {
  /** The most items that fit together. */
  readonly rank: number;
  /** No feasible scheme has a higher mean balancedness. */
  readonly balance: number;
}

const RANK_WORK = 1e5;

/**
 * For independent items that share one x: a scheme keeps at most min(rank, |R(x)|) items. Where any `rank` of them fit,
 * this is the correlation gap of unit values.
 */
export function gapCeiling(problem: Problem): GapCeiling | undefined {
  const { instance, support, x, exactX } = problem;
  if (!lawOf(problem).isIndependent || !support.every((item) => exactX[item].equals(exactX[support[0]])))
    return undefined;
  const { weight, proven } = heaviestSet(
    instance,
    x.map((share) => (share > 0 ? 1n : 0n)),
    new Allowance(RANK_WORK),
  );
  const rank = Number(weight);
  return proven ? { rank, balance: G(rank, support.length, support.length * x[support[0]]) } : undefined;
}
