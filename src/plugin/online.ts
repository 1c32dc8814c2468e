// An online scheme becomes an ordinary one whose `prepare` deals the items one at a time, so every check applies to it.

import { quote } from '../errors.js';
import { GrowingSet } from '../instances/fits.js';
import type { Family, Instance, InstanceOf } from '../instances/model.js';
import type { Allowance } from '../math/allowance.js';
import { range, sortedBy, tabulate } from '../math/arrays.js';
import { cancellationError, leastPositive, TOLERANCE } from '../math/interval.js';
import type { AskRule } from '../online/state-law.js';
import { StateLaw } from '../online/state-law.js';
import { ChanceError, excessOf } from '../random/arguments.js';
import type { Random } from '../random/random.js';
import { dealers } from './admitted.js';
import type { Offer, Online, OnlineContext, OnlineScheme, Turn } from './definition.js';
import { ContractError, Untestable } from './obstacle.js';
import { withParameters } from './parameters.js';
import type { Arrival, PreparedRule, Resolver, Scheme, SchemeContext } from './scheme.js';
import { isFixedOrder } from './scheme.js';

export const orderOf = ({ n, order }: Instance): readonly number[] => order ?? range(n);

/** Not enumerable, so that it fails where it is asked for by name and not where its object is spread. */
const withheld = (message: string): PropertyDescriptor => ({
  enumerable: false,
  get() {
    throw new ContractError(message);
  },
});

const withheldOrder = (arrival: Arrival): PropertyDescriptor =>
  withheld(`an online scheme is told "order" only if its arrival is "known", and this one's is "${arrival}"`);

const NO_ORDER = { unknown: withheldOrder('unknown'), random: withheldOrder('random') };

function contextFor({ arrival }: Online, instance: Instance, { parameters }: SchemeContext): OnlineContext {
  if (arrival === 'known') return { parameters, order: orderOf(instance).slice() };
  return Object.defineProperty({ parameters }, 'order', NO_ORDER[arrival]) as OnlineContext;
}

/** In a fixed order, each item's evenly spaced time. */
function fixedTimes(instance: Instance): number[] {
  const times = tabulate(instance.n, () => 0);
  for (const [turn, item] of orderOf(instance).entries()) times[item] = (turn + 1) / (instance.n + 1);
  return times;
}

function expectFunction<T>(value: T, field: string, form: string): T {
  if (typeof value === 'function') return value;
  throw new ContractError(`online.${field} returned ${quote(value)}; it must return a function ${form}`);
}

