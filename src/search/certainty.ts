// A scheme that gives every item exactly its claim has no slack to climb on. It does so by raising a coin as its room
// runs out, and breaks when the coin would pass certainty. So the climb follows the coin.

import { catchingFaults, withinReach } from '../checks/examine.js';
import { oneOfEachBatch } from '../law/batch-law.js';
import type { Allowance } from '../math/allowance.js';
import { maximum } from '../math/arrays.js';
import { TOLERANCE } from '../math/interval.js';
import { EnumeratedChances, EstimatedChances } from '../measure/chances.js';
import { Runner } from '../measure/runner.js';
import type { Scheme } from '../plugin/scheme.js';
import { isUncertain } from '../random/arguments.js';
import { Sampler } from '../random/sampler.js';
import type { Objective } from './objective.js';
import { isVacuous } from './objective.js';

/** The highest coin; the lowest, for a coin that rejects; or the chance of a lone item, for a coin made of `uniform()`. */
export const GUIDES = ['highest-coin', 'lone-item', 'lowest-coin'] as const;
export type Guide = (typeof GUIDES)[number];

const LONE_RUNS = 200;
const FULL_RUNS = 6;

class CoinRecorder extends Sampler {
  highest = 0;
  lowest = 1;

  override bernoulli(p: number): boolean {
    if (isUncertain(p)) {
      this.highest = Math.max(this.highest, p);
      this.lowest = Math.min(this.lowest, p);
    }
    return super.bernoulli(p);
  }
}

function distanceOf(runner: Runner, guide: Guide, allowance: Allowance): number {
  const { support } = runner.problem;
  if (guide === 'lone-item') {
    const [exact, estimated] = [new EnumeratedChances(runner), new EstimatedChances(runner, LONE_RUNS, 'lone')];
    const chances = support.map((item) => {
      if (exact.compute([item], allowance.part(1e3))) return exact.kept[item];
      estimated.compute([item], allowance);
      return estimated.kept[item];
    });
    return 1 - maximum(chances.filter((chance) => chance < 1 - TOLERANCE));
  }
  const coins = new CoinRecorder('coins');
  for (let run = 0; run < support.length + FULL_RUNS; run++) {
    const active = run < support.length ? [support[run]] : oneOfEachBatch(runner.problem.instance, support, coins);
    runner.run(active, coins);
    allowance.spend(runner.cost(active.length));
  }
  return guide === 'highest-coin' ? 1 - coins.highest : coins.lowest;
}

/** The same objective, with each score's distance to certainty. */
export const guided = (objective: Objective, scheme: Scheme, guide: Guide): Objective => ({
  space: objective.space,
  reseed: () => objective.reseed?.(),
  score(problem, work, allowance, hint) {
    const score = objective.score(problem, work, allowance, hint);
    if (isVacuous(score) || score.witness?.kind !== 'balance') return score;
    const distance = (): number => distanceOf(new Runner(scheme, problem), guide, allowance);
    const distanceToCertainty = withinReach(
      () => catchingFaults(distance, () => 1),
      () => 1,
    );
    return { ...score, distanceToCertainty };
  },
});
