import { Allowance, WORK_SECOND } from '../../core/math/allowance.js';
import { maximum, repeat, sum } from '../../core/math/arrays.js';
import { TOLERANCE } from '../../core/math/interval.js';
import { fromDouble, type Rational } from '../../core/math/rational.js';
import { components } from '../instances/components.js';
import type { Inequality } from '../instances/constraint.js';
import type { Instance, Outline } from '../instances/model.js';
import { leastScale, loadOf, rowsOverloadedBy } from '../instances/outline.js';
import { coverByLp } from './column-generation.js';
import { judgeByClasses } from './few-classes.js';
import { liftedTo } from './inequality.js';
import { connectedMembership } from './membership.js';
import { Timeline } from './timeline.js';

export type Judgement =
  /** `total` is a weight of feasible sets that covers the point; the nearer to 1, the tighter it is. */
  | { readonly verdict: 'inside'; readonly total: number }
  | { readonly verdict: 'outside'; readonly inequality: Inequality }
  | { readonly verdict: 'undecided' };

const HORIZON = 1 + TOLERANCE;
const TRIVIAL: Judgement = { verdict: 'inside', total: 0 };
const TIGHT: Judgement = { verdict: 'inside', total: 1 };
const MOST_LP_ITEMS = 150;

/** A scheme's coordinate less the tolerance, and at most 1. Only if this point is outside is the scheme accused. */
export const lessTolerance = (value: number): Rational => fromDouble(Math.min(1, value / HORIZON));

/** Tests the many points that a scheme returns on one instance: by construction where it can, else by column generation. */
export class PointJudge {
  private timeline: Timeline | undefined;
  private readonly judged = new Map<string, Judgement>();
  /** For peeling: what is left of the point, and the last item for which a rival was counted. */
  private readonly left: Float64Array;
  private readonly countedFor: Float64Array;
  private turn = 0;
  private readonly reserve = new Allowance(2 * WORK_SECOND);

  constructor(private readonly instance: Instance) {
    this.left = new Float64Array(instance.n);
    this.countedFor = new Float64Array(instance.n);
  }

  /** The point is in [0, 1] on `active`, and 0 elsewhere. */
  judge(point: ArrayLike<number>, active: readonly number[], allowance: Allowance): Judgement {
    const { instance } = this;
    const support: number[] = [];
    let mass = 0;
    for (const item of active) {
      if (point[item] <= 0) continue;
      support.push(item);
      mass += point[item];
    }
    allowance.spend(support.length);
    if (instance.fits(support)) return TRIVIAL;
    if (mass <= HORIZON) return { verdict: 'inside', total: mass };
    if (instance.outline && instance.constraint.isIntegral)
      return this.judgeByOutline(instance.outline, support, point, allowance);
    if (instance.outline)
      return this.judgeByLp(
        support,
        support.map((item) => point[item]),
        allowance,
      );
    const load = instance.constraint.isIntegral ? this.greatestLoad(support, point, allowance) : Infinity;
    if (load <= HORIZON) return { verdict: 'inside', total: load };
    const core = instance.rows.length === 1 ? support : this.peel(support, point, allowance).core;
    if (core.length === 0) return TRIVIAL;
    let tightest = TRIVIAL;
    for (const items of instance.rows.length === 1 ? [core] : components(instance, core)) {
      const part = this.judgeConnected(items, point, allowance);
      if (part.verdict === 'outside') return part;
      if (tightest.verdict === 'inside' && (part.verdict === 'undecided' || part.total > tightest.total))
        tightest = part;
    }
    return tightest;
  }

  /**
   * An item whose y and its rivals' total at most 1 can always be scheduled after them, so it is set aside, again
   * and again. `peeled` is in the order of removal.
   */
  peel(
    support: readonly number[],
    point: ArrayLike<number>,
    allowance?: Allowance,
  ): { core: number[]; peeled: number[] } {
    const { left, countedFor, instance } = this;
    const peeled: number[] = [];
    let core = support.slice();
    let work = 0;
    for (const item of core) left[item] = point[item];
    for (let before = Infinity; core.length < before; ) {
      before = core.length;
      core = core.filter((item) => {
        const turn = ++this.turn;
        let crowd = 0;
        for (const row of instance.columns[item].rows) {
          for (const other of instance.exact[row].items) {
            work++;
            if (countedFor[other] !== turn) crowd += left[other];
            countedFor[other] = turn;
            if (crowd > HORIZON) return true;
          }
        }
        left[item] = 0;
        peeled.push(item);
        return false;
      });
    }
    for (const item of core) left[item] = 0;
    allowance?.spend(work / 4);
    return { core, peeled };
  }

