import { range } from '../../core/math/arrays.js';
import type { Rational } from '../../core/math/rational.js';
import { nearbyRational, numeratorOf, ONE, ratio, toText } from '../../core/math/rational.js';
import { exactLoad } from './exact-rows.js';
import { type Family, type Instance, type InstanceOf, type Matroid, outlineOf, type SingleFamily } from './model.js';

export interface Domain<F extends Family = Family> {
  /** Every size in a row is above this. */
  readonly sizeAbove?: number;
  readonly sizeAtMost?: number;
  readonly maxK?: number;
  /** Every item lies in two rows, one from each of two sides. */
  readonly bipartite?: boolean;
  /** Every item lies in two rows, and no two items in the same two. */
  readonly graph?: boolean;
  /** For a family that has kinds, the one that is wanted. */
  readonly kind?: string;
  /** x fills every row; of a matroid, every connected component that is dependent. */
  readonly tight?: boolean;
  /** A matroid's rank lies between these. */
  readonly rank?: readonly [least: number, most: number];
  /** Every positive size is one of these. */
  readonly sizes?: readonly number[];
  /** Of an intersection. A scheme states them beside its family, and the harness keeps them here. */
  readonly constraints?: readonly ConstraintDomain[];
  accepts?(instance: InstanceOf[F], x: readonly number[]): boolean;
  /** What `accepts` asks for, in words, for messages. */
  readonly description?: string;
}

/** One constraint of an intersection. */
export type ConstraintDomain = {
  [F in SingleFamily]: { readonly family: F; readonly domain?: Domain<F> };
}[SingleFamily];

/** The keys that are read from the rows, and so say something of every family. */
export const ROW_KEYS = [
  'sizeAbove',
  'sizeAtMost',
  'maxK',
  'bipartite',
  'graph',
  'tight',
  'accepts',
  'description',
] as const;

const boundCache = new Map<number, Rational>();

/** A bound written as `1 / 3` means a third, not the double next to it. */
export function exactBound(bound: number): Rational {
  const exact = boundCache.get(bound) ?? nearbyRational(bound);
  boundCache.set(bound, exact);
  return exact;
}

const isAbove = (size: bigint, capacity: bigint, bound: Rational): boolean =>
  size * bound.d > numeratorOf(bound) * capacity;

function* otherSizes(instance: Instance, allowed: readonly Rational[]): Generator<[number, string]> {
  for (const { items, sizes, capacity } of instance.exact) {
    for (const [position, size] of sizes.entries()) {
      if (size === 0n || allowed.some(({ n, d }) => size * d === n * capacity)) continue;
      yield [
        items[position],
        `item ${items[position]} has size ${toText(ratio(size, capacity))}, but a positive size must be ${allowed.map(toText).join(' or ')}`,
      ];
    }
  }
}

/** For each item with a size outside the bounds, what is wrong. An item too large to fit at all is left to x = 0. */
export function* sizeViolations(instance: Instance, domain: Domain): Generator<[number, string]> {
  const { sizeAbove, sizeAtMost, sizes } = domain;
  if (sizes) yield* otherSizes(instance, sizes.map(exactBound));
  if (sizeAbove === undefined && sizeAtMost === undefined) return;
  const [above, atMost] = [exactBound(sizeAbove ?? -1), exactBound(sizeAtMost ?? 1)];
  for (const { items, sizes, capacity } of instance.exact) {
    for (const [position, size] of sizes.entries()) {
      const tooSmall = !isAbove(size, capacity, above);
      if (!tooSmall && !(size <= capacity && isAbove(size, capacity, atMost))) continue;
      const wanted = tooSmall ? `above ${toText(above)}` : `at most ${toText(atMost)}`;
      yield [
        items[position],
        `item ${items[position]} has size ${toText(ratio(size, capacity))}, but sizes must be ${wanted}`,
      ];
    }
  }
}

