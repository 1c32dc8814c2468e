// The one driver for shrinking, for violations and closest calls alike. It takes a smaller problem whenever that still meets
// a goal, in a fixed order: fewer items and rows, a search for fewer items still, and then readable numbers. Each step is
// strictly smaller in the order of passes.ts, so it ends. An estimate can mislead, so every step is remembered, and a step
// is taken only on a fresh measurement, or because it moves x too little to matter.

import { definitionOf, isAboutDeclaration, kindOf, propertyOf, renumbered } from '../../checks/registry.js';
import type { Score } from '../../checks/score.js';
import type { Witness } from '../../checks/witness.js';
import { BUDGETS } from '../../core/budgets.js';
import { Allowance } from '../../core/math/allowance.js';
import { range } from '../../core/math/arrays.js';
import { Sampler } from '../../core/random/sampler.js';
import { fewestItemsFirst } from '../../model/families/common/draft.js';
import { startFrom, startsIn } from '../../model/families/common/starts.js';
import { type Problem, restrictProblem } from '../../model/instances/problem.js';
import { Climber } from '../climb.js';
import { type Objective, setupWork } from '../objective.js';
import { remeasure } from '../remeasure.js';
import { NUMBER_PASSES, type ShrinkPass, STRUCTURE_PASSES, slightChanges, withoutDecoration } from './passes.js';

export interface ShrinkStep {
  readonly problem: Problem;
  readonly witness?: Witness;
}

export interface Goal {
  /** Whether a score is still what is wanted. `benefit` is added to an estimate's gap, and may be negative. */
  isMet(score: Score, problem: Problem, benefit: number): boolean;
  /** How far x may move in all, with no measurement fine enough to show the effect. */
  readonly slightMove: number;
  /** Whether it is met so narrowly that no estimate could show it on a smaller problem. Only slight changes are then made. */
  readonly isNarrow?: boolean;
}

/** On so few items the evenly spread runs of an estimate are much closer than their standard error says. */
const EVENLY_SPREAD = { mostItems: 6, shareOfNoise: 0.15 };
/** Past this many items, one fewer is no longer worth a search of its own. */
const MOST_SEARCHED = { exact: 48, estimated: 10 };
const MOST_READINGS = 4;

class Minimiser {
  readonly steps: ShrinkStep[];

  constructor(
    private readonly objective: Objective,
    start: ShrinkStep,
    private isEstimated: boolean,
    private readonly goal: Goal,
  ) {
    this.steps = [start];
  }

  private get current(): ShrinkStep {
    return this.steps[this.steps.length - 1];
  }

  run(seed: string, allowance: Allowance): void {
    // Readable numbers matter most, so the last try for them has work of its own.
    const lastTry = new Allowance(Math.max(allowance.left / 4, BUDGETS.shrink.careful), allowance.deadline);
    if (!this.goal.isNarrow) this.shrink(seed, allowance);
    if (this.isEstimated) this.improveBy(withoutDecoration, lastTry, true);
    const isDear = this.isEstimated || this.current.problem.instance.n > MOST_SEARCHED.exact;
    this.improveBy(slightChanges(isDear ? this.goal.slightMove : Infinity), lastTry, this.isEstimated);
  }

  private shrink(seed: string, allowance: Allowance): void {
    const { problem, witness } = this.current;
    const involved = (witness && kindOf(witness).core(witness)) ?? [];
    if (witness && involved.length > 0 && involved.length < problem.instance.n) {
      const smaller = restrictProblem(problem, involved);
      if (this.objective.space.accepts(smaller)) this.attempt(smaller, renumbered(witness, involved), allowance);
    }
    const structural = allowance.part(0.7 * allowance.left);
    const random = new Sampler(seed);
    do this.exhaust(STRUCTURE_PASSES, structural.part(structural.left / 2));
    while (this.findFewerItems(random, structural));
    this.exhaust([...STRUCTURE_PASSES, ...NUMBER_PASSES], allowance);
  }

