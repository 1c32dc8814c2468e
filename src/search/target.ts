import type fc from 'fast-check';
import type { Case, Violation } from '../checks/case.js';
import type { Score } from '../checks/score.js';
import type { Outcome, TrialSettings } from '../checks/trial.js';
import type { Allowance } from '../core/math/allowance.js';
import type { Limits } from '../model/families/common/space.js';
import type { Relaxation } from '../model/instances/model.js';
import type { Problem } from '../model/instances/problem.js';
import type { Statement } from '../schemes/plugin/claim.js';
import type { Property, Scheme } from '../schemes/plugin/scheme.js';
import type { Objective } from './objective.js';
import type { Strategy } from './strategies.js';

export interface ObjectiveOptions extends Partial<Pick<Strategy, 'reads' | 'follows'>> {
  readonly limits: Limits;
  readonly seed: string;
  /** The violation that is being shrunk, which may be of another property; or a claim's parameters. */
  readonly near?: Violation;
  /** Whether an estimate is of the hinted item alone. */
  readonly isFocused?: boolean;
}

/** What the pipeline tries to refute: one property of a scheme, or a claim. Every step sees both through this. */
export interface Target {
  readonly property: Property | 'claim';
  readonly relaxation: Relaxation;
  /** The one or the other. */
  readonly scheme?: Scheme;
  readonly statement?: Statement;
  cases(limits: Limits): fc.Arbitrary<Case>;
  admits(problem: Problem): boolean;
  /** `audited` also tests that the code gives the same answer twice. */
  examine(given: Case, settings: TrialSettings, audited?: boolean): Outcome;
  /** Undefined for a claim about numbers alone. */
  objective(options: ObjectiveOptions): Objective | undefined;
  /** A quick reading of one case, the same each time for one seed. */
  score(given: Violation, seed: string, work: number, allowance: Allowance): Score;
}
