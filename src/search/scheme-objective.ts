import { catchingFaults, withinReach } from '../checks/faults.js';
import type { PropertyDefinition } from '../checks/property.js';
import { FAR, type Hint, outright, type Score } from '../checks/score.js';
import { ScoreContext } from '../checks/score-context.js';
import type { Allowance } from '../core/math/allowance.js';
import type { Space } from '../model/families/common/space.js';
import type { Problem } from '../model/instances/problem.js';
import type { Scheme } from '../schemes/plugin/scheme.js';
import { type Objective, setupWork } from './objective.js';

/** The slack of one property of a scheme: exact where that is cheap, and otherwise estimated on fixed draws. */
export class SchemeObjective implements Objective {
  private readonly context: ScoreContext;

  constructor(
    private readonly scheme: Scheme,
    private readonly property: PropertyDefinition,
    seed: string,
    readonly space: Space,
    isFocused = false,
  ) {
    this.context = new ScoreContext(seed, isFocused);
  }

  reseed(): void {
    this.context.seed += "'";
  }

  score(problem: Problem, work: number, allowance: Allowance, hint?: Hint): Score {
    const { context, scheme, property } = this;
    allowance.spend(setupWork(problem));
    return withinReach(
      () => catchingFaults(() => property.score({ context, scheme, problem, work, allowance }, hint), outright),
      () => FAR,
    );
  }
}