  private judgeByOutline(
    outline: Outline,
    support: readonly number[],
    point: ArrayLike<number>,
    allowance: Allowance,
  ): Judgement {
    const { n } = this.instance;
    const shares = repeat(n, 0);
    for (const item of support) shares[item] = point[item];
    allowance.spend(200 * n);
    const loops = outline.exact.filter(({ items, sizes }) => sizes[0] > 1n && items.some((item) => shares[item] > 0));
    const [row] = loops.length > 0 ? loops : rowsOverloadedBy(outline, shares.map(lessTolerance));
    if (!row) {
      const atHand = maximum(
        outline.exact.map((known) => loadOf(known, shares)),
        maximum(shares),
      );
      return { verdict: 'inside', total: leastScale(shares, atHand, outline.overloadedRows) };
    }
    const items = row.items.filter((item) => shares[item] > 0);
    const inequality = { coefficients: items.map(() => 1n), bound: loops.length > 0 ? 0n : row.capacity };
    return { verdict: 'outside', inequality: liftedTo(n, items, inequality) };
  }

  private greatestLoad(support: readonly number[], point: ArrayLike<number>, allowance: Allowance): number {
    const loads = new Float64Array(this.instance.rows.length);
    for (const item of support) {
      const { rows, sizes } = this.instance.columns[item];
      for (let entry = 0; entry < rows.length; entry++) loads[rows[entry]] += sizes[entry] * point[item];
    }
    allowance.spend((support.length * this.instance.k) / 4);
    return maximum(loads);
  }

  private judgeConnected(items: readonly number[], point: ArrayLike<number>, allowance: Allowance): Judgement {
    this.timeline ??= new Timeline(this.instance);
    const { length, work } = this.timeline.schedule(this.timeline.hardestFirst(items, point), point);
    allowance.spend(work);
    if (length <= HORIZON) return { verdict: 'inside', total: length };
    const values = items.map((item) => point[item]);
    const total = this.totalBySampling(items, values);
    if (total <= HORIZON) return { verdict: 'inside', total };
    const key = `${items}|${values}`;
    const judgement = this.judged.get(key) ?? this.judgeByLp(items, values, allowance);
    this.judged.set(key, judgement);
    return judgement;
  }

  /**
   * In one row, lay the items end to end by falling size, and take those at u, u + 1, u + 2, ... Such a set has at most
   * the mean size plus that of its largest item (Shmoys and Tardos), so y is inside if those two fit together.
   */
  private totalBySampling(items: readonly number[], values: readonly number[]): number {
    const { rows, columns } = this.instance;
    if (rows.length !== 1) return Infinity;
    const sizes = items.map((item) => columns[item].sizes[0] ?? 0);
    const room = 1 - maximum(sizes) - 1e-12;
    return room > 0 ? maximum(values, sum(sizes.map((size, place) => size * values[place])) / room) : Infinity;
  }

  private judgeByLp(items: readonly number[], values: readonly number[], allowance: Allowance): Judgement {
    const part = this.instance.restrictedTo(items);
    const hint = part.n <= MOST_LP_ITEMS ? coverByLp(part, values, HORIZON, allowance) : undefined;
    if (hint && hint.total <= HORIZON) return { verdict: 'inside', total: hint.total };
    const point = values.map(lessTolerance);
    const exact = connectedMembership(part, point, allowance, hint);
    if (exact.verdict === 'inside') return TIGHT;
    const found = exact.verdict === 'outside' ? exact.inequality : this.lastResort(part, point, allowance);
    if (found === undefined) return { verdict: 'undecided' };
    return found === 'inside' ? TIGHT : { verdict: 'outside', inequality: liftedTo(this.instance.n, items, found) };
  }

  /** Few or alike items are decided even when the caller's work is spent, so that their instance gets a verdict. */
  private lastResort(
    part: Instance,
    point: readonly Rational[],
    allowance: Allowance,
  ): ReturnType<typeof judgeByClasses> {
    const before = this.reserve.spent;
    const found = judgeByClasses(part, point, this.reserve);
    allowance.spend(this.reserve.spent - before);
    return found;
  }
}
