import { BUDGETS } from '../budgets.js';
import type { Witness } from '../checks/witness.js';
import { drawOne } from '../families/common/arbitraries.js';
import { copyDraft, type Draft, leastShareOf, repeated, toProblem } from '../families/common/draft.js';
import { generated } from '../families/common/drafts.js';
import { mutate } from '../families/common/moves.js';
import type { Space } from '../families/common/space.js';
import type { Problem } from '../instances/problem.js';
import { Allowance } from '../math/allowance.js';
import { TOLERANCE } from '../math/interval.js';
import { between, type Random } from '../random/random.js';
import type { Objective, Score } from './objective.js';
import { isVacuous } from './objective.js';

/** A draft, repeated side by side. Moves act on the draft, and so on every copy at once. */
export interface Position {
  readonly draft: Draft;
  readonly copies: number;
  readonly problem: Problem;
  readonly score: Score;
  readonly height: number;
}

export interface ClimbOptions {
  readonly random: Random;
  /** The work of one score. */
  readonly work: number;
  /** Among equally tight places, how much a lower value is preferred. */
  readonly valueWeight?: number;
  /** Stops the climb at a place that is good enough. */
  readonly isGoal?: (score: Score, problem: Problem) => boolean;
  /** Whether starts may be repeated side by side up to the limit on items. */
  readonly repeats?: boolean;
}

const UNDECIDED_HEIGHT = 1e3;
const RACE_ROUNDS = 3;

/** What a climb has read. Problems on which nothing could have failed are counted apart. */
export class Readings {
  evaluated = 0;
  undecided = 0;
  vacuous = 0;
  estimated = 0;
  mostItems = 0;

  add(score: Score, items: number): void {
    if (isVacuous(score)) {
      this.vacuous++;
      return;
    }
    this.evaluated++;
    if (score.noise > 0) this.estimated++;
    if (score.undecided) this.undecided++;
    this.mostItems = Math.max(this.mostItems, items);
  }
}

/** An estimate counts as worse than it reads, so that a lucky one does not beat an exact value. */
export function heightOf({ slack, value, claim, noise, headroom, undecided }: Score, valueWeight: number): number {
  const doubt = (claim > 0 ? noise / claim : noise) + (undecided ? UNDECIDED_HEIGHT : 0);
  // Once a flat scheme breaks, its coin is at certainty and the depth takes over.
  if (headroom !== undefined)
    return slack < -3 * doubt - TOLERANCE ? slack : headroom + (slack > 3 * doubt ? slack : 0);
  return slack + doubt + (claim > 0 ? valueWeight : slack > 1e6 ? 1 : 0) * value;
}

/** A (1+1) local search with restarts: it keeps every move that is no worse, so that it can cross plateaus. */
export class Climber {
  best: Position | undefined;
  /** The best place with each number of items. */
  readonly bestBySize = new Map<number, Position>();
  readonly readings = new Readings();
  private work: number;

  constructor(
    private readonly objective: Objective,
    private readonly options: ClimbOptions,
    private readonly space: Space = objective.space,
  ) {
    this.work = options.work;
  }

  get hasArrived(): boolean {
    return this.best !== undefined && (this.options.isGoal?.(this.best.score, this.best.problem) ?? false);
  }

  visit(draft: Draft, allowance: Allowance, copies = 1, near?: Score): Position | undefined {
    allowance.spend(300);
    if (draft.x.length * copies > this.space.maxItems) return undefined;
    const problem = toProblem(repeated(draft, copies));
    if (!this.space.accepts(problem)) return undefined;
    const hint: Witness =
      near?.witness?.kind === 'balance' ? near.witness : { kind: 'balance', item: leastShareOf(draft) };
    const score = this.objective.score(problem, this.work, allowance, hint);
    this.readings.add(score, problem.instance.n);
    const position = { draft, copies, problem, score, height: heightOf(score, this.options.valueWeight ?? 0) };
    if (!this.hasArrived && (!this.best || position.height < this.best.height || this.options.isGoal?.(score, problem)))
      this.best = position;
    const rival = this.bestBySize.get(problem.instance.n);
    if (!rival || position.height < rival.height) this.bestBySize.set(problem.instance.n, position);
    return position;
  }

