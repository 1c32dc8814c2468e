import type { Allowance } from '../../core/math/allowance.js';
import { subset, sum } from '../../core/math/arrays.js';
import { TOLERANCE } from '../../core/math/interval.js';
import { Script } from '../../core/random/script.js';
import { canVisitAllSets } from '../../measure/all-sets.js';
import { EnumeratedChances } from '../../measure/chances.js';
import { depthOf, type Form, Runner, SchemeFault } from '../../measure/runner.js';
import { fullestLoad } from '../../model/instances/fits.js';
import { oneOfEachBatch } from '../../model/law/batch-law.js';
import { PointJudge } from '../../model/polytope/point-judge.js';
import type { ActiveSet } from '../../schemes/plugin/scheme.js';
import { activeSetFor } from '../active-sets.js';
import type { Hint } from '../score.js';
import { type Outcome, type Trial, violated } from '../trial.js';
import type { OutputWitness } from './witness.js';

/** How often a sampled run takes a draw without regard to its odds; the runs go round these. */
const ODDS_IGNORED = [0, 0.5, 0, 0.1, 0.9];
const LEAST_SAMPLED_RUNS = 10;

/** Judges the outputs of one form of a scheme, and keeps the first that is infeasible. */
export class OutputTest {
  witness: OutputWitness | undefined;
  /** How far the witness is from being feasible; 1 where that has no measure. */
  depth = 1;
  decided = 0;
  undecided = 0;
  /** The greatest total weight that a returned point needed, or load that a returned set had. A search climbs on it. */
  tightest = 0;
  /** Whether some outcome was left out of an enumeration. */
  private hasTails = false;
  private readonly runner: Runner;
  private readonly chances: EnumeratedChances;
  private readonly judge: PointJudge;
  private readonly loadOf: (kept: readonly number[]) => number;

  constructor(
    private readonly trial: Trial,
    private readonly form: Form,
  ) {
    this.runner = new Runner(trial.scheme, trial.problem, form);
    this.chances = new EnumeratedChances(this.runner);
    this.judge = new PointJudge(trial.problem.instance);
    this.loadOf = fullestLoad(trial.problem.instance);
  }

  /** Every outcome on one set; false if that was cut short. */
  enumerate(active: ActiveSet, allowance: Allowance): boolean {
    const { chances } = this;
    if (!this.runner.isPossible(active)) return true;
    const draws = (): number[] => chances.paths.draws;
    chances.visit = () => {
      const { undecided } = this;
      const goesOn = this.accepts(active, draws, allowance);
      // A point on which the work happens to run out only cuts the enumeration short.
      if (this.undecided === undecided || !allowance.exhausted) return goesOn;
      this.undecided = undecided;
      return false;
    };
    const finished = this.catchingFaults(active, draws, () => chances.compute(active, allowance));
    this.hasTails ||= chances.unexplored > 0 || chances.paths.pruned;
    return finished && chances.unexplored < TOLERANCE;
  }

  runOnce(active: ActiveSet, script: Script, allowance: Allowance): void {
    const draws = (): number[] => script.draws;
    this.catchingFaults(active, draws, () => {
      this.runner.run(active, script);
      allowance.spend(20 + 2 * this.runner.cost(active.length) + 3 * script.draws.length);
      return this.accepts(active, draws, allowance);
    });
  }

  /** The hinted draws, then every outcome on the hinted set or, failing that, runs on it that ignore the odds. */
  followHint({ active: hinted, draws }: { active: ActiveSet; draws: readonly number[] }): void {
    const { random, effort, allowance, problem } = this.trial;
    // Shrinking may have set an x to 0, and a scheme owes nothing on such an item.
    const active = oneOfEachBatch(
      problem.instance,
      hinted.filter((item) => problem.x[item] > 0),
      random,
    );
    this.runOnce(active, new Script(draws, random), allowance);
    if (!this.witness && (!this.enumerate(active, allowance.part(effort.enumeration)) || this.hasTails))
      this.sample(effort.spotChecks, () => active);
  }

