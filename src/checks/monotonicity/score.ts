import type { Allowance } from '../../core/math/allowance.js';
import { leastBy } from '../../core/math/arrays.js';
import { around, midpoint, TOLERANCE, width } from '../../core/math/interval.js';
import { choose } from '../../core/random/random.js';
import type { NestedPair } from '../../measure/least-drop.js';
import { measure, measureLeastDrop } from '../../measure/measure.js';
import type { MeasuredDrop } from '../../measure/methods/all-pairs.js';
import { Runner } from '../../measure/runner.js';
import { FAR, type Hint, type Score } from '../score.js';
import type { ScoreContext, Scoring } from '../score-context.js';
import type { NestedSets } from './examine.js';
import { dropsOn, leastOf, nestedSetsFor } from './examine.js';

const pairScore = ({ pair, drop, noise }: Omit<MeasuredDrop, 'method'>): Score => ({
  // Floating-point error must not make a plateau look like a slope.
  slack: !pair ? FAR.slack : Math.abs(midpoint(drop)) < TOLERANCE ? 0 : midpoint(drop),
  value: midpoint(drop),
  claim: 0,
  noise,
  violated: drop.upper < -TOLERANCE,
  witness: pair && { kind: 'pair', ...pair },
});

/** The drop of one item on one pair. An estimate of it has no bias, as nothing is chosen by it. */
function scorePair(context: ScoreContext, runner: Runner, pair: NestedPair, work: number, allowance: Allowance): Score {
  const [smaller, larger] = [pair.smaller, pair.larger].map((active) =>
    context.measure(runner, { items: [pair.item], active }, work / 2, allowance).of(pair.item),
  );
  const noise = Math.hypot(smaller.noise, larger.noise);
  const doubt = noise > 0 ? 0 : (width(smaller.interval) + width(larger.interval)) / 2;
  return pairScore({ pair, drop: around(smaller.estimate - larger.estimate, doubt), noise });
}

/** The least drop of a chance: over all pairs of sets where that is cheap, and otherwise over a few. */
export function scoreMonotonicity({ context, scheme, problem, work, allowance }: Scoring, hint?: Hint): Score {
  const runner = new Runner(scheme, problem);
  const hinted =
    hint?.kind === 'pair' &&
    hint.smaller.length < hint.larger.length &&
    hint.larger.every((item) => problem.x[item] > 0)
      ? hint
      : undefined;
  if (hinted && context.isFocused) return scorePair(context, runner, hinted, work, allowance);
  const exact = measureLeastDrop(runner, 'exactSearch', context.means(3 * work, allowance));
  if (exact) return pairScore(exact);

  const pairs: NestedSets[] = hinted ? [hinted] : [];
  for (let turn = 0; turn < 8; turn++) pairs.push(...[nestedSetsFor(turn, problem, context.random) ?? []].flat());
  const leastOn = (sets: NestedSets, purpose: 'exactSearch' | 'estimate', units: number): MeasuredDrop | undefined => {
    const drops = measure(runner, dropsOn(sets), purpose, context.means(units, allowance));
    return drops && leastOf(drops, sets);
  };
  const compared = pairs.map((sets, index) => leastOn(sets, 'exactSearch', hint && index === 0 ? work : work / 8));
  const scores = compared.flatMap((least) => (least ? [pairScore(least)] : []));
  // Noise would drown the exact readings, so an estimate is for a scheme that mostly has none.
  const needsEstimate = 2 * scores.length < pairs.length || (hint !== undefined && !compared[0] && pairs.length > 0);
  if (needsEstimate && !scores.some(({ violated }) => violated)) {
    // A small set is soon tried on a small instance, so the largest has half of the turns.
    const open = pairs.filter((_, index) => !compared[index]);
    const largest = leastBy(open, ({ larger }) => -larger.length) as NestedSets;
    const sets = open[0] === hinted ? open[0] : context.random.bernoulli(0.5) ? largest : choose(context.random, open);
    const estimated =
      measureLeastDrop(runner, 'estimate', context.means(work, allowance)) ?? leastOn(sets, 'estimate', work);
    if (estimated) scores.push(pairScore(estimated));
  }
  return leastBy(scores, ({ slack }) => slack) ?? FAR;
}
