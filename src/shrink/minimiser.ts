import { BUDGETS } from '../budgets.js';
import { renumbered, type Witness } from '../checks/witness.js';
import { fewestItemsFirst } from '../families/common/draft.js';
import { startFrom, startsIn } from '../families/common/starts.js';
import { type Problem, restrictProblem } from '../instances/problem.js';
import type { Allowance } from '../math/allowance.js';
import type { Random } from '../random/random.js';
import { Climber } from '../search/climb.js';
import { type Objective, type Score, setupWork } from '../search/objective.js';
import { NUMBER_PASSES, type ShrinkPass, STRUCTURE_PASSES } from './passes.js';

export interface ShrinkStep {
  readonly problem: Problem;
  readonly witness?: Witness;
}

/** Shrinks a problem for as long as it stays interesting, and remembers every step. */
export class Minimiser {
  /** From the problem that was given to the smallest so far. */
  readonly steps: ShrinkStep[];
  private isEstimated = false;

  constructor(
    private readonly objective: Objective,
    start: ShrinkStep,
    /** `allowedNoise` is how many standard errors an estimate may be off in its favour. */
    private readonly isInteresting: (score: Score, allowedNoise: number, problem: Problem) => boolean,
  ) {
    this.steps = [start];
  }

  get current(): ShrinkStep {
    return this.steps[this.steps.length - 1];
  }

  /** Fewer items and rows, then a search for fewer items still, then smaller denominators. */
  run(random: Random, allowance: Allowance): void {
    const { problem, witness } = this.current;
    const involved = witness?.kind === 'output' ? witness.active : witness?.kind === 'pair' ? witness.larger : [];
    if (witness && involved.length > 0 && involved.length < problem.instance.n) {
      const smaller = restrictProblem(problem, involved);
      if (this.objective.space.accepts(smaller)) this.attempt(smaller, renumbered(witness, involved), allowance);
    }
    const structural = allowance.part(0.7 * allowance.left);
    do this.exhaust(STRUCTURE_PASSES, structural.part(structural.left / 2));
    while (this.findFewerItems(random, structural));
    const isSlow = this.isEstimated && this.current.problem.instance.n <= BUDGETS.shrink.mostResearched;
    this.exhaust(
      [...STRUCTURE_PASSES, ...NUMBER_PASSES],
      allowance.part(isSlow ? BUDGETS.shrink.estimatedNumbers : Infinity),
    );
  }

  /** These passes only, with no search for fewer items. */
  simplify(passes: readonly ShrinkPass[], allowance: Allowance): void {
    this.exhaust(passes, allowance);
  }

  private attempt(problem: Problem, hint: Witness | undefined, allowance: Allowance): boolean {
    const work = Math.max(BUDGETS.shrink.quick, 4 * setupWork(problem));
    let score = this.objective.score(problem, work, allowance, hint);
    // On few items the evenly spread runs of an estimate are much closer than their standard error says.
    const allowedNoise = problem.instance.n <= 6 ? 0.3 : 2;
    const needsCare =
      score.noise > 0
        ? this.isInteresting(score, allowedNoise, problem)
        : !score.violated && hint?.kind === 'disagreement';
    this.isEstimated ||= score.noise > 0;
    if (needsCare) {
      this.objective.reseed?.();
      score = this.objective.score(
        problem,
        Math.max(
          problem.instance.n > 12 ? BUDGETS.shrink.carefulOnMany : BUDGETS.shrink.careful,
          50 * work * Math.min(1, problem.instance.n / 100),
        ),
        allowance,
        hint?.kind === 'disagreement' ? hint : score.witness,
      );
    }
    if (!this.isInteresting(score, 0, problem)) return false;
    this.isEstimated = score.noise > 0;
    this.steps.push({ problem, witness: score.witness });
    return true;
  }

  private exhaust(passes: readonly ShrinkPass[], allowance: Allowance): void {
    for (let index = 0; index < passes.length && !allowance.exhausted; )
      index = this.improveBy(passes[index], allowance) ? 0 : index + 1;
  }

  private improveBy(pass: ShrinkPass, allowance: Allowance): boolean {
    const { problem, witness } = this.current;
    for (const candidate of pass(this.objective.space, problem)) {
      if (allowance.exhausted) break;
      allowance.spend(3 * setupWork(candidate.problem));
      const hint =
        witness && (renumbered(witness, candidate.kept) ?? (witness.kind === 'disagreement' ? witness : undefined));
      if (this.attempt(candidate.problem, hint, allowance)) return true;
    }
    return false;
  }

  /** Dropping an item seldom keeps a tight violation alive as it is; the sizes and x have to be tuned again. */
  private findFewerItems(random: Random, whole: Allowance): boolean {
    const { problem, witness } = this.current;
    const { n } = problem.instance;
    if (n < 2 || n > BUDGETS.shrink.mostResearched || witness?.kind === 'disagreement') return false;
    const allowance = whole.part(BUDGETS.shrink.fewerItems * Math.min(1, (n - 1) / 4));
    const space = { ...this.objective.space, maxItems: n - 1 };
    const isGoal = (score: Score, place: Problem): boolean => score.noise === 0 && this.isInteresting(score, 0, place);
    const climber = new Climber(this.objective, { random, work: BUDGETS.shrink.quick, isGoal }, space);
    const shortened = problem.x.flatMap(
      (_, gone) =>
        startFrom(
          space,
          restrictProblem(
            problem,
            [...problem.x.keys()].filter((item) => item !== gone),
          ),
        ) ?? [],
    );
    const visits = allowance.part(allowance.left / 3);
    for (const draft of [...startsIn(space, witness?.kind === 'pair' ? 'chains' : 'classical'), ...shortened].sort(
      fewestItemsFirst,
    ))
      if (!visits.exhausted && !climber.hasArrived) climber.visit(draft, visits);
    for (const draft of shortened) if (!climber.hasArrived && visits.exhausted) climber.visit(draft, allowance);
    if (climber.best) climber.climb(climber.best, allowance.part(allowance.left / 2));
    climber.explore(allowance);
    if (climber.hasArrived && climber.best)
      return this.attempt(climber.best.problem, climber.best.score.witness, whole);
    return [...climber.bestBySize]
      .sort(([left], [right]) => left - right)
      .some(
        ([, best]) =>
          this.isInteresting(best.score, 1, best.problem) && this.attempt(best.problem, best.score.witness, whole),
      );
  }
}