  sample(work: number, setFor: (turn: number) => ActiveSet): void {
    const { random, allowance, problem, effort } = this.trial;
    const part = allowance.part(Infinity);
    for (
      let turn = 0;
      !this.witness && !allowance.exhausted && (turn < LEAST_SAMPLED_RUNS || part.spent < work);
      turn++
    ) {
      part.spend(problem.support.length);
      this.runOnce(
        setFor(turn),
        new Script([], random, ODDS_IGNORED[turn % ODDS_IGNORED.length]),
        part.part(effort.enumeration / 4),
      );
    }
  }

  /** Every active set and outcome if the effort reaches, else a sample. True if nothing was left to sampling. */
  tryEverything(): boolean {
    const { problem, random, effort, allowance } = this.trial;
    const { support } = problem;
    const part = allowance.part(effort.enumeration);
    let complete = canVisitAllSets(this.chances, support.length, part);
    for (let mask = 2 ** support.length - 1; complete && mask >= 0; mask--)
      complete = this.enumerate(subset(support, mask), part);
    if (!complete || this.hasTails)
      this.sample(complete ? effort.spotChecks / 4 : effort.spotChecks, (turn) => activeSetFor(turn, problem, random));
    allowance.spend(this.runner.takeExtraWork());
    return complete;
  }

  private accepts(active: ActiveSet, draws: () => number[], allowance: Allowance): boolean {
    const { runner } = this;
    if (runner.returnsSets) {
      this.decided++;
      const kept = runner.output as readonly number[];
      if (runner.problem.instance.fits(kept)) {
        this.tightest = Math.max(this.tightest, this.loadOf(kept));
        return true;
      }
    } else {
      const judgement = this.judge.judge(runner.shares, active, allowance);
      if (judgement.verdict === 'undecided') this.undecided++;
      else this.decided++;
      if (judgement.verdict === 'inside') this.tightest = Math.max(this.tightest, judgement.total);
      if (judgement.verdict !== 'outside') return true;
      const { coefficients, bound } = judgement.inequality;
      this.depth =
        sum(active.map((item) => Number(coefficients[item]) * runner.shares[item])) / Math.max(1, Number(bound)) -
        Number(bound > 0n);
    }
    this.witness = { kind: 'output', form: this.form, active, draws: draws() };
    return false;
  }

  private catchingFaults(active: ActiveSet, draws: () => number[], action: () => boolean): boolean {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof SchemeFault)) throw error;
      this.depth = depthOf(error);
      this.witness = { kind: 'output', form: this.form, active, draws: draws() };
      return false;
    }
  }
}

export const formsOf = ({ scheme }: Pick<Trial, 'scheme'>): Form[] =>
  scheme.output === 'point' && (scheme.toSet || scheme.prepareSet) ? ['code', 'set-form'] : ['code'];

/** Every output lies within the active set, and fits (a set) or is in the integral polytope (a point). */
export function examineFeasibility(trial: Trial, hint?: Hint): Outcome {
  let [enumerated, decided, slack] = [true, true, 1];
  for (const form of formsOf(trial)) {
    const test = new OutputTest(trial, form);
    if (hint?.kind === 'output' && hint.form === form) test.followHint(hint);
    const complete = !test.witness && test.tryEverything();
    if (test.witness) return { ...violated(test.witness, 'enumeration'), slack: -test.depth };
    enumerated &&= complete && test.undecided === 0;
    decided &&= test.decided > 0 && test.undecided === 0;
    slack = Math.min(slack, 1 - test.tightest);
  }
  return {
    status: decided ? 'passed' : 'undecided',
    method: enumerated ? 'enumeration' : 'sampling',
    slack,
    ...(!decided && { reason: 'a point was shown neither inside nor outside the integral polytope' }),
  };
}
