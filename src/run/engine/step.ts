import type { StoredCase } from '../../checks/case.js';
import type { JobSettings } from '../../checks/trial.js';
import type { Limits } from '../../model/families/common/space.js';
import type { ClimbJob, ClimbReport } from '../../search/directed.js';
import type { ClosestCall } from '../../search/objective.js';
import type { Target } from '../../search/target.js';
import type { Source } from '../steps/examine.js';
import type { FitPlan } from '../steps/fit.js';
import type { HardenPlan } from '../steps/harden.js';
import type { SampledCall } from '../steps/narrow.js';
import type { Tally } from './tally.js';

/** One seeded job. Each kind is a file in steps/. */
export type Step = (
  | { readonly kind: 'examine'; readonly source: Source }
  | { readonly kind: 'climb'; readonly plan: Omit<ClimbJob, keyof JobSettings> }
  | { readonly kind: 'harden'; readonly plan: HardenPlan }
  | { readonly kind: 'fit'; readonly plan: FitPlan }
  | ({ readonly kind: 'score' } & StoredCase)
  | { readonly kind: 'reconfirm'; readonly saved: readonly StoredCase[] }
  | { readonly kind: 'narrow'; readonly call: SampledCall }
  | { readonly kind: 'tidy'; readonly closest: ClosestCall; readonly work: number; readonly loss?: number }
) & {
  /** In a search, its number among the steps of all shards. That fixes its seed, and its share of the false alarm. */
  readonly number?: number;
};

/** Steps that do not depend on each other, and so may run at the same time. */
export interface Stage {
  /** Part of each step's seed. */
  readonly name: string;
  readonly steps: Iterable<Step>;
  /** Whether a resumed search repeats it in the middle of another stage, whose closest calls must then stay pending. */
  readonly isInterlude?: boolean;
  /** Asked after each result is read; it ends the stage early. */
  isEnough?(): boolean;
}

/** What a schedule is asked to cover. */
export interface Scope {
  readonly property: Target['property'];
  readonly limits: Limits;
  /** Rounds of climbs in a check. Less than one round shortens every climb. */
  readonly directed: number;
  readonly margin: number;
}

/** What a schedule may read of its run between two stages. None of it depends on the number of workers. */
export interface Known {
  readonly plan: Scope;
  readonly tally: Tally;
  /** The nearest that the climbs of the finished stages came without failing: a few for each number of items. */
  readonly closestCalls: readonly ClosestCall[];
  /** The user's own pattern, if one was given. It is always among the closest calls. */
  readonly pattern?: ClosestCall;
  /** Of the stage that has just ended, one for each climb. A resumed search has only those since it was resumed. */
  readonly lastReports: readonly ClimbReport[];
}
