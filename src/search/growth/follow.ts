// Follows the patterns that won the race. Each is read afresh at three sizes, which gives its limit with an error. The
// one that may be lowest then gets more repeats or more samples, whichever its error asks for. How long that goes on
// depends on the reason: a little for a sharper limit, longer if the limit looks too low, and longest if it clearly is.

import { type Score, slackUnit } from '../../checks/score.js';
import { BUDGETS } from '../../core/budgets.js';
import { leastBy, maximum } from '../../core/math/arrays.js';
import { width } from '../../core/math/interval.js';
import type { Position } from '../climb.js';
import { combined } from '../remeasure.js';
import { isClearlyViolated, workToSettle } from '../screening.js';
import type { Grower } from './grower.js';
import { type Limit, limitOf, type Reading, STATED_ERRORS } from './limit.js';
import { lastOf, repeatsOf, type Series } from './series.js';
import { isQuickToConfirm } from './witness.js';

const { follow: BUDGET } = BUDGETS.growth;

/** A series whose readings had no part in choosing it. */
export interface Followed {
  readonly series: Series;
  /** What its largest reading has had. */
  readonly work: number;
}

/** The room above the claim, as a share of the claim's `slackUnit`. */
export function roomOf(position: Position): Reading {
  const { value, claim, noise } = position.score;
  return { repeats: repeatsOf(position), value: (value - claim) / slackUnit(claim), noise: noise / slackUnit(claim) };
}

/** The largest size stands for the limit of a pattern that is bounded, or has too few sizes. */
export function limitOfRoom({ series }: Followed): Limit {
  const { value, noise } = roomOf(lastOf(series));
  const samplingError = STATED_ERRORS * noise;
  const own = { estimate: value, lower: value - samplingError, upper: value + samplingError, samplingError };
  return (lastOf(series).isBounded ? undefined : limitOf(series.map(roomOf))) ?? own;
}

/** A series is looked at again and again, so a violation must be deeper than at a single look. */
export const isSurelyViolated = (score: Score): boolean => isClearlyViolated(score, BUDGETS.climb.clearErrors);

/** A fit needs this many sizes, and only those are sampled further. */
const FITTED_SIZES = 3;

/** How many standard errors the clearest of the estimates lies below the claim. That is often not the one on the most items. */
function errorsBelow({ series }: Followed): number {
  const readings = series.slice(-FITTED_SIZES).map(roomOf);
  return maximum(readings.map(({ value, noise }) => (noise > 0 && value < -BUDGET.leastGap ? -value / noise : 0)));
}

export class Follower {
  private readonly allowance;
  private needsWitness = false;

  constructor(
    private readonly grower: Grower,
    /** The least room on an instance with nothing repeated. */
    private readonly leastRoom: number,
    private readonly wantsWitness: boolean,
  ) {
    this.allowance = grower.allowance();
  }

  follow(leaders: readonly Position[]): Followed[] {
    const field = leaders.flatMap((leader) => this.begin(leader) ?? []);
    let begun = this.allowance.spent;
    for (const finished = new Set<Followed>(); !this.grower.isStopped; ) {
      // More samples may take a witness away again.
      const neededWitness = this.needsWitness;
      this.needsWitness = this.wantsWitness && !field.some((followed) => this.hasWitness(followed));
      // The work toward a witness is not taken from that toward a sharp limit.
      if (neededWitness && !this.needsWitness) begun = this.allowance.spent;
      // One witness is enough, so the surest suspect goes first. Otherwise the one that may be lowest does.
      const suspects = field.filter((followed) => this.isSuspect(followed));
      const others = field.filter((followed) => !suspects.includes(followed));
      const ranked = [...ascendingBy(suspects, highEndOf), ...ascendingBy(others, lowEndOf)];
      const next = ranked.find(
        (followed) =>
          !finished.has(followed) &&
          this.allowance.spent - begun < this.grower.effort * this.workFor(followed, followed === ranked[0]),
      );
      if (!next) break;
      const improved = this.improved(next);
      if (improved) field[field.indexOf(next)] = improved;
      else finished.add(next);
    }
    return field;
  }

  private begin(leader: Position): Followed | undefined {
    const { grower, allowance } = this;
    const { growth } = leader;
    if (!growth || grower.isStopped) return undefined;
    const work = BUDGET.firstWork * grower.effort;
    grower.climber.objective.reseed?.();
    grower.climber.work = work;
    const usual = Math.min(BUDGET.firstItems * Math.min(1, Math.sqrt(grower.effort)), grower.usualItemsFor(leader));
    const items = Math.max(usual, leader.problem.instance.n);
    const largest = grower.readAt(leader, growth, items, 1, allowance);
    if (!largest) return undefined;
    const series = [largest];
    grower.climber.work = work / BUDGET.factor;
    while (series.length < FITTED_SIZES && !largest.isBounded && repeatsOf(series[0]) > 1) {
      const fewer = Math.max(FITTED_SIZES - series.length, Math.round(repeatsOf(series[0]) / BUDGET.factor));
      const position = grower.withRepeats(leader, Math.min(fewer, repeatsOf(series[0]) - 1), allowance);
      if (!position) break;
      series.unshift(position);
    }
    return { series, work };
  }

  /** More repeats would widen a narrow violation, but that is worth it only while it is dear to confirm. */
  private hasWitness(followed: Followed): boolean {
    const { series } = followed;
    if (series.some((position) => isSurelyViolated(position.score) && isQuickToConfirm(position))) return true;
    return series.some(({ score }) => isSurelyViolated(score)) && !this.wouldWiden(followed);
  }

