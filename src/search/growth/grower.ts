// The steps of growth. Each takes a series, which is one pattern read at ever more repeats, and gives longer or new ones.
import { isVacuous } from '../../checks/score.js';
import { BUDGETS } from '../../core/budgets.js';
import { Allowance } from '../../core/math/allowance.js';
import { groupBy, leastBy } from '../../core/math/arrays.js';
import { now } from '../../core/math/clock.js';
import { type Draft, GRID } from '../../model/families/common/draft.js';
import type { Climber, Position } from '../climb.js';
import { race } from '../remeasure.js';
import { descriptionOf } from './description.js';
import { areDisjoint, growthsOf } from './parts.js';
import { type Growth, grown, itemsAdded, mostItemsOf, usualItemsOf } from './repeat.js';
import {
  byRank,
  hasFallen,
  isExact,
  lastOf,
  levelOf,
  mayBeFalling,
  rankOfSeries,
  repeatsOf,
  roughLimit,
  type Series,
} from './series.js';

const { growth: BUDGET } = BUDGETS;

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
  private readonly workOn = new WeakMap<Position, number>();
  private readonly whole: Allowance;

  constructor(
    readonly climber: Climber,
    /** 1 in a plain check. It is shared between how many patterns are read, and how closely. */
    readonly effort: number,
    deadline: number,
  ) {
    this.whole = new Allowance(Infinity, deadline);
  }

  get isStopped(): boolean {
    return this.climber.hasArrived || now() >= this.whole.deadline;
  }

  /** With so little work, only the smallest seeds are grown, and none gets a second part. */
  get isFirstLook(): boolean {
    return this.effort <= BUDGETS.rounds.briefest;
  }

  get spent(): number {
    return this.whole.spent;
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
      if (this.isStopped) return [];
      const isNew =
        tried.size < tried.add(keyOf(grown(start.draft, { ...growth, repeats: 2 }, climber.space).draft)).size;
      const position = isNew ? this.readAt(start, growth, items, 1, allowance) : undefined;
      return position ? [[start, position]] : [];
    });
  }

  /** The luckiest of many estimates would crowd out every exact value, so the two kinds race apart. */
  race(field: readonly Series[], areOffspring = false): Series[] {
    const raced = groupBy(field, isExact).flatMap((heat) => {
      let ranked = heat.toSorted(byRank);
      for (const [round, count] of BUDGET.places.entries()) {
        const places = this.places(isExact(heat[0]) ? count / 2 : count);
        const entrants = round === 0 ? ranked : this.oneOfEachPattern(ranked.slice(0, 2 * places), lastOf);
        ranked = race(entrants, [places], rankOfSeries, (series) => this.extend(series, round + 1, areOffspring));
      }
      return ranked;
    });
    return raced.sort(byRank);
  }

  /** Many seeds grow into one pattern. Of those that read the same in words, this keeps the one with the smallest seed. */
  oneOfEachPattern<Entry>(entries: readonly Entry[], positionOf: (entry: Entry) => Position): Entry[] {
    return groupBy(entries, (entry) => {
      const position = positionOf(entry);
      const { draft, growth, isBounded } = position;
      if (!growth || isBounded) return entry;
      const { text } = descriptionOf({ ...position, growth: { ...growth, repeats: 1 } }, this.climber.space);
      return JSON.stringify([text, growth.isInterleaved, draft.vertexOrder]);
    }).map((alike) => leastBy(alike, (entry) => positionOf(entry).draft.x.length) as Entry);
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
    if (!end.growth || !hasFallen(start, end, 1 / 2)) return [];
    const small = this.climber.visit(end.draft, allowance, { growth: { ...end.growth, repeats: 1 }, scale: end.scale });
    return small ? this.begin(small, [end.growth], allowance) : [];
  }

  /** Series in which another part is repeated too: in step with the first, or within its copies. */
  withSecondPart([seed, first]: Series): Series[] {
    if (!first?.growth || this.isStopped) return [];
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

  /** On a guided climb: doubles each series in turn while it may run out of room, and gives the first that does. */
  untilViolated(leaders: readonly Series[]): Series[] {
    const allowance = this.allowance(BUDGET.guided.total);
    this.climber.work = BUDGET.guided.work * this.effort;
    for (let series of leaders) {
      for (let last = lastOf(series); ; series = [...series, last]) {
        if (levelOf(last).value < 0) return [series];
        const items = 2 * last.problem.instance.n;
        const mayRunOut = mayBeFalling(series) && roughLimit(series, 0) < -BUDGETS.screen.worthConfirming;
        if (!mayRunOut || !last.growth || items > BUDGET.guided.mostItems || allowance.exhausted) break;
        const next = this.readAt(last, last.growth, items, repeatsOf(last), allowance);
        if (!next) break;
        last = next;
      }
    }
    return [];
  }

  /** The same pattern with so many repeats, if it can be read. */
  withRepeats({ draft, growth, scale }: Position, repeats: number, allowance: Allowance): Position | undefined {
    const position = growth && this.climber.visit(draft, allowance, { growth: { ...growth, repeats }, scale });
    if (!position || isVacuous(position.score)) return undefined;
    this.workOn.set(position, this.climber.work);
    return position;
  }

  /** The most items for a pattern that is not suspected of breaking the claim. */
  usualItemsFor({ draft, growth }: Position): number {
    return usualItemsOf(draft, growth) ?? BUDGET.follow.mostItems;
  }

  mostItemsFor({ draft, growth }: Position): number {
    return growth ? Math.min(this.climber.space.maxItems, mostItemsOf(draft, growth)) : draft.x.length;
  }

  /** A large seed, or a pattern of more parts, needs more items to show its trend. */
  private round(round: number, seed: Position, isOffspring = false): { items: number; work: number; noise: number } {
    const { items, ...reading } = BUDGET.rounds[round];
    const stretch = isOffspring ? 2 : Math.min(2, Math.max(1, seed.draft.x.length / BUDGET.mostSeedItems));
    return { items: items * stretch, ...reading };
  }

  /** Past `least` repeats, on about this many items, or as near as the scheme's domain and the methods allow. */
  readAt(start: Position, growth: Growth, items: number, least: number, allowance: Allowance): Position | undefined {
    const most = this.mostItemsFor({ ...start, growth });
    const repeatsOn = (count: number): number => 1 + Math.floor((count - start.draft.x.length) / itemsAdded(growth));
    const wanted = Math.min(Math.max(least + 1, repeatsOn(items)), repeatsOn(most));
    for (let repeats = wanted; repeats > least && !this.isStopped; repeats = Math.floor((least + repeats) / 2)) {
      const position = this.withRepeats({ ...start, growth }, repeats, allowance);
      if (position) return repeats < wanted ? { ...position, isBounded: true } : position;
    }
    return undefined;
  }

  /** One more reading: on more items if there can be more, and else a closer one. */
  private extend(series: Series, round: number, isOffspring: boolean): Series {
    if (this.isStopped) return series;
    const last = lastOf(series);
    const { items, work, noise } = this.round(round, series[0], isOffspring);
    // An estimate that was already close needs less. Its noise falls as the root of the work, or faster.
    const enough = (2 * (this.workOn.get(last) ?? work) * levelOf(last).noise ** 2) / noise ** 2 || work;
    this.climber.work = Math.max(BUDGET.rounds[0].work, Math.min(work * Math.sqrt(this.effort), enough));
    const next =
      last.growth &&
      this.readAt(last, last.growth, Math.min(items, this.usualItemsFor(last)), repeatsOf(last), this.allowance());
    if (next) return [...series, next];
    const closer = this.climber.remeasure(last, { work: this.climber.work }, this.allowance());
    return series.with(-1, { ...closer, isBounded: true });
  }
}