/** `kept` and `free` are worked out only if they are read. All offers share their getters, or V8 would keep each offer long. */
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
  readonly #rule: Rule;

  constructor(rule: Rule, arrival: Arrival) {
    this.#rule = rule;
    Object.defineProperty(this, 'kept', LazyOffer.#kept);
    Object.defineProperty(this, 'free', isFixedOrder(arrival) ? LazyOffer.#free : LazyOffer.#noFree);
  }
}

/** A user's rule on one instance. */
class Rule implements PreparedRule {
  private readonly offer: { item: number; time: number };
  private kept: readonly number[] | undefined;
  private hasReadKept = false;
  private readonly slack: number;
  private knownLaw: StateLaw | undefined;

  constructor(
    private readonly decide: (offer: Offer) => number,
    private readonly instance: Instance,
    private readonly x: readonly number[],
    arrival: Arrival,
  ) {
    this.slack = TOLERANCE + cancellationError(leastPositive(x));
    this.offer = new LazyOffer(this, arrival);
  }

  chance(item: number, time: number, kept: readonly number[] | undefined): number {
    this.offer.item = item;
    this.offer.time = time;
    this.kept = kept;
    const chance = this.decide(this.offer as Offer);
    if (typeof chance === 'number' && chance >= -this.slack) return Math.min(1, Math.max(0, chance));
    throw new ChanceError(`the rule gives item ${item} the chance ${quote(chance)}`, excessOf(chance));
  }

  balanceInOrder(allowance: Allowance): readonly number[] | undefined {
    return this.law.advance(() => false, allowance) ? this.law.balance : undefined;
  }

  private get law(): StateLaw {
    if (this.knownLaw) return this.knownLaw;
    const { instance, x } = this;
    const times = fixedTimes(instance);
    const ask: AskRule = (item, kept) => {
      this.hasReadKept = false;
      try {
        const chance = this.chance(item, times[item], kept);
        return this.hasReadKept && !kept ? undefined : chance;
      } catch (error) {
        if (this.hasReadKept && !kept) return undefined;
        throw error;
      }
    };
    this.knownLaw = new StateLaw(
      instance,
      x,
      orderOf(instance).filter((item) => x[item] > 0),
      ask,
    );
    return this.knownLaw;
  }

  readKept(): number[] {
    this.hasReadKept = true;
    return sortedBy(this.kept ?? []);
  }

  readFree(): number {
    const { law, offer, kept } = this;
    const { item, time } = offer;
    if (law.free[item] !== undefined) return law.free[item];
    // The law asks the rule about earlier items, in the middle of its answer about this one.
    const isReached = law.advance(() => law.free[item] !== undefined);
    [offer.item, offer.time, this.kept] = [item, time, kept];
    if (isReached) return law.free[item];
    throw new Untestable({
      cause: 'out-of-reach',
      message: 'the rule reads "free", and too many states bear on it to compute it',
    });
  }
}

/** Each call puts some items in their order of arrival, and leaves their times in `times`. */
function scheduler(
  instance: Instance,
  arrival: Arrival,
): { times: number[]; arrange(items: readonly number[], random: Random): number[] } {
  const times = fixedTimes(instance);
  return {
    times,
    arrange(items, random) {
      if (arrival === 'random') for (const item of items) times[item] = random.uniform();
      return sortedBy(items, times);
    },
  };
}

function dealToRule(rule: PreparedRule, instance: Instance, arrival: Arrival): Resolver {
  const { times, arrange } = scheduler(instance, arrival);
  const kept = new GrowingSet(instance);
  return (active, random) => {
    kept.clear();
    for (const item of arrange(active, random))
      if (kept.hasRoomFor(item) && random.bernoulli(rule.chance(item, times[item], kept.items))) kept.add(item);
    return sortedBy(kept.items);
  };
}

/** Whatever it takes is returned, so an item that is inactive or does not fit is a finding like any other. */
function dealToRun(start: (random: Random) => (turn: Turn) => boolean, instance: Instance, arrival: Arrival): Resolver {
  const { times, arrange } = scheduler(instance, arrival);
  const everything = orderOf(instance);
  const isActive = new Uint8Array(instance.n);
  return (active, random) => {
    isActive.fill(0);
    for (const item of active) isActive[item] = 1;
    const order = arrival === 'random' ? arrange(everything, random) : everything;
    const decide = expectFunction(start(random), 'start(...)(random)', '({ item, active, time }) => boolean');
    const taken = order.filter((item) => {
      const answer: unknown = decide({ item, active: isActive[item] === 1, time: times[item] });
      if (!answer || answer === true || answer === 1) return answer;
      throw new TypeError(`its answer for item ${item} is ${quote(answer)}, not true or false`);
    });
    return sortedBy(taken);
  };
}

/** The ordinary scheme that an online one amounts to. In a fixed order it follows the instance's `order`. */
export function onlineScheme<F extends Family>(
  definition: OnlineScheme<F>,
): Scheme<F> & { readonly online: Online<F> } {
  const { online } = definition;
  const { arrival, rule, start } = online;
  const prepareRule =
    rule &&
    ((instance: InstanceOf[F], x: readonly number[], context: SchemeContext): PreparedRule => {
      const decide = rule(instance, x, contextFor(online, instance, context));
      return new Rule(expectFunction(decide, 'rule', '({ item, time, kept, free }) => chance'), instance, x, arrival);
    });
  const prepare = (instance: InstanceOf[F], x: readonly number[], context: SchemeContext): Resolver => {
    if (prepareRule) return dealToRule(prepareRule(instance, x, context), instance, arrival);
    const run = start?.(instance, x, contextFor(online, instance, context));
    return dealToRun(expectFunction(run as NonNullable<typeof run>, 'start', '(random) => ...'), instance, arrival);
  };
  dealers.add(online).add(prepare);
  return { ...withParameters({ ...definition, arrival, output: 'set', prepare, prepareRule } as Scheme<F>), online };
}
