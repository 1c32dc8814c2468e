import type { StoredCase } from '../checks/case.js';
import type { Hint, Score } from '../checks/score.js';
import { BUDGETS } from '../core/budgets.js';
import type { Allowance } from '../core/math/allowance.js';
import { sum } from '../core/math/arrays.js';
import type { Space } from '../model/families/common/space.js';
import { outlineOf } from '../model/instances/model.js';
import type { Problem } from '../model/instances/problem.js';

/** The nearest that a climb came to a violation, or the deepest that it went into one. */
export interface ClosestCall extends Score, StoredCase {}

/** What a search climbs on. */
export interface Objective {
  readonly space: Space;
  /** Reads a problem with about `work` units, looking first where the hint points. */
  score(problem: Problem, work: number, allowance: Allowance, hint?: Hint): Score;
  /** Makes later estimates independent of earlier ones. */
  reseed?(): void;
}

/** The work of building a problem and preparing a scheme on it, which is linear in its size. */
export function setupWork({ instance }: Problem): number {
  const { problem, row, entry } = BUDGETS.setup;
  return problem + entry * instance.n + sum(outlineOf(instance).rows.map(({ items }) => row + entry * items.length));
}
