import { range } from '../../core/math/arrays.js';
import type { InstanceFile } from '../../model/families/instance-file.js';
import type { Stage, Step } from '../engine/step.js';

export interface SearchScope {
  /** The most items of a usual climb. The run's own limit, if it has one, bounds the others. */
  readonly items: number;
  /** `index` counts from 1. */
  readonly shard: { readonly index: number; readonly of: number };
  /** How many steps this shard had done before it was resumed. */
  readonly stepsDone: number;
  readonly pattern?: InstanceFile;
}

/** Where a step stands: in its round, among the steps of its shard, and among those of all shards. */
interface Turn {
  readonly place: number;
  readonly inShard: number;
  readonly number: number;
}

/**
 * Endless rounds of steps. Workers wait for each other at the end of a round, so each is twice as long as the last. The
 * lengths are fixed, so the count of steps in a checkpoint says where to go on.
 */
export function* inRounds(
  name: string,
  lengths: { readonly first: number; readonly longest: number },
  { shard, stepsDone }: SearchScope,
  stepsOf: (round: number) => (turn: Turn) => Step,
): Generator<Stage> {
  for (let [round, first] = [0, 0]; ; round++) {
    const length = Math.min(lengths.longest, lengths.first * 2 ** round);
    const stepAt = stepsOf(round);
    const steps = range(length).map((place): Step => {
      const number = (first + place) * shard.of + shard.index - 1;
      return { ...stepAt({ place, inShard: first + place, number }), number };
    });
    if (first + length >= stepsDone) yield { name, steps: steps.slice(Math.max(0, stepsDone - first)) };
    first += length;
  }
}
