// The pool only ever overrates the constant, so the answer rests on whole checks. They go down until one passes, each led by
// the lowest value of the last, and then up until one fails close above it.

import { isDeepStrictEqual } from 'node:util';
import { leastBy } from '../../../core/math/arrays.js';
import { type Interval, midpoint } from '../../../core/math/interval.js';
import { Untestable } from '../../../schemes/plugin/obstacle.js';
import type { ParameterValues } from '../../../schemes/plugin/scheme.js';
import { caseOf } from '../../steps/replay.js';
import type { Attempt } from '../attempt.js';
import { type Pool, SHALLOW } from './pool.js';

export interface Tried extends Attempt {
  readonly values: ParameterValues;
  readonly constant: number;
  /** Where the constant must end, by the limit of the lowest value, if the claim is in proportion to it. */
  readonly allowed?: Interval;
}

const MOST_CHECKS = { refitted: 3, down: 12, up: 5 };
/** The bracket is narrow enough at this share of the constant. Samples cannot confirm a much smaller gap. */
const WIDTH = 0.01;

/** The lowest value need not belong to the pattern with the lowest limit, so a trend below the claim counts too. */
function allowedBy({ weakest, trend }: Attempt, constant: number): Interval | undefined {
  const limits = [
    weakest && { ...(weakest.pattern?.limit ?? weakest), claim: weakest.pattern?.claim ?? weakest.claim },
    trend?.isBelowClaim && trend.range && { ...trend.range, claim: trend.claim },
  ].flatMap((limit) =>
    limit && limit.claim > 0
      ? { lower: (constant * limit.lower) / limit.claim, upper: (constant * limit.upper) / limit.claim }
      : [],
  );
  return leastBy(limits, midpoint);
}

/** A pass whose lowest value is clearly heading below the claim would be refuted on more items. */
const holds = ({ verdict, allowed, constant }: Tried): boolean =>
  verdict === 'passed' && (allowed?.upper ?? Infinity) >= constant - SHALLOW;

const isLimitAbove = ({ allowed, constant }: Tried): boolean => !allowed || midpoint(allowed) >= constant - SHALLOW;

export class Bracket {
  readonly tried: Tried[] = [];

  constructor(
    private readonly pool: Pool,
    /** To go on from a refutation to the lowest value takes time, and only a descent needs that. */
    private readonly check: (values: ParameterValues, findsLowest: boolean) => Promise<Attempt>,
  ) {}

  /** The last check that held and that no later one belied, with a limit above the claim if there is such a check. */
  get passed(): Tried | undefined {
    const standing = this.tried.filter((each) => this.stands(each));
    return standing.findLast(isLimitAbove) ?? standing.at(-1);
  }

  /** The least that was refuted, with the other parameters as in the answer. */
  get refuted(): Tried | undefined {
    return leastBy(this.refutationsAt(this.passed?.values ?? this.pool.values), ({ constant }) => constant);
  }

  /** Gives the reason if no check passed. Throws `Untestable` if one was stopped. */
  async close(): Promise<string | undefined> {
    const reason = await this.descend();
    if (!this.passed) return reason;
    await this.ascend(this.passed);
    return undefined;
  }

  private stands(tried: Tried): boolean {
    return holds(tried) && this.refutationsAt(tried.values).every(({ constant }) => constant > tried.constant);
  }

  /** At any value of the constant. */
  private refutationsAt(values: ParameterValues): Tried[] {
    const { name } = this.pool.constant;
    return this.tried.filter(
      (each) => each.found && isDeepStrictEqual({ ...each.values, [name]: values[name] }, values),
    );
  }

  private async tryAt(values: ParameterValues, findsLowest: boolean): Promise<Tried> {
    const attempt = await this.check(values, findsLowest);
    if (attempt.isStopped) throw new Untestable(attempt.obstacle ?? { cause: 'time', message: attempt.reason ?? '' });
    const constant = values[this.pool.constant.name];
    this.tried.push({ ...attempt, values, constant, allowed: allowedBy(attempt, constant) });
    return this.tried[this.tried.length - 1];
  }

  private async descend(): Promise<string | undefined> {
    const { pool } = this;
    let stride = SHALLOW;
    for (let checks = 1; checks <= MOST_CHECKS.down; checks++) {
      const hadPassed = this.passed !== undefined;
      const tried = await this.tryAt(pool.values, true);
      const { found, weakest, allowed, constant } = tried;
      // A limit that is likelier below the claim than above it is stepped under, once.
      if (this.stands(tried) && (hadPassed || isLimitAbove(tried))) return undefined;
      if (found) {
        const lowest = weakest?.instance ? [{ instance: weakest.instance }] : [];
        const mayVary = checks <= MOST_CHECKS.refitted && pool.canVary;
        await pool.add([caseOf(found.counterexample), ...lowest], mayVary);
        if (mayVary) await pool.optimise();
        if (mayVary && !isDeepStrictEqual(pool.values, tried.values)) continue;
      }
      if (constant === pool.constant.min) return `even at its least value the scheme ${failureOf(tried)}`;
      // A check that is undecided has mostly met a violation too narrow to confirm.
      stride *= 3;
      const belowLimit = allowed ? Math.max(allowed.lower, (1 - WIDTH) * midpoint(allowed)) - SHALLOW : Infinity;
      const refuted = this.refutationsAt(tried.values).map((each) => each.constant);
      pool.lowerTo(Math.min(belowLimit, Math.min(constant, ...refuted) - stride));
    }
    return `none of ${MOST_CHECKS.down} whole checks passed`;
  }

  private async ascend(start: Tried): Promise<void> {
    const { name, max, integer } = this.pool.constant;
    const step = 1 / this.pool.stepsInOne;
    let last = start;
    // The highest value that was not refuted.
    let low = start.constant;
    for (let [checks, stride] = [0, WIDTH / 2]; checks < MOST_CHECKS.up; checks++, stride *= 2) {
      const high = this.refuted?.constant ?? Infinity;
      const width = integer ? 1 : Math.max(step, WIDTH * Math.abs(low));
      if (low >= max || high - low <= width) return;
      const { lower = low, upper = low } = last.allowed ?? {};
      const mayPass = lower - SHALLOW > low + width / 2;
      const aim = Math.max(low + step, mayPass ? lower - SHALLOW : (1 + stride) * Math.max(low, upper));
      const constant = this.pool.readableBelow(aim < high ? aim : (low + high) / 2);
      if (constant <= low || constant >= high) return;
      const tried = await this.tryAt({ ...start.values, [name]: constant }, false);
      if (!tried.found) [last, low] = [tried, constant];
    }
  }
}

function failureOf({ found, verdict, reason }: Tried): string {
  if (found) return `fails: ${found.counterexample.sentence}`;
  return verdict === 'passed' ? 'has a value that is still falling below its claim' : `is undecided: ${reason}`;
}
