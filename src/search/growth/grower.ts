// The steps of growth. Each takes a series, which is one pattern read at ever more repeats, and gives longer or new ones.
import { BUDGETS } from '../../core/budgets.js';
import { Allowance } from '../../core/math/allowance.js';
import { groupBy } from '../../core/math/arrays.js';
import { isBeyondTables } from '../../measure/methods/table.js';
import { type Draft, GRID } from '../../model/families/common/draft.js';
import type { Climber, Position } from '../climb.js';
import { isVacuous } from '../objective.js';
import { race } from '../remeasure.js';
import { isClearlyViolated, MOST_READINGS, screened } from '../screening.js';
import { areDisjoint, growthsOf } from './parts.js';
import { type Growth, grown, itemsAdded } from './repeat.js';
import { byHope, doubtOf, hopeOf, isExact, lastOf, mayBeFalling, repeatsOf, type Series } from './trend.js';

const { growth: BUDGET } = BUDGETS;

/** Whether confirming it is affordable. The samples needed go as the variance over the square of the gap. */
function isWide({ score: { violated, claim, value, noise, method }, problem }: Position): boolean {
  // A value from the scheme's declarations is no evidence, so its code must be enumerated or sampled all the same.
  const needsSamples =
    noise > 0 || (method && (isBeyondTables(method, problem) || isBeyondTables('enumeration', problem)));
  const leastGap = 2 * BUDGETS.shrink.confirmableGap * Math.sqrt(value * (1 - value));
  return violated && (!needsSamples || claim - value >= leastGap);
}

/** To three decimals, but on its own side of 1/2. */
const roughly = (steps: number): number => Math.round((1e3 * steps) / GRID) + Number(2 * steps > GRID) / 2;

const keyOf = ({ rows, x, detail, batches, vertexOrder }: Draft): string =>
  JSON.stringify([
    detail ?? rows.map(({ items, sizes }) => [items, sizes.map(roughly)]),
    x.map(roughly),
    batches,
    vertexOrder,
  ]);

export class Grower {
  private readonly tried = new Set<string>();
  private readonly whole: Allowance;

  constructor(
    readonly climber: Climber,
    /** 1 in a plain check. It is shared between how many patterns are read, and how closely. */
    private readonly effort: number,
    deadline: number,
  ) {
    this.whole = new Allowance(BUDGET.most * effort, deadline);
  }

  get isOver(): boolean {
    return this.climber.hasArrived || this.whole.exhausted;
  }

  allowance(work = Infinity): Allowance {
    return new Allowance(work * this.effort, this.whole.deadline, this.whole);
  }

  places(count: number): number {
    return Math.ceil(count * Math.sqrt(this.effort));
  }

  /** The first step of each growth that does not repeat an earlier one. */
  begin(start: Position, growths: readonly Growth[], allowance: Allowance): Series[] {
    const { items, work } = this.round(0, start);
    const { tried, climber } = this;
    climber.work = work;
    return growths.flatMap((growth) => {
      if (this.isOver) return [];
      const isNew =
        tried.size < tried.add(keyOf(grown(start.draft, { ...growth, repeats: 2 }, climber.space).draft)).size;
      const position = isNew ? this.readAt(start, growth, items, 1, allowance) : undefined;
      return position ? [[start, position]] : [];
    });
  }

  /** The luckiest of many estimates would crowd out every exact value, so the two kinds race apart. */
  race(field: readonly Series[]): Series[] {
    const raced = groupBy(field, isExact).flatMap((heat) => {
      const rounds = BUDGET.places.map((count) => this.places(isExact(heat[0]) ? count / 2 : count));
      return race(heat, rounds, hopeOf, (series, round) => this.extend(series, round + 1));
    });
    return raced.sort(byHope);
  }

  /** The series of the pattern at which a climb with tied copies ends, if it gains anything. */
  climbed(series: Series): Series[] {
    const last = lastOf(series);
    const { items, work, total } = BUDGET.tied;
    const allowance = this.allowance(total);
    this.climber.work = work;
    const start = last.growth && this.readAt(last, last.growth, items, 1, allowance);
    if (!start) return [];
    const end = this.climber.climb(start, allowance);
    if (!end.growth || end.height > start.height - doubtOf(end) - 1e-6) return [];
    const small = this.climber.visit(end.draft, allowance, { growth: { ...end.growth, repeats: 1 }, scale: end.scale });
    return small ? this.begin(small, [end.growth], allowance) : [];
  }

