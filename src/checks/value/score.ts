import { Allowance } from '../../core/math/allowance.js';
import { TOLERANCE } from '../../core/math/interval.js';
import { LatticeSampler } from '../../core/random/lattice.js';
import { FAR, type Hint, type Score, slackOf } from '../score.js';
import type { Scoring } from '../score-context.js';
import { claimedRatio, hasBenchmark } from './claim.js';
import { measureRatio } from './ratio.js';

const LEAST_RUNS = 300;

/** The ratio: exact where that is cheap, and otherwise estimated on fixed draws, under the hinted function if there is one. */
export function scoreValue({ context, scheme, problem, work, allowance }: Scoring, hint?: Hint): Score {
  if (!hasBenchmark(scheme, problem)) return FAR;
  const claim = claimedRatio(scheme, problem);
  if (claim <= TOLERANCE) return { ...FAR, isUnclaimed: typeof scheme.claims.value?.ratio === 'function' };
  const hinted = hint?.kind === 'value' ? hint.function : undefined;
  const isUsable = hinted && hinted.items.length > 0 && hinted.items.every((item) => problem.x[item] > 0);
  const means = { ...context.means(work, allowance), random: new LatticeSampler(context.seed) };
  const { ratio } = measureRatio(scheme, problem, 'exactSearch', means, isUsable ? hinted : undefined);
  const { samples, payoff, method } = ratio;
  const part = new Allowance(work, allowance.deadline, allowance);
  samples?.draw(LEAST_RUNS, new Allowance(Infinity, Infinity, part));
  samples?.draw(Infinity, part);
  const { interval, estimate: value, noise } = ratio.value();
  return {
    slack: slackOf(value, claim),
    value,
    claim,
    noise,
    samplingWork: samples && part.spent * noise ** 2,
    violated: (samples ? value : interval.upper) < claim - TOLERANCE,
    witness: payoff.witness,
    method: samples ? undefined : method,
  };
}
