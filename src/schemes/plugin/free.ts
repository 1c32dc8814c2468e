// What a rule is told as `free`: exact, or, only while a set is being rounded, estimated past the exact reach
// of a fixed order.

import { Allowance, WORK_SECOND } from '../../core/math/allowance.js';
import { Sampler } from '../../core/random/sampler.js';
import type { Instance } from '../../model/instances/model.js';
import { forestSystem } from '../../model/online/forest.js';
import { FreeInTime } from '../../model/online/free-in-time.js';
import { chainSystem } from '../../model/online/integration.js';
import type { TimeSystem } from '../../model/online/panels.js';
import type { CountingRule, Rule } from '../../model/online/rule.js';
import type { FixedOrder } from '../../model/online/schedule.js';
import { SideBySide } from '../../model/online/side-by-side.js';
import { StateLaw } from '../../model/online/state-law.js';
import { Untestable } from './obstacle.js';
import { schemeCalls } from './scheme-calls.js';

/** Leave to estimate. It is held here, not passed, so that it reaches a rule inside any combinator. */
let estimates: { readonly seed: string; readonly mostRuns: number; readonly made: SideBySide[] } | undefined;

/** Lets rules in `action` estimate `free`. It returns the fewest runs that an estimate rests on, if one was made. */
export function estimatingFree<T>(seed: string, action: () => T, mostRuns = Infinity): { result: T; runs?: number } {
  const outer = estimates;
  const made: SideBySide[] = [];
  estimates = { seed, mostRuns, made };
  try {
    const result = action();
    return made.length > 0
      ? { result, runs: made.reduce((least, { runs }) => Math.min(least, runs), Infinity) }
      : { result };
  } finally {
    estimates = outer;
  }
}

/** A call that hangs is ended with no `finally`, and the next check must not be left with leave to estimate. */
export function stopEstimatingFree(): void {
  estimates = undefined;
}

const outOfReach = (reason: string): Untestable =>
  new Untestable({ cause: 'out-of-reach', message: `the rule reads "free", ${reason}` });

const TOO_MANY_STATES = 'and too many states bear on it to compute it';

function refuseStatedLaw(): void {
  if (schemeCalls.problem?.statedLaw) throw outOfReach('which is not computed under a stated law');
}

/** Each item's chance to fit when it arrives. To find it, the rule may be asked about other items. */
export interface Free {
  of(item: number, time: number): number;
  /** In a fixed order, the law from which it comes. */
  readonly law?: StateLaw;
  /** The work that it has taken and that no allowance has seen. */
  readonly work?: number;
}

export function freeInOrder(rule: CountingRule, instance: Instance, x: readonly number[], schedule: FixedOrder): Free {
  refuseStatedLaw();
  const law = new StateLaw(rule, instance, x, schedule);
  const { free } = law;
  const exactWork = new Allowance(WORK_SECOND);
  let estimate: SideBySide | undefined;
  return {
    law,
    of(item) {
      const isKnown = (): boolean => free[item] !== undefined;
      if (isKnown() || (!estimate && law.advance(isKnown, estimates && exactWork))) return free[item];
      if (!estimates) throw outOfReach(TOO_MANY_STATES);
      if (!estimate) {
        estimate = new SideBySide(rule, instance, x, schedule, free, new Sampler(estimates.seed), estimates.mostRuns);
        estimates.made.push(estimate);
      }
      estimate.advanceTo(item);
      return free[item];
    },
  };
}

const MOST_TIME_WORK = WORK_SECOND;
/** Solving takes at least this many times the work of integrating a rule that does not read `free`. */
const SOLVING_FACTOR = 40;

/** What was found on one problem. It is dear, and one examination prepares a scheme several times. */
export interface FreeMemory {
  solved?: { readonly free?: FreeInTime; readonly work: number };
}

export function freeAtRandomTimes(rule: Rule, instance: Instance, x: readonly number[], memory: FreeMemory): Free {
  refuseStatedLaw();
  let solving: FreeInTime | undefined;
  const solve = (): FreeMemory['solved'] => {
    const [free, allowance] = [new FreeInTime(instance.n), new Allowance(MOST_TIME_WORK)];
    const solves = (system: TimeSystem | undefined): boolean =>
      !!system && free.solve(system, allowance) && !system.isVoid?.();
    solving = free;
    try {
      const isSolved =
        solves(forestSystem(rule, instance, x)) ||
        solves(chainSystem(rule, instance, x, allowance.left / SOLVING_FACTOR));
      return { free: isSolved ? free : undefined, work: allowance.spent };
    } finally {
      solving = undefined;
    }
  };
  return {
    get work() {
      return memory.solved?.work;
    },
    of(item, time) {
      if (solving) return solving.of(item, time);
      memory.solved ??= solve();
      if (!memory.solved?.free) throw outOfReach(TOO_MANY_STATES);
      return memory.solved.free.of(item, time);
    },
  };
}
