import type { Allowance } from '../../core/math/allowance.js';
import type { Random } from '../../core/random/random.js';
import type { ConstraintDomain, Domain } from '../../model/instances/domain.js';
import type { Activation, Family, InstanceOf, Relaxation } from '../../model/instances/model.js';
import type { Dealer } from '../../model/online/dealing.js';
import type { Rule } from '../../model/online/rule.js';
import type { Benchmark } from './value-claim.js';

/** Items, ascending, within the support of x. */
export type ActiveSet = readonly number[];
/** One number an item, or the kept items, as the scheme's `output` says. */
export type Output = ArrayLike<number>;
export type Resolver = (active: ActiveSet, random: Random) => Output;
/** Each item's chance to be kept from an active set. */
export type Marginals = (active: ActiveSet) => ArrayLike<number>;

export type ParameterValues = Readonly<Record<string, number>>;

/** A constant of a scheme that `--set` and `tune` may change. */
export interface SchemeParameter {
  readonly value: number;
  readonly min: number;
  readonly max: number;
  readonly integer?: boolean;
}

export interface SchemeContext {
  readonly parameters: ParameterValues;
}

/** The harness always passes a context. Other callers may leave it out, and get the scheme's own values. */
type ContextArgument = [context?: SchemeContext];

export interface BalanceContext<F extends Family = Family> {
  readonly instance: InstanceOf[F];
  readonly x: readonly number[];
  readonly item: number;
  /** The least factor with x in bP. */
  readonly b: number;
}

/** Written as a method type so that a scheme of one family is also a `Scheme`. */
export type BalanceBound<F extends Family, Context> = { bound(context: BalanceContext<F> & Context): number }['bound'];

export interface SchemeClaims<F extends Family = Family, Context = Partial<SchemeContext>> {
  readonly balance?: number | BalanceBound<F, Context>;
  readonly monotone?: boolean;
  /** The expected value of what is kept is at least `ratio` times a benchmark. Of a function, the least over the items counts. */
  readonly value?: { readonly ratio: number | BalanceBound<F, Context>; readonly against: Benchmark };
  /** A balance that is a function, as a formula, for listings. */
  readonly formula?: string;
}

/** Declarations that bring large instances within exact reach. The harness tests them before it uses them. */
export interface DeclaredStructure {
  /** An item's chance depends only on which of its rivals are active. */
  readonly local?: boolean;
  /** Items with the same sizes in the same rows, the same value and the same x are treated alike. */
  readonly symmetric?: boolean;
}

/** How items come to an online scheme: in a fixed order that it is told or not told, at random times, as it chooses,
 * or as an adversary chooses who watches the run, or who also knows all that is to come. */
export type Arrival = 'known' | 'unknown' | 'random' | 'chosen' | 'adaptive' | 'almighty';

export const watchesTheRun = (arrival: Arrival | undefined): arrival is 'adaptive' | 'almighty' =>
  arrival === 'adaptive' || arrival === 'almighty';

/** Whether the order is the instance's, and so the harness's to choose. An adversary who watches may keep to it too. */
export const isFixedOrder = (arrival: Arrival | undefined): boolean =>
  arrival === 'known' || arrival === 'unknown' || watchesTheRun(arrival);

/** An online rule on one instance, from which its balancedness can be computed without sampling. */
export interface PreparedRule extends Rule {
  readonly dealer: Dealer;
  readonly hasReadTime: boolean;
  /** The work that `free` has taken, outside any allowance. */
  readonly freeWork: number;
  /** Unless the times are random: each item's balancedness, if the allowance reaches. */
  balanceInOrder(allowance: Allowance): readonly number[] | undefined;
}

/** What `prepare` returns. That of an online scheme also shows how it deals, and its rule if it is one. */
export type DealingResolver = Resolver & {
  readonly dealer?: Dealer;
  readonly rule?: PreparedRule;
  /** What its calls have taken so far, beyond their usual cost. */
  readonly extraWork?: number;
};