  /** A slight change is taken unless a reading is clearly against it, as when it crosses one of the scheme's thresholds. */
  private attempt(problem: Problem, hint: Witness | undefined, allowance: Allowance, isSlight = false): boolean {
    const { objective, goal } = this;
    const { quick, careful } = BUDGETS.shrink;
    const share = problem.instance.n <= EVENLY_SPREAD.mostItems ? EVENLY_SPREAD.shareOfNoise : 1;
    const mayBeMet = (score: Score): boolean => goal.isMet(score, problem, (isSlight ? 3 : 2 * share) * score.noise);
    const isMet = (score: Score): boolean => goal.isMet(score, problem, -share * score.noise);
    const work = Math.max(quick, 4 * setupWork(problem));
    let score = objective.score(problem, work, allowance, hint);
    if (isAboutDeclaration(hint) && !score.violated) {
      objective.reseed?.();
      score = objective.score(problem, careful, allowance, hint);
    } else if (score.noise > 0) {
      if (!mayBeMet(score)) return false;
      const mostReadings = isSlight || share < 1 ? 1 : MOST_READINGS;
      const isSettled = (read: Score): boolean => isMet(read) || !goal.isMet(read, problem, read.noise);
      const reading = { work: Math.max(careful, 10 * work), mostReadings, isSettled };
      // A reading that the allowance cut short would be an estimate where a whole one is exact.
      score = remeasure(objective, problem, score, reading, new Allowance(Infinity, allowance.deadline, allowance));
    }
    if (!(isSlight ? mayBeMet(score) : isMet(score))) return false;
    this.isEstimated = score.noise > 0;
    // The least of several close estimates may be another item's by chance.
    this.steps.push({ problem, witness: isSlight && this.isEstimated ? hint : score.witness });
    return true;
  }

  private exhaust(passes: readonly ShrinkPass[], allowance: Allowance): void {
    for (let index = 0; index < passes.length && !allowance.exhausted; )
      index = this.improveBy(passes[index], allowance) ? 0 : index + 1;
  }

  private improveBy(pass: ShrinkPass, allowance: Allowance, isSlight = false): boolean {
    const { problem, witness } = this.current;
    for (const candidate of pass(this.objective.space, problem)) {
      if (allowance.exhausted) break;
      allowance.spend(3 * setupWork(candidate.problem));
      const hint =
        witness && (renumbered(witness, candidate.kept) ?? (isAboutDeclaration(witness) ? witness : undefined));
      if (this.attempt(candidate.problem, hint, allowance, isSlight)) return true;
    }
    return false;
  }

  /** Dropping an item seldom keeps a tight violation alive as it is; the sizes and x have to be tuned again. */
  private findFewerItems(random: Sampler, whole: Allowance): boolean {
    const { problem, witness } = this.current;
    const { n } = problem.instance;
    const most = MOST_SEARCHED[this.isEstimated ? 'estimated' : 'exact'];
    if (n < 2 || n > most || isAboutDeclaration(witness)) return false;
    const allowance = whole.part(BUDGETS.shrink.fewerItems * Math.min(1, (n - 1) / 4));
    const { accepts } = this.objective.space;
    // A draft of fewer items may be completed to a problem of more.
    const space = {
      ...this.objective.space,
      maxItems: n - 1,
      accepts: (place: Problem) => place.instance.n < n && accepts(place),
    };
    const isGoal = (score: Score, place: Problem): boolean => score.noise === 0 && this.goal.isMet(score, place, 0);
    const climber = new Climber(this.objective, { random, work: BUDGETS.shrink.quick, isGoal }, space);
    const shortened = range(n).flatMap(
      (gone) => startFrom(space, restrictProblem(problem, range(n).toSpliced(gone, 1))) ?? [],
    );
    const [likeliest] = witness ? definitionOf(propertyOf(witness)).starts : (['classical'] as const);
    const starts = [...startsIn(space, likeliest), ...shortened];
    const visits = allowance.part(allowance.left / 3);
    for (const draft of starts.sort(fewestItemsFirst))
      if (!visits.exhausted && !climber.hasArrived) climber.visit(draft, visits);
    for (const draft of shortened) if (!climber.hasArrived && visits.exhausted) climber.visit(draft, allowance);
    if (climber.best) climber.climb(climber.best, allowance.part(allowance.left / 2));
    climber.explore(allowance);
    if (climber.hasArrived && climber.best)
      return this.attempt(climber.best.problem, climber.best.score.witness, whole);
    return [...climber.bestBySize]
      .sort(([left], [right]) => left - right)
      .some(
        ([, { problem: place, score }]) =>
          this.goal.isMet(score, place, score.noise) && this.attempt(place, score.witness, whole),
      );
  }
}

/** Every step from `start`, whose score is `first`, to the smallest problem that was found to meet the goal. */
export function minimise(
  objective: Objective,
  start: ShrinkStep,
  first: Score,
  goal: Goal,
  seed: string,
  allowance: Allowance,
): ShrinkStep[] {
  const minimiser = new Minimiser(objective, start, first.noise > 0, goal);
  minimiser.run(seed, allowance);
  return minimiser.steps;
}
