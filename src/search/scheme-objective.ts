import { exactBalance } from '../checks/balancedness/exact-balance.js';
import { scoreBalance } from '../checks/balancedness/score.js';
import { catchingFaults, withinReach } from '../checks/examine.js';
import { examineFeasibility } from '../checks/feasibility/examine.js';
import { scoreMonotonicity } from '../checks/monotonicity/score.js';
import { ScoreContext } from '../checks/score-context.js';
import { DEFAULT_MARGIN, type Trial } from '../checks/trial.js';
import type { Witness } from '../checks/witness.js';
import type { Allowance } from '../core/math/allowance.js';
import { DEFAULT_FALSE_ALARM } from '../core/math/confidence.js';
import { Runner } from '../measure/runner.js';
import type { Space } from '../model/families/common/space.js';
import type { Problem } from '../model/instances/problem.js';
import type { Property, Scheme } from '../schemes/plugin/scheme.js';
import { FAR, type Objective, type Score, setupWork } from './objective.js';

const violation = (witness: Witness, depth = 1): Score => ({
  slack: -1,
  value: -depth,
  claim: 0,
  noise: 0,
  violated: true,
  witness,
});

/** The slack of one property of a scheme: exact where that is cheap, and otherwise estimated on fixed draws. */
export class SchemeObjective implements Objective {
  private readonly context: ScoreContext;

  constructor(
    private readonly scheme: Scheme,
    private readonly property: Property,
    seed: string,
    readonly space: Space,
    isFocused = false,
  ) {
    this.context = new ScoreContext(seed, isFocused);
  }

  reseed(): void {
    this.context.seed += "'";
  }

  score(problem: Problem, work: number, allowance: Allowance, hint?: Witness): Score {
    allowance.spend(setupWork(problem));
    return withinReach(
      () => this.read(problem, work, allowance, hint),
      () => FAR,
    );
  }

  private read(problem: Problem, work: number, allowance: Allowance, hint?: Witness): Score {
    return catchingFaults(() => {
      if (this.property === 'feasibility') {
        const { witness, slack = 0 } = examineFeasibility(this.trial(problem, work, allowance), hint);
        return witness ? violation(witness, -slack) : { slack, value: slack, claim: 0, noise: 0, violated: false };
      }
      const runner = new Runner(this.scheme, problem);
      if (hint?.kind !== 'disagreement') {
        return this.property === 'balancedness'
          ? scoreBalance(this.context, runner, work, allowance, hint)
          : scoreMonotonicity(this.context, runner, work, allowance, hint);
      }
      const { contradiction } = exactBalance(this.trial(problem, work, allowance, work), runner);
      return contradiction ? violation(contradiction) : FAR;
    }, violation);
  }

  private trial(problem: Problem, work: number, allowance: Allowance, spotChecks = work / 8): Trial {
    const effort = { enumeration: work, sampling: 0, spotChecks, leastPairs: 0 };
    return {
      scheme: this.scheme,
      problem,
      random: this.context.random,
      falseAlarm: DEFAULT_FALSE_ALARM,
      margin: DEFAULT_MARGIN,
      effort,
      allowance,
    };
  }
}
