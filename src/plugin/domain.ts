import { InputError, messageOf } from '../errors.js';
import type { Instance } from '../instances/model.js';
import { viewAs } from '../instances/packing-system.js';
import { createProblem, type Problem, whyOutside } from '../instances/problem.js';
import { nearbyRational, numeratorOf, type Rational, ratio, toText } from '../math/rational.js';
import { type Domain, relaxationOf, type Scheme } from './scheme.js';
import { CallReached, watched } from './watchdog.js';

const boundCache = new Map<number, Rational>();

/** A bound written as `1 / 3` means a third, not the double next to it. */
export function exactBound(bound: number): Rational {
  const exact = boundCache.get(bound) ?? nearbyRational(bound);
  boundCache.set(bound, exact);
  return exact;
}

const isAbove = (size: bigint, capacity: bigint, bound: Rational): boolean =>
  size * bound.d > numeratorOf(bound) * capacity;

/** For each item with a size outside the bounds, what is wrong. An item too large to fit at all is left to x = 0. */
export function* sizeViolations({ exact }: Instance, { sizeAbove, sizeAtMost }: Domain): Generator<[number, string]> {
  if (sizeAbove === undefined && sizeAtMost === undefined) return;
  const [above, atMost] = [exactBound(sizeAbove ?? -1), exactBound(sizeAtMost ?? 1)];
  for (const { items, sizes, capacity } of exact) {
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

/** Why the scheme does not apply to this instance of its family, or undefined when it does. */
export function whyOutsideDomain({ domain }: Scheme, instance: Instance, x: readonly number[]): string | undefined {
  if (!domain) return undefined;
  for (const [, reason] of sizeViolations(instance, domain)) return reason;
  if (domain.maxK !== undefined && instance.k > domain.maxK) {
    const item = instance.columns.findIndex(({ rows }) => rows.length === instance.k);
    return `item ${item} lies in ${instance.k} rows, but k must be at most ${domain.maxK}`;
  }
  const notBipartite = domain.bipartite ? whyNotBipartite(instance) : undefined;
  if (notBipartite) return notBipartite;
  if (!domain.accepts || domain.accepts(instance, x.slice())) return undefined;
  return domain.description ? `it needs ${domain.description}` : 'its domain.accepts returned false';
}

function whyRejected(scheme: Scheme, problem: Problem): string | undefined {
  const { instance, x } = problem;
  try {
    return watched(problem, () => whyOutsideDomain(scheme, instance, x));
  } catch (error) {
    if (error instanceof CallReached) throw error;
    throw new InputError(
      `${scheme.name}: domain.accepts threw on an instance of ${instance.n} items: ${messageOf(error)}`,
    );
  }
}

export const inDomain = (scheme: Scheme, problem: Problem): boolean => whyRejected(scheme, problem) === undefined;

/** Whether the problem lies in the scheme's relaxation and domain. */
export const admits = (scheme: Scheme, problem: Problem): boolean =>
  !whyOutside(problem, relaxationOf(scheme)) && inDomain(scheme, problem);

/** The problem as the scheme's family sees it. Throws if the scheme does not apply. */
export function problemFor(scheme: Scheme, { instance, exactX }: Problem): Problem {
  const view = viewAs(instance, scheme.family);
  if (!view) {
    const needs =
      scheme.family === 'knapsack' ? `one row, not ${instance.rows.length}` : 'every size equal to its capacity';
    throw new InputError(
      `${scheme.name} is a ${scheme.family} scheme, but this is a ${instance.family} instance; it needs ${needs}`,
    );
  }
  const problem = createProblem(view, exactX);
  const reason = whyOutside(problem, relaxationOf(scheme)) ?? whyRejected(scheme, problem);
  if (reason) throw new InputError(`outside the domain of ${scheme.name}: ${reason}`);
  return problem;
}
