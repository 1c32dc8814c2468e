import { range } from '../core/math/arrays.js';
import { Sampler } from '../core/random/sampler.js';
import { Runner, SchemeFault } from '../measure/runner.js';
import { toInstanceFile } from '../model/families/instance-file.js';
import type { Problem } from '../model/instances/problem.js';
import { estimatingFree } from '../schemes/plugin/free.js';
import { refuseMathRandom } from '../schemes/plugin/guards.js';
import { Untestable } from '../schemes/plugin/obstacle.js';
import type { ActiveSet, Scheme } from '../schemes/plugin/scheme.js';
import { activeSetFor } from './active-sets.js';

/**
 * Runs a few sets with fixed draws, and returns a function that repeats them in another order, on the same prepared
 * scheme and on a fresh one. Any difference is hidden state, which would make every enumeration meaningless.
 */
export function auditDeterminism(scheme: Scheme, problem: Problem, alsoOn: readonly ActiveSet[] = []): () => void {
  const random = new Sampler('determinism');
  const sets = [
    ...alsoOn,
    ...(problem.support.length > 0 ? range(4).map((turn) => activeSetFor(turn, problem, random)) : []),
  ];
  const answer = (runner: Runner, index: number): string => {
    try {
      runner.run(sets[index], new Sampler(index));
      return sets[index].map((item) => runner.shares[item]).join();
    } catch (error) {
      if (error instanceof SchemeFault) return error.fault.kind;
      throw error;
    }
  };
  const first = new Runner(scheme, problem);
  const answers = sets.map((_, index) => answer(first, index));
  return () => {
    for (const runner of [new Runner(scheme, problem), first]) {
      const changed = answers.findLastIndex((expected, index) => answer(runner, index) !== expected);
      refuseMathRandom(problem, sets[changed]);
      if (changed < 0) continue;
      throw new Untestable({
        cause: 'hidden-state',
        message:
          'it has hidden state: the same active set and the same draws gave two outputs; keep nothing between calls, and draw only from "random"',
        instance: toInstanceFile(problem),
        active: sets[changed],
      });
    }
  };
}

/** The same for a scheme that is to round, whose `free` may be past exact reach. A rough estimate of that will do. */
export function auditWhileRounding(scheme: Scheme, problem: Problem): () => void {
  const estimating = <T>(action: () => T): T => estimatingFree('determinism', action, 0).result;
  const repeat = estimating(() => auditDeterminism(scheme, problem));
  return () => estimating(repeat);
}
