// What a rule is told as `free`: exact, or, only while a set is being rounded, estimated past the exact reach.

import type { Instance } from '../instances/model.js';
import { lawOf } from '../law/law-of.js';
import { Allowance, WORK_SECOND } from '../math/allowance.js';
import type { Rule } from '../online/rule.js';
import { SideBySide } from '../online/side-by-side.js';
import { StateLaw } from '../online/state-law.js';
import { Sampler } from '../random/sampler.js';
import { Untestable } from './obstacle.js';
import { schemeCalls } from './scheme-calls.js';

/** Leave to estimate. It is held here, not passed, so that it reaches a rule inside any combinator. */
let estimates: { readonly seed: string; readonly exactWork: Allowance; readonly made: SideBySide[] } | undefined;

/** Lets rules in `action` estimate `free`. It returns the fewest runs that an estimate rests on, if one was made. */
export function estimatingFree<T>(seed: string, action: () => T): { result: T; runs?: number } {
  const outer = estimates;
  const made: SideBySide[] = [];
  estimates = { seed, exactWork: new Allowance(WORK_SECOND), made };
  try {
    const result = action();
    return made.length > 0
      ? { result, runs: made.reduce((least, { runs }) => Math.min(least, runs), Infinity) }
      : { result };
  } finally {
    estimates = outer;
  }
}

const outOfReach = (reason: string): Untestable =>
  new Untestable({ cause: 'out-of-reach', message: `the rule reads "free", ${reason}` });

/** Each item's chance to fit when it arrives in a fixed order. */
export class FreeChances {
  readonly law: StateLaw;
  private estimate: SideBySide | undefined;

  constructor(
    private readonly rule: Rule,
    private readonly instance: Instance,
    private readonly x: readonly number[],
    private readonly order: readonly number[],
  ) {
    const { problem } = schemeCalls;
    if (problem && !lawOf(problem).isIndependent) throw outOfReach('which is known only for independent items');
    this.law = new StateLaw(rule, instance, x, order);
  }

  /** It may ask the rule about earlier items. */
  of(item: number): number {
    const { free } = this.law;
    const isKnown = (): boolean => free[item] !== undefined;
    if (isKnown() || (!this.estimate && this.law.advance(isKnown, estimates?.exactWork))) return free[item];
    if (!estimates) throw outOfReach('and too many states bear on it to compute it');
    if (!this.estimate) {
      const random = new Sampler(`${estimates.seed}/${estimates.made.length}`);
      this.estimate = new SideBySide(this.rule, this.instance, this.x, this.order, free, random);
      estimates.made.push(this.estimate);
    }
    this.estimate.advanceTo(item);
    return free[item];
  }
}
