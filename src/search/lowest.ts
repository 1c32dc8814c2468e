// The one lowest value of a run. Every step that measures an item offers it here, and every output shows the one that stays.

import { focusOf } from '../checks/registry.js';
import { type Score, slackOf } from '../checks/score.js';
import type { Weakest } from '../checks/trial.js';
import { around, type Interval, midpoint, TOLERANCE, width } from '../core/math/interval.js';
import type { Method } from '../measure/measurement.js';
import type { InstanceFile } from '../model/families/instance-file.js';
import { describeInstance } from '../model/repeats/description.js';
import { STATED_ERRORS } from './growth/limit.js';

export interface LowestPattern {
  /** The instance in words, with n for the repeats and ε for what tends to 0. */
  readonly text: string;
  /** Where the value tends to. It is an estimate, and refutes nothing. */
  readonly limit: Interval;
  /** Where the claim tends to, if it changes with n. */
  readonly claim?: number;
  /** If the instance was grown: how often its parts occur. */
  readonly repeats?: number;
}

export interface Lowest extends Weakest {
  readonly method: Method;
  readonly instance: InstanceFile;
  readonly pattern?: LowestPattern;
}

export type Described = Lowest & { readonly pattern: LowestPattern };

/** An estimate with its stated error. It must come from draws that had no part in choosing the instance. */
export const statedInterval = (value: number, noise: number): Interval => around(value, STATED_ERRORS * noise);

/** Whether the value is the correlation gap of alike items, which only bounds the scheme's own from above. */
export const isByGap = ({ noise, witness }: Score): boolean => noise === 0 && focusOf(witness)?.items !== undefined;

export function lowestFrom(score: Score, instance: InstanceFile): Lowest | undefined {
  const { value, noise, claim, witness, method } = score;
  const item = focusOf(witness)?.item;
  if (item === undefined) return undefined;
  if (isByGap(score)) return { item, lower: 0, upper: value, claim, method: 'closed-form', instance };
  return {
    item,
    ...statedInterval(value, noise),
    claim,
    method: noise > 0 ? 'sampling' : (method ?? 'enumeration'),
    instance,
  };
}

/** Among values that are all but at their claims the lowest says most: 1 against 1 says nothing. */
export const closeness = (value: number, claim: number): number => slackOf(value, claim) + 1e-3 * value;

/**
 * An estimate counts as one standard error higher, and as no lower than its claim unless it is clearly so. A ceiling, whose
 * lower end says nothing, counts by its upper one.
 */
function rankOf(lowest: Lowest): number {
  const { lower, upper, claim } = lowest;
  const value = lower === 0 ? upper : midpoint(lowest) + width(lowest) / 2 / STATED_ERRORS;
  return closeness(Math.max(value, Math.min(upper, claim)), claim);
}

/** Ranks that differ by less than this share of the claim are a tie. It is what a readable ε may cost. */
const TIE = 3e-4;

const isBelowClaim = ({ upper, claim }: Lowest): boolean => upper < claim - TOLERANCE;

const lengthOf = ({ instance }: Lowest): number => JSON.stringify(instance).length;

/** Whether the second, whose rank is the higher, says more than the first, which it cannot be told from. */
function saysMore(first: Lowest, second: Lowest): boolean {
  const slackAt = (end: keyof Interval, lowest: Lowest): number => slackOf(lowest[end], lowest.claim);
  const limitAt = (end: keyof Interval, lowest: Lowest): number =>
    slackOf((lowest.pattern?.limit ?? lowest)[end], lowest.pattern?.claim ?? lowest.claim);
  const [isFirstGrown, isSecondGrown] = [first, second].map(({ pattern }) => pattern?.repeats !== undefined);
  if (slackAt('lower', second) > slackAt('upper', first) + TIE) return false;
  if (isFirstGrown && limitAt('upper', first) < limitAt('lower', second)) return false;
  // However sharp an estimate on one instance is, it would hide the fall that is still to come.
  if (isFirstGrown && !isSecondGrown && width(second) > TOLERANCE) return false;
  if (
    isSecondGrown &&
    (limitAt('upper', second) < limitAt('lower', first) || (!isFirstGrown && width(first) > TOLERANCE))
  )
    return true;
  if (width(second) < width(first) - TOLERANCE) return slackAt('upper', second) < slackAt('upper', first);
  return (
    !isFirstGrown &&
    rankOf(second) - rankOf(first) < TIE &&
    second.claim - first.claim < TIE &&
    lengthOf(second) < lengthOf(first)
  );
}

/** The lower against its claim. Of two that cannot be told apart: the one whose pattern falls further, the sharper, the shorter. */
export function lowerOf<Own extends Lowest>(held: Own | undefined, offered: Own | undefined): Own | undefined {
  if (!held || !offered) return held ?? offered;
  if (isBelowClaim(held) !== isBelowClaim(offered)) return isBelowClaim(held) ? held : offered;
  const [lower, higher] = rankOf(offered) < rankOf(held) ? [offered, held] : [held, offered];
  return saysMore(lower, higher) ? higher : lower;
}

/**
 * As ε tends to 0, a value moves by about that share of itself for each of the item's two sides: once as its rivals are
 * likelier to be active, and once more as the rule reads their x.
 */
export const withoutEpsilon = ({ lower, upper }: Interval, epsilon: number): Interval => ({
  lower: Math.max(0, lower * (1 - 4 * epsilon)),
  upper: Math.max(0, upper * (1 + 4 * epsilon)),
});

/** An instance that was not grown is its own pattern. */
export function withPattern(lowest: Lowest): Described {
  if (lowest.pattern) return { ...lowest, pattern: lowest.pattern };
  const { text, epsilon } = describeInstance(lowest.instance, lowest.item);
  return { ...lowest, pattern: { text, limit: withoutEpsilon(lowest, epsilon) } };
}
