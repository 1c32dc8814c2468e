import type { Problem } from '../../model/instances/problem.js';

/**
 * Counts entries to and exits from a scheme's code, so the count is odd inside it. A worker puts it in shared
 * memory, where the main thread can see a call that never ends. Jobs are seeded, so running the job again with
 * `stopAt` set to that count recovers the call's input, at no cost to calls that do end. `problem` is that of the
 * call under way.
 */
export const schemeCalls: { count: Float64Array; stopAt: number; problem?: Problem } = {
  count: new Float64Array(1),
  stopAt: -1,
  problem: undefined,
};

export class CallReached extends Error {
  constructor(
    readonly problem?: Problem,
    readonly active?: readonly number[],
  ) {
    super('reached the call to report');
  }
}

export function enter(problem: Problem | undefined, active?: readonly number[]): void {
  if (++schemeCalls.count[0] === schemeCalls.stopAt) throw new CallReached(problem, active);
  schemeCalls.problem = problem;
}

export function leave(): void {
  schemeCalls.count[0]++;
  schemeCalls.problem = undefined;
}

export const insideScheme = (): boolean => schemeCalls.count[0] % 2 === 1;

export function watched<T>(problem: Problem | undefined, call: () => T): T {
  enter(problem);
  try {
    return call();
  } finally {
    leave();
  }
}