function whyNotBipartite({ columns, rows }: Instance): string | undefined {
  const stray = columns.findIndex((column) => column.rows.length !== 2);
  if (stray >= 0) return `edge ${stray} has ${columns[stray].rows.length} vertices, but the graph must be bipartite`;
  const side = new Int8Array(rows.length);
  for (let start = 0; start < rows.length; start++) {
    if (side[start] !== 0) continue;
    side[start] = 1;
    const reached = [start];
    for (const vertex of reached) {
      for (const edge of rows[vertex].items) {
        const other = columns[edge].rows[0] + columns[edge].rows[1] - vertex;
        if (side[other] === side[vertex]) return `edge ${edge} closes an odd cycle, but the graph must be bipartite`;
        if (side[other] === 0) reached.push(other);
        side[other] = -side[vertex];
      }
    }
  }
  return undefined;
}

function whyNotGraph({ columns }: Instance): string | undefined {
  const first = new Map<string, number>();
  for (const [edge, { rows }] of columns.entries()) {
    if (rows.length !== 2) return `edge ${edge} has ${rows.length} vertices, but it must be a simple graph`;
    const twin = first.get(rows.join());
    if (twin !== undefined) return `edges ${twin} and ${edge} have the same ends, but it must be a simple graph`;
    first.set(rows.join(), edge);
  }
  return undefined;
}

function whyOtherRank(instance: Instance, [least, most]: NonNullable<Domain['rank']>): string | undefined {
  const rank = (instance as Matroid).rank(range(instance.n));
  if (rank >= least && rank <= most) return undefined;
  return `its rank is ${rank}, but must be ${rank < least ? `at least ${least}` : `at most ${most}`}`;
}

function whyOtherConstraints(
  { constraints = [] }: Instance,
  wanted: readonly ConstraintDomain[],
  x: readonly number[],
): string | undefined {
  const [own, asked] = [constraints, wanted].map((list) => list.map(({ family }) => family).join(', '));
  if (own !== asked) return `its constraints are ${own}, but must be ${asked}`;
  for (const [place, constraint] of constraints.entries()) {
    const reason = whyOutsideDomain(wanted[place] as { domain?: Domain }, constraint, x);
    if (reason) return `in constraints[${place}], ${reason}`;
  }
  return undefined;
}

/** Exact, which is why it is apart from `whyOutsideDomain`. */
export function whyNotTight(instance: Instance, x: readonly Rational[]): string | undefined {
  const slack = instance.constraint.rowsToFill().find((row) => !exactLoad(row, x).equals(ONE));
  if (!slack) return undefined;
  const place = outlineOf(instance).exact.indexOf(slack);
  const where = place < 0 ? `the connected component of item ${slack.items[0]}` : instance.rowLabel(place);
  return `x loads ${where} to ${toText(exactLoad(slack, x))} of its capacity, but must be tight; write thirds as "1/3"`;
}

/** Why the scheme does not apply to this instance of its family, or undefined when it does. */
export function whyOutsideDomain(
  { domain }: { readonly domain?: Domain },
  instance: Instance,
  x: readonly number[],
): string | undefined {
  if (!domain) return undefined;
  for (const [, reason] of sizeViolations(instance, domain)) return reason;
  if (domain.maxK !== undefined && instance.k > domain.maxK) {
    const item = instance.columns.findIndex(({ rows }) => rows.length === instance.k);
    return `item ${item} lies in ${instance.k} rows, but k must be at most ${domain.maxK}`;
  }
  if (domain.kind !== undefined && 'kind' in instance && instance.kind !== domain.kind)
    return `it is ${instance.kind}, but must be ${domain.kind}`;
  const misfit =
    (domain.rank && whyOtherRank(instance, domain.rank)) ||
    (domain.constraints && whyOtherConstraints(instance, domain.constraints, x));
  if (misfit) return misfit;
  const wrongShape = (domain.graph && whyNotGraph(instance)) || (domain.bipartite && whyNotBipartite(instance));
  if (wrongShape) return wrongShape;
  if (!domain.accepts || domain.accepts(instance, x.slice())) return undefined;
  return domain.description ? `it needs ${domain.description}` : 'its domain.accepts returned false';
}
