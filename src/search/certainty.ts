// A scheme that gives every item exactly its claim has no slack to climb on. It does so by raising a coin as its room
// runs out, and breaks when the coin would pass certainty. So a guided climb follows the chance that an item is kept when
// it alone is active, which shows that coin however the scheme tosses it.

import { catchingFaults, withinReach } from '../checks/faults.js';
import { isAboutClaim } from '../checks/registry.js';
import { isVacuous } from '../checks/score.js';
import type { Allowance } from '../core/math/allowance.js';
import { leastBy, maximum } from '../core/math/arrays.js';
import { TOLERANCE } from '../core/math/interval.js';
import { Sampler } from '../core/random/sampler.js';
import { measure } from '../measure/measure.js';
import { Runner } from '../measure/runner.js';
import { lookAlikes } from '../model/instances/likeness.js';
import type { Scheme } from '../schemes/plugin/scheme.js';
import type { Objective } from './objective.js';

const LONE_WORK = 1e3;
const MOST_READ_SINGLY = 10;

function distanceOf(runner: Runner, random: Sampler, allowance: Allowance): number {
  const means = { work: LONE_WORK, allowance, random, falseAlarm: 1 };
  // Of many alike items, the last has had the most room taken from it.
  const { problem } = runner;
  const turnOf = (item: number): number => problem.instance.order?.indexOf(item) ?? item;
  const items =
    problem.support.length > MOST_READ_SINGLY
      ? lookAlikes(problem, []).map((alike) => leastBy(alike, (item) => -turnOf(item)) as number)
      : problem.support;
  const chances = items.map(
    (item) => measure(runner, { items: [item], active: [item] }, 'search', means).of(item).estimate,
  );
  return 1 - maximum(chances.filter((chance) => chance < 1 - TOLERANCE));
}

/** The same objective, with each score's distance to certainty. */
export function guided(objective: Objective, scheme: Scheme): Objective {
  const random = new Sampler('lone');
  return {
    space: objective.space,
    reseed: () => objective.reseed?.(),
    score(problem, work, allowance, hint) {
      const score = objective.score(problem, work, allowance, hint);
      if (isVacuous(score) || !isAboutClaim(score.witness)) return score;
      const distance = (): number => distanceOf(new Runner(scheme, problem), random, allowance);
      const distanceToCertainty = withinReach(
        () => catchingFaults(distance, () => 1),
        () => 1,
      );
      return { ...score, distanceToCertainty };
    },
  };
}
