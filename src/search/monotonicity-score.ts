import type { NestedSets } from '../checks/monotonicity.js';
import { comparePair, nestedSetsFor } from '../checks/monotonicity.js';
import type { Witness } from '../checks/witness.js';
import type { Allowance } from '../math/allowance.js';
import { leastBy } from '../math/arrays.js';
import { around, midpoint, TOLERANCE, width } from '../math/interval.js';
import type { Chances } from '../measure/chances.js';
import { closedFormOf, EnumeratedChances, EstimatedChances, LEAST_SET_RUNS } from '../measure/chances.js';
import type { LeastDrop, NestedPair } from '../measure/least-drop.js';
import { leastDropOverAllSets } from '../measure/least-drop.js';
import type { Runner } from '../measure/runner.js';
import type { Score } from './objective.js';
import { FAR } from './objective.js';
import type { ScoreContext } from './score-context.js';

const pairScore = ({ pair, drop }: LeastDrop, noise: number): Score => ({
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
  return pairScore({ pair, drop: around(smaller.estimate - larger.estimate, doubt) }, noise);
}

/** The least drop of a chance: over all pairs of sets where that is cheap, and otherwise over a few. */
export function scoreMonotonicity(
  context: ScoreContext,
  runner: Runner,
  work: number,
  allowance: Allowance,
  hint?: Witness,
): Score {
  const { problem, scheme } = runner;
  const hinted =
    hint?.kind === 'pair' &&
    hint.smaller.length < hint.larger.length &&
    hint.larger.every((item) => problem.x[item] > 0)
      ? hint
      : undefined;
  if (hinted && context.isFocused) return scorePair(context, runner, hinted, work, allowance);
  const size = problem.support.length;
  const closedForm = closedFormOf(scheme, problem).chances;
  const overAllSets = (chances: Chances, units = work): LeastDrop | undefined =>
    leastDropOverAllSets(chances, problem, allowance.part(units));
  const allSetsWork = 3 * work;
  const exact = closedForm
    ? overAllSets(closedForm)
    : context.reach.enumerate(runner, allSetsWork, (chances) => overAllSets(chances, allSetsWork));
  if (exact) return pairScore(exact, 0);

  const pairs: NestedSets[] = hinted ? [hinted] : [];
  for (let turn = 0; turn < 8; turn++) pairs.push(...[nestedSetsFor(turn, problem, context.random) ?? []].flat());
  const source = closedForm ?? new EnumeratedChances(runner);
  const compared = pairs.map((sets, index) =>
    comparePair(source, sets, allowance.part(hint && index === 0 ? work : work / 8)),
  );
  const scores = compared.flatMap((result) => (result ? [pairScore(result, 0)] : []));
  // Noise would drown the exact readings, so an estimate is for a scheme that mostly has none.
  const needsEstimate = 2 * scores.length < pairs.length || (hint !== undefined && !compared[0] && pairs.length > 0);
  if (needsEstimate && !scores.some(({ violated }) => violated)) {
    const runs = Math.floor(work / 2 ** size / runner.cost(size / 2));
    const pairRuns = Math.max(LEAST_SET_RUNS, Math.floor(work / 2 / runner.cost(size)));
    const estimated =
      runs >= LEAST_SET_RUNS
        ? overAllSets(new EstimatedChances(runner, runs, context.seed), 2 * work)
        : comparePair(
            new EstimatedChances(runner, pairRuns, context.seed),
            pairs[compared.indexOf(undefined)],
            allowance,
          );
    if (estimated) scores.push(pairScore(estimated, 0.6 / Math.sqrt(runs >= LEAST_SET_RUNS ? runs : pairRuns)));
  }
  return leastBy(scores, ({ slack }) => slack) ?? FAR;
}