  /** Series in which another part is repeated too: in step with the first, or within its copies. */
  withSecondPart([seed, first]: Series): Series[] {
    if (!first?.growth || this.isOver) return [];
    const { space } = this.climber;
    const { draft, growth } = first;
    const allowance = this.allowance();
    const inStep = growthsOf(draft, growth.weakest, space)
      .map(({ parts }) => ({ ...growth, parts: [...growth.parts, ...parts] }))
      .filter(({ parts }) => areDisjoint(parts));
    const large = grown(draft, growth, space);
    const start = { ...first, draft: large.draft, growth: undefined };
    return [
      ...this.begin(seed, inStep, allowance),
      ...this.begin(start, growthsOf(large.draft, large.weakest, space), allowance),
    ];
  }

  /** Doubles the items while the limit may lie below the claim, and no violation is wide enough to confirm. */
  follow(start: Series): Series {
    for (let series = start; ; ) {
      const last = this.screen(lastOf(series));
      series = series.with(-1, last);
      const isDone = isClearlyViolated(last.score)
        ? isWide(last)
        : !mayBeFalling(series) || hopeOf(series) > -BUDGETS.screen.worthConfirming;
      if (isDone || !last.growth || this.whole.exhausted) return series;
      this.climber.work = (BUDGETS.screen.work * this.effort) / 8;
      const next = this.readAt(last, last.growth, 2 * last.problem.instance.n, repeatsOf(last), this.allowance());
      if (!next) return series;
      series = [...series, next];
    }
  }

  /** By bisection. A violation that is only estimated or integrated must stay wide enough for samples to confirm. */
  fewestRepeats(violation: Position): Position {
    let [tooFew, best] = [0, violation];
    const { draft, growth, scale } = violation;
    this.climber.work = BUDGETS.screen.work / MOST_READINGS;
    // Estimates cannot tell numbers of repeats apart that differ by less than an eighth.
    while (growth && repeatsOf(best) - tooFew > Math.max(1, best.score.noise > 0 ? repeatsOf(best) / 8 : 0)) {
      const repeats = Math.floor((tooFew + repeatsOf(best)) / 2);
      const read = this.climber.visit(draft, this.allowance(), { growth: { ...growth, repeats }, scale });
      const position = read?.score.violated ? this.screen(read) : undefined;
      if (position && isClearlyViolated(position.score) && isWide(position)) best = position;
      else tooFew = repeats;
    }
    return best;
  }

  /** A large seed needs more items to show its trend. */
  private round(round: number, { draft }: Position): { items: number; work: number } {
    const { items, work } = BUDGET.rounds[round];
    const stretch = Math.min(2, Math.max(1, draft.x.length / BUDGET.mostSeedItems));
    return { items: items * stretch, work };
  }

  /** Past `least` repeats, on about this many items, or as near as the scheme's domain and the methods allow. */
  private readAt(
    { draft, scale }: Position,
    growth: Growth,
    items: number,
    least: number,
    allowance: Allowance,
  ): Position | undefined {
    const room = Math.min(items, this.climber.space.maxItems) - draft.x.length;
    let repeats = Math.max(least + 1, 1 + Math.floor(room / itemsAdded(growth)));
    for (; repeats > least; repeats = Math.floor((least + repeats) / 2)) {
      const position = this.climber.visit(draft, allowance, { growth: { ...growth, repeats }, scale });
      if (position && !isVacuous(position.score)) return position;
    }
    return undefined;
  }

  /** One more reading: on more items if there can be more, and else a closer one. */
  private extend(series: Series, round: number): Series {
    if (this.isOver) return series;
    const last = lastOf(series);
    const { items, work } = this.round(round, series[0]);
    this.climber.work = work * Math.sqrt(this.effort);
    const next = last.growth && this.readAt(last, last.growth, items, repeatsOf(last), this.allowance());
    if (next) return [...series, next];
    return series.with(-1, this.climber.remeasure(last, { work: this.climber.work }, this.allowance()));
  }

  private screen(position: Position): Position {
    const { problem, score } = position;
    const work = BUDGETS.screen.work * this.effort;
    return this.climber.rescore(position, screened(this.climber.objective, problem, score, work, this.allowance()));
  }
}
