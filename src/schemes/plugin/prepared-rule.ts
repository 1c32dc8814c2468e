import { quote } from '../../core/errors.js';
import type { Allowance } from '../../core/math/allowance.js';
import { sortedBy } from '../../core/math/arrays.js';
import { cancellationError, leastPositive, TOLERANCE } from '../../core/math/interval.js';
import { ChanceError, excessOf } from '../../core/random/arguments.js';
import type { Instance } from '../../model/instances/model.js';
import type { Adversary } from '../../model/online/adversary.js';
import { RuleDealer } from '../../model/online/dealing.js';
import type { CountingRule } from '../../model/online/rule.js';
import type { Offer } from './definition.js';
import type { Free } from './free.js';
import type { PreparedRule } from './scheme.js';

/** Counts over all rules in this thread. While it stands still, no rule has read when or with which vertex an item came. */
export const offerReadings = { ofTimeOrVertex: 0 };

/** `kept` and `free` are worked out only if they are read, and it is noted if `time` or `vertex` is. They are own properties, so that an offer can be spread. */
class LazyOffer {
  static readonly #kept = {
    enumerable: true,
    get(this: LazyOffer): number[] {
      return this.#rule.readKept();
    },
  };
  static readonly #free = {
    enumerable: true,
    get(this: LazyOffer): number {
      return this.#rule.readFree();
    },
  };
  static readonly #time = {
    enumerable: true,
    get(this: LazyOffer): number {
      return this.#rule.readTime();
    },
  };
  static readonly #vertex = {
    enumerable: true,
    get(this: LazyOffer): number | undefined {
      return this.#rule.readVertex();
    },
  };
  item = 0;
  readonly #rule: UsersRule;

  constructor(rule: UsersRule, noFree: PropertyDescriptor | undefined) {
    this.#rule = rule;
    Object.defineProperty(this, 'vertex', LazyOffer.#vertex);
    Object.defineProperty(this, 'time', LazyOffer.#time);
    Object.defineProperty(this, 'kept', LazyOffer.#kept);
    Object.defineProperty(this, 'free', noFree ?? LazyOffer.#free);
  }
}

/** The list, with a note of whatever is read of it besides its length. */
function watchedList(items: number[], onRead: () => void): number[] {
  const noting =
    <Rest extends unknown[], Result>(read: (list: number[], ...rest: Rest) => Result) =>
    (list: number[], ...rest: Rest): Result => {
      if (rest[0] !== 'length') onRead();
      return read(list, ...rest);
    };
  return new Proxy(items, {
    get: noting(Reflect.get),
    has: noting(Reflect.has),
    ownKeys: noting(Reflect.ownKeys),
    getOwnPropertyDescriptor: noting(Reflect.getOwnPropertyDescriptor),
  });
}

/** A user's rule on one instance. It makes the offers, and validates the answers. */
export class UsersRule implements PreparedRule, CountingRule {
  readonly dealer: RuleDealer;
  private readonly offer: LazyOffer;
  private time = 0;
  private vertex: number | undefined;
  hasReadTime = false;
  private kept: readonly number[] = [];
  private keptReadings = 0;
  /** Present while it is to be noted if the rule reads which items are kept. */
  private onKeptItemsRead: (() => void) | undefined;
  private readonly slack: number;
  private knownFree: Free | undefined;

  /** `freeFor` is a property that throws, where `free` has no meaning. */
  constructor(
    private readonly decide: (offer: Offer) => number,
    instance: Instance,
    x: readonly number[],
    adversary: Adversary,
    private readonly freeFor: ((rule: CountingRule) => Free) | PropertyDescriptor,
  ) {
    this.slack = TOLERANCE + cancellationError(leastPositive(x));
    this.offer = new LazyOffer(this, typeof freeFor === 'function' ? undefined : freeFor);
    this.dealer = new RuleDealer(this, instance, adversary);
  }

  chance(item: number, time: number, kept: readonly number[], vertex?: number, onKeptItemsRead?: () => void): number {
    this.onKeptItemsRead = onKeptItemsRead;
    this.offer.item = item;
    this.vertex = vertex;
    this.time = time;
    this.kept = kept;
    const chance = this.decide(this.offer as unknown as Offer);
    if (typeof chance === 'number' && chance >= -this.slack) return Math.min(1, Math.max(0, chance));
    throw new ChanceError(`the rule gives item ${item} the chance ${quote(chance)}`, excessOf(chance));
  }

  commonChance(item: number, time: number, vertex?: number): number | undefined {
    const before = this.keptReadings;
    try {
      const chance = this.chance(item, time, [], vertex);
      return this.keptReadings === before ? chance : undefined;
    } catch (error) {
      // The rule may never meet the empty set at this point, so it owes no answer on it.
      if (this.keptReadings === before) throw error;
      return undefined;
    }
  }

  chanceByCount(item: number, time: number, kept: readonly number[], vertex?: number): number | undefined {
    let hasReadItems = false;
    try {
      const chance = this.chance(item, time, kept, vertex, () => {
        hasReadItems = true;
      });
      return hasReadItems ? undefined : chance;
    } catch {
      // The proxy may be to blame, as under `structuredClone`. A real fault comes again on the plain list.
      return undefined;
    }
  }

  balanceInOrder(allowance: Allowance): readonly number[] | undefined {
    const law = this.free?.law;
    return law?.advance(() => false, allowance) ? law.balance : undefined;
  }

  readKept(): number[] {
    this.keptReadings++;
    const kept = sortedBy(this.kept);
    return this.onKeptItemsRead ? watchedList(kept, this.onKeptItemsRead) : kept;
  }

  readTime(): number {
    this.hasReadTime = true;
    offerReadings.ofTimeOrVertex++;
    return this.time;
  }

  readVertex(): number | undefined {
    if (this.vertex !== undefined) offerReadings.ofTimeOrVertex++;
    return this.vertex;
  }

  readFree(): number {
    // At random times it is a function of the time.
    this.hasReadTime = true;
    const { offer, time, kept, vertex, onKeptItemsRead } = this;
    const { item } = offer;
    // The rule may be asked about other items, in the middle of its answer about this one.
    const free = (this.free as Free).of(item, time);
    offer.item = item;
    this.vertex = vertex;
    this.time = time;
    this.kept = kept;
    this.onKeptItemsRead = onKeptItemsRead;
    return free;
  }

  get freeWork(): number {
    return this.knownFree?.work ?? 0;
  }

  private get free(): Free | undefined {
    if (typeof this.freeFor === 'function') this.knownFree ??= this.freeFor(this);
    return this.knownFree;
  }
}
