// A (1+1) local search with restarts. It keeps every move that is no worse, so that it can cross plateaus, and it
// remembers the best place that it has seen. A place may be a small draft with parts repeated; a move then changes the
// small draft, and so every copy at once.

import { focusOf, isAboutClaim } from '../checks/registry.js';
import type { Hint, Score } from '../checks/score.js';
import { isVacuous, slackUnit } from '../checks/score.js';
import { BUDGETS } from '../core/budgets.js';
import { Allowance } from '../core/math/allowance.js';
import { leastBy, range } from '../core/math/arrays.js';
import { TOLERANCE } from '../core/math/interval.js';
import { between, type Random } from '../core/random/random.js';
import { drawOne } from '../model/families/common/arbitraries.js';
import { copyDraft, type Draft, leastShareOf, toProblem } from '../model/families/common/draft.js';
import { generated } from '../model/families/common/drafts.js';
import type { Menu } from '../model/families/common/moves.js';
import { mutate } from '../model/families/common/moves.js';
import type { Space } from '../model/families/common/space.js';
import { type InstanceFile, toInstanceFile } from '../model/families/instance-file.js';
import { batchesInOrder } from '../model/instances/batches.js';
import { type Problem, withOrder } from '../model/instances/problem.js';
import { sideBySide } from './growth/parts.js';
import { type Growth, grown, itemsAdded } from './growth/repeat.js';
import type { Objective } from './objective.js';
import { type Remeasuring, remeasure } from './remeasure.js';

/** How a draft becomes a problem. */
export interface Placing {
  readonly growth?: Growth;
  /** A factor on x. A claim for x in bP is 0 on the boundary of P, which is where moves leave a draft. */
  readonly scale?: number;
}

export interface Position extends Placing {
  readonly draft: Draft;
  readonly problem: Problem;
  readonly score: Score;
  readonly height: number;
  /** Whether its pattern could not be read with more repeats, as when the scheme's domain bounds them. */
  readonly isBounded?: boolean;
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
const LEAST_SCALE = 0.01;

/** What a climb has read. Problems on which nothing could have failed are counted apart. */
export class Readings {
  evaluated = 0;
  undecided = 0;
  vacuous = 0;
  mostItems = 0;

  add(score: Score, items: number): void {
    if (isVacuous(score)) {
      this.vacuous++;
      return;
    }
    this.evaluated++;
    if (score.undecided) this.undecided++;
    this.mostItems = Math.max(this.mostItems, items);
  }
}

/** An estimate counts as one standard error worse than it reads, so that a lucky one does not beat an exact value. */
export function heightOf(score: Score, valueWeight: number): number {
  const { slack, value, claim, noise, distanceToCertainty, undecided } = score;
  const error = noise / slackUnit(claim) + (undecided ? UNDECIDED_HEIGHT : 0);
  // A guided climb follows the scheme's coin until a claim fails, and from then on how far it fails.
  if (distanceToCertainty !== undefined)
    return slack < -3 * error - TOLERANCE ? slack : distanceToCertainty + (slack > 3 * error ? slack : 0);
  // Where nothing is claimed, the value is all that there is to follow.
  if (isVacuous(score)) return slack + error + value;
  return slack + error + (claim > 0 ? valueWeight * value : 0);
}

export const lowestOf = (positions: Iterable<Position>): Position | undefined =>
  leastBy(positions, ({ height }) => height);

export const scaled = (draft: Draft, scale = 1): Draft =>
  scale === 1 ? draft : { ...draft, x: draft.x.map((steps) => Math.ceil(scale * steps)) };

/** Where the order of arrival matters it is stated, so that the instance can be read alone. */
export function storedFor({ hasOrders }: Space, problem: Problem): InstanceFile {
  const { instance } = problem;
  const needsOrder = hasOrders && !instance.order && !instance.vertexOrder;
  return toInstanceFile(needsOrder ? withOrder(problem, batchesInOrder(instance).flat()) : problem);
}

/** Items that a move has added either join the first part, or stay single. */
function withNewItems(growth: Growth, old: Draft, draft: Draft, random: Random): Growth {
  const added = range(draft.x.length).slice(old.x.length);
  if (added.length === 0 || random.bernoulli(0.5)) return growth;
  const [first, ...others] = growth.parts;
  return { ...growth, parts: [{ ...first, items: [...first.items, ...added] }, ...others] };
}

export class Climber {
  best: Position | undefined;
  /** The best place with each number of items. */
  readonly bestBySize = new Map<number, Position>();
  /** The same among exact values alone. */
  readonly exactBySize = new Map<number, Position>();
  readonly readings = new Readings();
  /** The work of one score. */
  work: number;

  constructor(
    readonly objective: Objective,
    private readonly options: ClimbOptions,
    readonly space: Space = objective.space,
  ) {
    this.work = options.work;
  }

  get hasArrived(): boolean {
    return this.best !== undefined && this.isGoal(this.best);
  }

  isGoal({ score, problem }: Position): boolean {
    return this.options.isGoal?.(score, problem) ?? false;
  }