  /** Whether a fair part of the fall below the claim is still to come. */
  private wouldWiden(followed: Followed): boolean {
    const { estimate } = limitOfRoom(followed);
    return this.canGrow(followed, Infinity) && roomOf(lastOf(followed.series)).value > (2 / 3) * estimate;
  }

  private canGrow({ series }: Followed, mostItems: number): boolean {
    const last = lastOf(series);
    return !last.isBounded && 2 * last.problem.instance.n <= Math.min(mostItems, this.grower.mostItemsFor(last));
  }

  /** Whether more repeats would show a clearly lower value than any that has been seen. */
  private wouldBeLower(followed: Followed): boolean {
    const { estimate, upper } = limitOfRoom(followed);
    const { value } = roomOf(lastOf(followed.series));
    const isBehind = value > this.leastRoom || value - estimate > BUDGET.fallToCome;
    return (
      this.canGrow(followed, this.grower.usualItemsFor(lastOf(followed.series))) &&
      upper < Math.min(value, this.leastRoom) &&
      isBehind
    );
  }

  private isSuspect(followed: Followed): boolean {
    const { value, noise } = roomOf(lastOf(followed.series));
    const upper = Math.min(limitOfRoom(followed).upper, value + STATED_ERRORS * noise);
    return this.needsWitness && (upper < -BUDGET.leastGap || errorsBelow(followed) > STATED_ERRORS);
  }

  /** How much work in all the series gives reason for. */
  private workFor(followed: Followed, isLowest: boolean): number {
    const limit = limitOfRoom(followed);
    const { value, noise } = roomOf(lastOf(followed.series));
    const errors = errorsBelow(followed);
    if (this.isSuspect(followed)) return Math.max(BUDGET.work.suspect, workToSettle(errors));
    const standardError = width(limit) / 2 / STATED_ERRORS;
    const looksLow = errors > 2 || Math.min(limit.estimate + standardError, value + noise) < -BUDGET.leastGap;
    if (this.needsWitness && looksLow) return Math.max(BUDGET.work.low, workToSettle(errors));
    if (this.needsWitness && limit.estimate - 2 * standardError < -BUDGET.plainGap) return BUDGET.work.open;
    const isRough = width(limit) / 2 > BUDGET.error && limit.lower < this.leastRoom;
    return isLowest && (isRough || this.wouldBeLower(followed)) ? BUDGET.work.rough : 0;
  }

  /** Undefined if neither more repeats nor more samples are to be had. */
  private improved(followed: Followed): Followed | undefined {
    const { grower, allowance } = this;
    const { series, work } = followed;
    const limit = limitOfRoom(followed);
    const last = lastOf(series);
    const isSuspect = this.isSuspect(followed);
    const usualItems = grower.usualItemsFor(last);
    const mostItems = this.needsWitness && limit.estimate < 0 ? Infinity : usualItems;
    // A value that is already too low needs samples for a witness, and not a truer curve.
    const isBent =
      width(limit) > 4 * limit.samplingError && this.canGrow(followed, last.score.violated ? usualItems : mostItems);
    grower.climber.objective.reseed?.();
    grower.climber.work = work;
    if (last.growth && (isBent || (isSuspect ? this.wouldWiden(followed) : this.wouldBeLower(followed)))) {
      const items = Math.min(mostItems, BUDGET.factor * last.problem.instance.n);
      const next = grower.readAt(last, last.growth, items, Math.floor(1.4 * repeatsOf(last)), allowance);
      return { series: next ? [...series, next] : series.with(-1, { ...last, isBounded: true }), work };
    }
    // Where the error is mostly that of the curve, samples help only toward a witness.
    const mayBeWitness = isSuspect || (this.needsWitness && errorsBelow(followed) > 0);
    if (limit.samplingError === 0 || (!mayBeWitness && width(limit) > 4 * limit.samplingError)) return undefined;
    const sharpened = series.map((position, place) => {
      if (position.score.noise === 0 || place < series.length - FITTED_SIZES) return position;
      const share = position === last ? 1 : 1 / BUDGET.factor;
      const { problem, score } = position;
      const fresh = grower.climber.objective.score(problem, share * work, allowance, score.witness);
      return grower.isStopped ? position : grower.climber.rescore(position, combined(score, fresh));
    });
    return { ...followed, series: sharpened, work: 2 * work };
  }
}

function endOfLimit(followed: Followed, errors: number): number {
  const { estimate, samplingError } = limitOfRoom(followed);
  return estimate + (errors * samplingError) / STATED_ERRORS;
}

const ascendingBy = (field: readonly Followed[], endOf: (followed: Followed) => number): Followed[] =>
  field.toSorted((left, right) => endOf(left) - endOf(right));

const lowEndOf = (followed: Followed): number => endOfLimit(followed, -1);
const highEndOf = (followed: Followed): number => endOfLimit(followed, 1);

/**
 * The lowest limit; or a simpler pattern that cannot be told from it. One that has been seen to break the claim, or to
 * head below it, is never passed over for one that has not.
 */
export function lowestFollowed(field: readonly Followed[]): Followed | undefined {
  const broken = field.filter(({ series }) => series.some(({ score }) => isClearlyViolated(score, STATED_ERRORS)));
  const below = field.filter((followed) => limitOfRoom(followed).upper < 0);
  const candidates = [broken, below].find(({ length }) => length > 0) ?? field;
  const lowest = leastBy(candidates, highEndOf);
  return lowest && candidates.find((other) => lowEndOf(other) <= highEndOf(lowest) + BUDGET.leastGap);
}
