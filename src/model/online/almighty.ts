// An adversary who knows the active set and every coin. On those, a run in a given order has one outcome, so the item is
// kept just when no order makes the scheme refuse it. The adversary looks for such an order. What it finds is real, so a
// search that is cut short is still an adversary, only a weaker one.

import { range, sortedBy, withItem } from '../../core/math/arrays.js';
import type { Random } from '../../core/random/random.js';
import { BEFOREHAND, Streams } from '../../core/random/streams.js';
import { insideOrderCount, insideOrders } from '../instances/arrivals.js';
import type { Batches, Instance } from '../instances/model.js';
import { inOrder } from './adversary.js';
import type { Dealer } from './dealing.js';
import type { Rule } from './rule.js';
import { scheduleFor, timeOfTurn } from './schedule.js';

/** Seven batches make this many openings. */
const MOST_OPENINGS = 1957;
const MOST_RECORDS = 2000;

/** Every list of distinct entries, each after those that extend it. */
function* openingsOf(entries: readonly number[], before: readonly number[] = []): Generator<readonly number[]> {
  for (const entry of entries) if (!before.includes(entry)) yield* openingsOf(entries, [...before, entry]);
  yield before;
}

/** How the adversary had the item refused, on one active set. `draws` has the bounds of each item's uniform numbers. */
export interface Refusal {
  readonly active: readonly number[];
  readonly draws: Readonly<Record<string, readonly (readonly number[])[]>>;
  readonly order: readonly number[];
}

export class Almighty {
  /** Whether every search so far was complete. */
  isOptimal = true;
  /** Counts the items that the scheme is shown. */
  turns = 0;
  /** Undefined before `record`, and once they are too many to write down. */
  refusals: Refusal[] | undefined;
  private readonly streams = new Streams();
  private readonly own: number;
  /** The other batches, by number. An opening is a list of those that come before the item's own. */
  private readonly others: number[];
  /** The orders that are tried by whole runs. Each ends with the item's batch. */
  private readonly orders: { dealt: Batches; dealer: Dealer }[];
  private readonly hasAllOrders: boolean;

  /** A rule is searched by its states, and any other scheme by whole runs. It tries at most `mostTries` of either. */
  constructor(
    private readonly item: number,
    private readonly instance: Instance,
    private readonly batches: Batches,
    dealer: Dealer,
    private readonly rule: (Rule & { readonly hasReadTime: boolean }) | undefined,
    private readonly mostTries: number,
  ) {
    this.own = batches.findIndex((items) => items.includes(item));
    const others = range(batches.length).filter((batch) => batch !== this.own);
    this.others = others;
    const count = others.reduce((fewer, _, index) => 1 + (index + 1) * fewer, 1);
    const most = rule ? 0 : Math.min(mostTries, MOST_OPENINGS);
    // A scheme that is no rule meets the inactive items too, so it can tell the orders inside a batch apart.
    this.hasAllOrders = count * insideOrderCount(batches) <= most;
    const openings = count <= most ? [...openingsOf(others)] : [others, others.toReversed(), range(this.own), []];
    const orders = openings
      .map((opening) => this.batchesFrom(opening))
      .flatMap((dealt): Batches[] => {
        if (this.hasAllOrders) return [...insideOrders(dealt)];
        const hasInside = !rule && dealt.some(({ length }) => length > 1);
        return hasInside ? [dealt, dealt.map((items) => items.toReversed())] : [dealt];
      });
    this.orders = orders.map((dealt) => {
      const adversary = inOrder(scheduleFor(instance.n, dealt, batches.length));
      return { dealt, dealer: dealer.against({ ...adversary, onTurn: (turn) => this.streams.turnTo(turn) }) };
    });
  }

  /** Whether the item is kept from this set, on coins that are drawn from `random`. */
  keeps(active: readonly number[], random: Random): boolean {
    if (!active.includes(this.item)) return false;
    this.streams.restart(random);
    const dealt = this.refusingOrder(active);
    if (dealt && this.refusals) {
      const draws = Object.fromEntries(this.streams.known);
      this.refusals.push({ active: active.slice(), draws, order: dealt.flat() });
      if (this.refusals.length > MOST_RECORDS) this.refusals = undefined;
    }
    return !dealt;
  }

  /** Starts a record of the refusals. It is to be of one measurement, so it starts once all trial runs are over. */
  record(): void {
    this.refusals = [];
  }

  private batchesFrom(opening: readonly number[]): Batches {
    return [...opening, this.own].map((batch) => this.batches[batch]);
  }

  private refusingOrder(active: readonly number[]): Batches | undefined {
    const { rule, streams } = this;
    if (rule) {
      let found = this.searchStates(rule, active, false);
      if (found === 'none' && rule.hasReadTime) found = this.searchStates(rule, active, true);
      if (found !== 'cut short') return found === 'none' ? undefined : this.batchesFrom(found);
    }
    const refusing = this.orders.find(({ dealt, dealer }) => {
      this.turns += 2 + dealt.length;
      streams.turnTo(BEFOREHAND);
      return !dealer.run(active, streams).includes(this.item);
    });
    this.isOptimal &&= this.hasAllOrders || refusing !== undefined;
    return refusing?.dealt;
  }

  /** A rule remembers only what it kept. So a batch from which it takes nothing serves only to let time pass. */
  private searchStates(
    rule: Rule,
    active: readonly number[],
    letsTimePass: boolean,
  ): readonly number[] | 'none' | 'cut short' {
    const { batches, streams, instance } = this;
    const offers = batches.map((items) => items.find((item) => active.includes(item)));
    const seen = new Set<string>();
    const takes = (item: number, turn: number, kept: readonly number[]): boolean => {
      this.turns++;
      streams.turnTo(item);
      return (
        instance.fits([...kept, item]) && streams.bernoulli(rule.chance(item, timeOfTurn(turn, batches.length), kept))
      );
    };
    const visit = (opening: readonly number[], kept: readonly number[]): readonly number[] | 'none' | 'cut short' => {
      if (!takes(this.item, opening.length, kept)) return opening;
      // One batch with no active item is as good as another.
      const idle = letsTimePass && this.others.find((batch) => offers[batch] === undefined && !opening.includes(batch));
      for (const batch of this.others) {
        const offer = offers[batch];
        if (opening.includes(batch) || (offer === undefined && batch !== idle)) continue;
        const next = offer !== undefined && takes(offer, opening.length, kept) ? withItem(kept, offer) : kept;
        if (next === kept && !letsTimePass) continue;
        const key = `${sortedBy([...opening, batch])}|${next}`;
        if (seen.has(key)) continue;
        const found = seen.add(key).size > this.mostTries ? 'cut short' : visit([...opening, batch], next);
        if (found !== 'none') return found;
      }
      return 'none';
    };
    return visit([], []);
  }
}