  /** Without a scale, x is scaled down until the scheme claims something there. */
  visit(draft: Draft, allowance: Allowance, placing: Placing = {}, near?: Hint): Position | undefined {
    const { growth } = placing;
    allowance.spend(300);
    if (draft.x.length + (growth ? (growth.repeats - 1) * itemsAdded(growth) : 0) > this.space.maxItems)
      return undefined;
    const large = growth && grown(draft, growth, this.space);
    allowance.spend(BUDGETS.growth.workPerItem * (large?.origins.length ?? 0));
    const hint: Hint =
      !large && near && (near.kind === 'item' || isAboutClaim(near))
        ? near
        : { kind: 'item', item: large?.weakest ?? leastShareOf(draft) };
    const whole = large?.draft ?? draft;
    for (let scale = placing.scale ?? 1; ; scale *= 0.25 + 0.5 * this.options.random.uniform()) {
      const problem = toProblem(scaled(whole, scale));
      if (!this.space.accepts(problem)) return undefined;
      // The last place of a climb is read in full too, or it would be a lucky estimate among exact values.
      const score = this.objective.score(
        problem,
        this.work,
        new Allowance(Infinity, allowance.deadline, allowance),
        hint,
      );
      if (score.isUnclaimed && placing.scale === undefined && scale > LEAST_SCALE) continue;
      this.readings.add(score, problem.instance.n);
      return this.record({ draft, growth, scale, problem }, score);
    }
  }

  /** The place with a fresh score, which takes over from the old one. */
  remeasure(position: Position, remeasuring: Remeasuring, allowance: Allowance): Position {
    const { problem, score } = position;
    return this.rescore(position, remeasure(this.objective, problem, score, remeasuring, allowance));
  }

  rescore(position: Position, score: Score): Position {
    if (this.best === position) this.best = undefined;
    return this.record(position, score);
  }

  /** Drops the estimates seen so far from the record, since closer readings could not compete with the luckiest of them. */
  forgetEstimates(): void {
    for (const [items, { score }] of this.bestBySize) if (score.noise > 0) this.bestBySize.delete(items);
    if (!this.hasArrived) this.best = lowestOf(this.bestBySize.values());
  }

  /** Climbs from the best of a few generated problems, again and again. */
  explore(allowance: Allowance): void {
    const { random, repeats } = this.options;
    const { family, maxItems } = this.space;
    while (!allowance.exhausted && !this.hasArrived) {
      const starts: Position[] = [];
      const isRepeated = repeats && family.repeats && maxItems >= 8 && random.bernoulli(0.7);
      for (let tries = between(random, 1, 12); tries > 0 && !allowance.exhausted && !this.hasArrived; tries--) {
        const fullSize = maxItems <= 16 && random.bernoulli(0.3) ? maxItems : undefined;
        const draft = drawOne(generated(this.space, isRepeated ? between(random, 2, 4) : fullSize), random)?.draft;
        if (!draft) return;
        const position = this.visit(draft, allowance, { growth: isRepeated ? this.filling(draft) : undefined });
        if (position) starts.push(position);
      }
      const start = lowestOf(starts);
      if (start) this.climb(start, allowance);
    }
  }

  /** As many copies of the draft side by side as there is room for. */
  filling(draft: Draft): Growth {
    return sideBySide(draft, leastShareOf(draft), Math.max(1, Math.floor(this.space.maxItems / draft.x.length)));
  }

  /** Until a long run of moves brings no real gain. It gives the place where it ended. */
  climb(start: Position, allowance: Allowance, moves: Menu = this.space.family.moves): Position {
    let here = start;
    for (let stalled = 0; stalled < BUDGETS.climb.patience; stalled++) {
      if (allowance.exhausted || this.hasArrived) break;
      const next = this.step(here, allowance, moves);
      if (!next || next.height > here.height + 1e-12) continue;
      if (next.height < here.height - 1e-6) stalled = 0;
      here = next;
    }
    return here;
  }

  private record(
    { draft, growth, scale, problem, isBounded }: Omit<Position, 'score' | 'height'>,
    score: Score,
  ): Position {
    const position = {
      draft,
      growth,
      scale,
      problem,
      isBounded,
      score,
      height: heightOf(score, this.options.valueWeight ?? 0),
    };
    if (!this.hasArrived && (!this.best || position.height < this.best.height || this.isGoal(position)))
      this.best = position;
    for (const bySize of score.noise === 0 ? [this.bestBySize, this.exactBySize] : [this.bestBySize]) {
      const rival = bySize.get(problem.instance.n);
      if (!rival || position.height < rival.height) bySize.set(problem.instance.n, position);
    }
    return position;
  }

  private step(position: Position, allowance: Allowance, moves: Menu): Position | undefined {
    const { draft: old, growth, scale = 1, score } = position;
    const { random } = this.options;
    if (scale < 1 && random.bernoulli(0.15))
      return this.visit(
        old,
        allowance,
        { growth, scale: Math.min(1, scale * (0.5 + random.uniform())) },
        score.witness,
      );
    if (growth && random.bernoulli(0.05))
      return this.visit(old, allowance, { growth: { ...growth, isInterleaved: !growth.isInterleaved }, scale });
    const { witness } = score;
    const focus = growth?.weakest ?? focusOf(witness)?.item ?? random.integer(old.x.length);
    const draft = copyDraft(old);
    allowance.spend(200 + 30 * draft.x.length);
    // Parts name items by number, so a move on a grown draft changes the order of arrival and not the numbering.
    const space = growth ? { ...this.space, hasOrders: true } : this.space;
    if (!mutate(draft, space, random, focus, moves)) return undefined;
    const isSideBySide = growth?.parts[0].items.length === old.x.length;
    if (growth && !isSideBySide && draft.x.length < old.x.length) return undefined;
    const placing = {
      growth: isSideBySide ? this.filling(draft) : growth && withNewItems(growth, old, draft, random),
      scale: scale < 1 ? scale : undefined,
    };
    return this.visit(draft, allowance, placing, witness);
  }
}
