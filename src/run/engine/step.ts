import type { StoredCase } from '../../checks/case.js';
import type { Counterexample } from '../../evidence/counterexample.js';
import type { Limits } from '../../model/families/common/space.js';
import type { Target } from '../../search/target.js';
import type { Found, RunState } from './state.js';
import type { StepInput } from './subject.js';
import type { Job } from './workers/executor.js';

/** What a run is asked to cover. */
export interface Scope {
  readonly property: Target['property'];
  readonly limits: Limits;
  /** Rounds of climbs in a check. Less than one round shortens every climb. */
  readonly directed: number;
  readonly margin: number;
  /** Saves a finding, if this run saves them as it goes. */
  keep(counterexample: Counterexample): Found;
}

export interface Absorbed {
  readonly state: RunState;
  /** A violation for the engine to have shrunk and confirmed. */
  readonly suspect?: StoredCase;
  /** Whether the tally holds the suspect's instance, which must then get an outcome even if it is not confirmed. */
  readonly isTallied?: boolean;
}

/** One seeded job, and what its output means for the run. Each file of steps/ makes one kind. */
export interface Step<Input = object, Output = unknown> {
  readonly job: Job<Input & StepInput, Output>;
  readonly input: Input;
  absorb(state: RunState, output: Output, scope: Scope): Absorbed;
  /** In a search, its number among the steps of all shards. That fixes its seed, and its share of the false alarm. */
  readonly number?: number;
}

/** Has the compiler tie a step's input and its `absorb` to its job. */
export const stepOf = <Input, Output>(
  job: Job<Input & StepInput, Output>,
  input: NoInfer<Omit<Input, keyof StepInput>>,
  absorb: Step<Input, Output>['absorb'] = (state) => ({ state }),
): Step<object, Output> => ({ job, input, absorb });

/** Steps that do not depend on each other, and so may run at the same time. */
export interface Stage {
  /** Part of each step's seed. */
  readonly name: string;
  readonly steps: Iterable<Step>;
  /** Whether a resumed search repeats it in the middle of another stage, whose closest calls must then stay pending. */
  readonly isInterlude?: boolean;
  /** Under a check's time limit, how much of what is left to its run it may use, if not the usual share. */
  readonly timeShare?: number;
  /** Asked after each result is read; it ends the stage early. */
  isEnough?(state: RunState): boolean;
}

/** What a schedule may read of its run between two stages. None of it depends on the number of workers. */
export interface Known {
  readonly plan: Scope;
  readonly state: RunState;
}

/**
 * The engine asks for the next stage only once it has read every result of the last. So a stage may build on what earlier
 * ones found, and the result is still the same on any number of workers.
 */
export type Schedule = Iterable<Stage>;