  /** Climbs from the best of a few generated problems, again and again. */
  explore(allowance: Allowance): void {
    const { random, repeats } = this.options;
    while (!allowance.exhausted && !this.hasArrived) {
      let start: Position | undefined;
      const isRepeated = repeats && this.space.family.repeats && this.space.maxItems >= 8 && random.bernoulli(0.7);
      for (let tries = between(random, 1, 12); tries > 0 && !allowance.exhausted && !this.hasArrived; tries--) {
        const fullSize = this.space.maxItems <= 16 && random.bernoulli(0.3) ? this.space.maxItems : undefined;
        const draft = drawOne(generated(this.space, isRepeated ? between(random, 2, 4) : fullSize), random)?.draft;
        if (!draft) return;
        const position = this.visit(
          draft,
          allowance,
          isRepeated ? Math.floor(this.space.maxItems / draft.x.length) : 1,
        );
        if (position && (!start || position.height < start.height)) start = position;
      }
      if (start) this.climb(start, allowance);
    }
  }

  /** Until a long run of moves brings no real gain. */
  climb(start: Position, allowance: Allowance): void {
    let here = start;
    for (
      let stalled = 0;
      stalled < BUDGETS.climb.patience.base + BUDGETS.climb.patience.perItem * Math.min(8, here.draft.x.length) &&
      !allowance.exhausted &&
      !this.hasArrived;
      stalled++
    ) {
      const next = this.step(here, allowance);
      if (!next || next.height > here.height + 1e-12) continue;
      if (next.height < here.height - 1e-6) stalled = 0;
      here = next;
    }
  }

  /** Reads the best few places again, and as many of `others`, with `factor` times the work and fresh draws. */
  sharpen(
    factor: number,
    leaders: number,
    allowance: Allowance,
    others: readonly Position[] = [],
  ): Position | undefined {
    const leadersOf = (positions: readonly Position[]): Position[] =>
      positions.toSorted((left, right) => left.height - right.height).slice(0, leaders);
    this.reread(new Set([...leadersOf([...this.bestBySize.values()]), ...leadersOf(others)]), factor, allowance);
    return this.best;
  }

  /** Successive halving: reads ever fewer of the places ever more closely, while they may be below `reach` times their claim. */
  race(places: readonly Position[], growth: number, reach: number, allowance: Allowance): void {
    const hope = ({ score }: Position): number => score.slack - score.noise / score.claim;
    let field = places;
    for (let round = 0; round < RACE_ROUNDS && !this.hasArrived; round++) {
      const open = field.filter(({ score }) => score.noise > 0 && score.value - 3 * score.noise < reach * score.claim);
      if (open.length === 0) return;
      const exact = [this.best ?? []].flat().filter(({ score }) => score.noise === 0);
      const leaders = open
        .sort((left, right) => hope(left) - hope(right))
        .slice(0, Math.ceil(BUDGETS.climb.race.share * field.length));
      field = this.reread([...exact, ...leaders], growth, allowance);
    }
  }

  /** It forgets what was read before. */
  private reread(places: Iterable<Position>, factor: number, allowance: Allowance): Position[] {
    const { best } = this;
    this.work *= factor;
    this.objective.reseed?.();
    this.best = undefined;
    this.bestBySize.clear();
    // Every place is read in full, or the last would be read in another way and not compare.
    const reading = new Allowance(Infinity, allowance.deadline, allowance);
    const read = [...places].flatMap(({ draft, copies, score }) => this.visit(draft, reading, copies, score) ?? []);
    // Readings that a time limit cut short say less than the old one.
    if (!this.best || Date.now() >= allowance.deadline) this.best = best;
    return read;
  }

  private step({ draft: old, copies: oldCopies, score }: Position, allowance: Allowance): Position | undefined {
    const { random } = this.options;
    const { witness } = score;
    const focus = witness && 'item' in witness ? witness.item % old.x.length : random.integer(old.x.length);
    const draft = copyDraft(old);
    const mayRepeat = draft.family.repeats && 2 * draft.x.length <= this.space.maxItems;
    if (mayRepeat && random.bernoulli(BUDGETS.climb.chances.repeat)) {
      const most = Math.floor(this.space.maxItems / draft.x.length);
      return this.visit(draft, allowance, random.bernoulli(0.5) ? most : between(random, 1, most), score);
    }
    const descends =
      oldCopies === 1 && this.objective.descend !== undefined && random.bernoulli(BUDGETS.climb.chances.descend);
    allowance.spend(200 + 30 * draft.x.length);
    if ((!descends || random.bernoulli(0.7)) && !mutate(draft, this.space, random, focus)) return undefined;
    if (descends) this.objective.descend?.(draft, score, allowance);
    const fitting = Math.max(1, Math.floor(this.space.maxItems / draft.x.length));
    const wasFull = oldCopies > 1 && oldCopies === Math.floor(this.space.maxItems / old.x.length);
    return this.visit(draft, allowance, wasFull ? fitting : Math.min(oldCopies, fitting), score);
  }
}