export interface Scheme<F extends Family = Family, Context extends ContextArgument = ContextArgument> {
  readonly name: string;
  readonly family: F;
  readonly summary?: string;
  readonly aliases?: readonly string[];
  readonly domain?: Domain<F>;
  /** Of an intersection: each one's family, and its own domain. */
  readonly constraints?: readonly ConstraintDomain[];
  /** Where x lies: the natural LP unless this says otherwise. */
  readonly relaxation?: Relaxation;
  /** How the active set is drawn: independently unless this says otherwise. */
  readonly activation?: Activation;
  /** Set by the harness on an online scheme, and on what is built from one. */
  readonly arrival?: Arrival;
  readonly output: 'point' | 'set';
  readonly parameters?: Readonly<Record<string, SchemeParameter>>;
  readonly claims: SchemeClaims<F, Context extends [SchemeContext] ? SchemeContext : Partial<SchemeContext>>;
  readonly structure?: DeclaredStructure;
  prepare(instance: InstanceOf[F], x: readonly number[], ...context: Context): Resolver;
  /**
   * A closed form, held against `prepare`: a function for each item's chance to be kept from an active set,
   * or an array of each item's balancedness, or undefined where this instance has none.
   */
  marginals?(
    instance: InstanceOf[F],
    x: readonly number[],
    ...context: Context
  ): Marginals | ArrayLike<number> | undefined;
  /** Turns the point returned for `active` into a random feasible set with those marginals. */
  toSet?(
    instance: InstanceOf[F],
    x: readonly number[],
    ...context: Context
  ): (point: Output, random: Random, active: ActiveSet) => Output;
  /** The same scheme returning sets, for one whose set needs more than its point. */
  prepareSet?(instance: InstanceOf[F], x: readonly number[], ...context: Context): Resolver;
  /** On a built-in: what `round` runs where a point is too large to decompose. It gives up `loss` of the balance. */
  lossySetForm?(parameters: ParameterValues): { readonly scheme: Scheme<F>; readonly loss: number };
  /** Set by the harness on an online scheme that is given as a rule. */
  prepareRule?(instance: InstanceOf[F], x: readonly number[], ...context: Context): PreparedRule;
}

export const relaxationOf = (scheme: Scheme): Relaxation => scheme.relaxation ?? 'natural';

/** The claimed balance of one item; 0 when the scheme claims none. */
export function boundAt<F extends Family>({ claims: { balance } }: Scheme<F>, context: BalanceContext<F>): number {
  return typeof balance === 'function' ? balance(context) : (balance ?? 0);
}

/** The same claims, with each that is a function wrapped. */
export function withBounds<F extends Family>(
  claims: SchemeClaims<F>,
  wrap: (bound: BalanceBound<F, Partial<SchemeContext>>) => BalanceBound<F, Partial<SchemeContext>>,
): SchemeClaims<F> {
  const { balance, monotone, formula, value } = claims;
  const wrapped = (bound: NonNullable<typeof balance>, owner: object): NonNullable<typeof balance> =>
    typeof bound === 'function' ? wrap(bound.bind(owner)) : bound;
  return {
    balance: balance && wrapped(balance, claims),
    monotone,
    formula,
    ...(value && { value: { ratio: wrapped(value.ratio, value), against: value.against } }),
  };
}

/** The scheme's own way to return sets, if it has one. */
export function ownSetForm<F extends Family>(scheme: Scheme<F>): Scheme<F>['prepare'] | undefined {
  if (scheme.output === 'set') return scheme.prepare.bind(scheme);
  if (scheme.prepareSet) return scheme.prepareSet.bind(scheme);
  const toSet = scheme.toSet?.bind(scheme);
  return (
    toSet &&
    ((instance, x) => {
      const resolve = scheme.prepare(instance, x);
      const round = toSet(instance, x);
      return (active, random) => round(resolve(active.slice(), random), random, active);
    })
  );
}

export const PROPERTIES = ['feasibility', 'monotonicity', 'balancedness', 'value'] as const;

export type Property = (typeof PROPERTIES)[number];
