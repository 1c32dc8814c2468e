import { quote } from '../errors.js';
import type { Instance } from '../instances/model.js';
import type { Allowance } from '../math/allowance.js';
import { sortedBy } from '../math/arrays.js';
import { cancellationError, leastPositive, TOLERANCE } from '../math/interval.js';
import type { Adversary } from '../online/adversary.js';
import { RuleDealer } from '../online/dealing.js';
import { ChanceError, excessOf } from '../random/arguments.js';
import type { Offer } from './definition.js';
import { FreeChances } from './free.js';
import { withheld } from './obstacle.js';
import type { PreparedRule } from './scheme.js';

/** `kept` and `free` are worked out only if they are read. They are own properties, so that an offer can be spread. */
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
  static readonly #noFree = withheld('a rule is told "free" only in a fixed order, and this one has arrival "random"');
  item = 0;
  time = 0;
  readonly #rule: UsersRule;

  constructor(rule: UsersRule, hasFree: boolean) {
    this.#rule = rule;
    Object.defineProperty(this, 'kept', LazyOffer.#kept);
    Object.defineProperty(this, 'free', hasFree ? LazyOffer.#free : LazyOffer.#noFree);
  }
}

/** A user's rule on one instance. It makes the offers, and validates the answers. */
export class UsersRule implements PreparedRule {
  readonly dealer: RuleDealer;
  private readonly offer: { item: number; time: number };
  private kept: readonly number[] = [];
  private keptReadings = 0;
  private readonly slack: number;
  private knownFree: FreeChances | undefined;

  /** `order` is undefined if the items come at random times. */
  constructor(
    private readonly decide: (offer: Offer) => number,
    private readonly instance: Instance,
    private readonly x: readonly number[],
    adversary: Adversary,
    private readonly order: readonly number[] | undefined,
  ) {
    this.slack = TOLERANCE + cancellationError(leastPositive(x));
    this.offer = new LazyOffer(this, order !== undefined);
    this.dealer = new RuleDealer(this, instance, adversary);
  }

  chance(item: number, time: number, kept: readonly number[]): number {
    this.offer.item = item;
    this.offer.time = time;
    this.kept = kept;
    const chance = this.decide(this.offer as Offer);
    if (typeof chance === 'number' && chance >= -this.slack) return Math.min(1, Math.max(0, chance));
    throw new ChanceError(`the rule gives item ${item} the chance ${quote(chance)}`, excessOf(chance));
  }

  commonChance(item: number, time: number): number | undefined {
    const before = this.keptReadings;
    try {
      const chance = this.chance(item, time, []);
      return this.keptReadings === before ? chance : undefined;
    } catch (error) {
      // The rule may never meet the empty set at this point, so it owes no answer on it.
      if (this.keptReadings === before) throw error;
      return undefined;
    }
  }

  balanceInOrder(allowance: Allowance): readonly number[] | undefined {
    const { law } = this.free;
    return law.advance(() => false, allowance) ? law.balance : undefined;
  }

  readKept(): number[] {
    this.keptReadings++;
    return sortedBy(this.kept);
  }

  readFree(): number {
    const { offer, kept } = this;
    const { item, time } = offer;
    // The rule may be asked about earlier items, in the middle of its answer about this one.
    const free = this.free.of(item);
    offer.item = item;
    offer.time = time;
    this.kept = kept;
    return free;
  }

  private get free(): FreeChances {
    this.knownFree ??= new FreeChances(this, this.instance, this.x, this.order ?? []);
    return this.knownFree;
  }
}
