// Every small matroid without loops, by kind.

import { permutations, range, subset } from '../../../core/math/arrays.js';
import type { CappedSet, MatroidDefinition, MatroidKind } from '../../instances/model.js';
import { tuples } from '../common/grid.js';
import { slotName } from './classical.js';
import { flatsOf } from './definition.js';
import { graphic } from './kinds/graphic.js';
import { laminar } from './kinds/laminar.js';
import { linear } from './kinds/linear.js';
import { leadOf } from './kinds/prime-field.js';
import { transversal } from './kinds/transversal.js';
import { uniform } from './kinds/uniform.js';

/** Every matroid of up to this many items is linear over one of `PRIMES`; the Fano matroid's relatives begin at 7. */
export const MOST_LISTED_ITEMS = 6;
const PRIMES = [2, 3, 5];

const ranksUpTo = (n: number): number[] => range(n).map((below) => below + 1);

function* multisets<T>(options: readonly T[], size: number): Generator<T[]> {
  for (const choice of tuples(range(options.length), size, true)) yield choice.map((index) => options[index]);
}

/** Every forest of intervals within the items from `from` to `end`, with capacities that bind, and fall to `least`. */
export function* forests(from: number, end: number, below: number, least = 1): Generator<CappedSet[]> {
  if (from === end) {
    yield [];
    return;
  }
  yield* forests(from + 1, end, below, least);
  for (let cut = from + 2; cut <= end; cut++) {
    const items = range(cut).slice(from);
    for (const capacity of ranksUpTo(Math.min(items.length, below) - 1).slice(least - 1)) {
      for (const inside of forests(from, cut, capacity, least))
        for (const after of forests(cut, end, below, least)) yield [{ items, capacity }, ...inside, ...after];
    }
  }
}

/** Connected graphs, which have every graphic matroid: a spanning tree, and then any more edges. */
function* graphs(n: number, rank: number): Generator<number[][]> {
  const pairs = range(rank + 1).flatMap((later) => range(later).map((earlier) => [earlier, later]));
  for (const parents of tuples(range(rank), rank, true)) {
    if (parents.some((parent, place) => parent > place)) continue;
    for (const more of multisets(pairs, n - rank))
      yield [...parents.map((parent, place) => [parent, place + 1]), ...more];
  }
}

/** As many slots as the rank always suffice. With at most one circuit, a basis can have one slot an item. */
function* slotLists(n: number, rank: number): Generator<string[][]> {
  const choices = ranksUpTo(2 ** rank - 1).map((mask) => subset(range(rank), mask).map(slotName));
  const basis = rank >= n - 1 ? range(rank).map((slot) => [slotName(slot)]) : [];
  for (const more of multisets(choices, n - basis.length)) yield [...basis, ...more];
}

/** The unit vectors, and then any more points of the projective space. */
function* vectorLists(n: number, rank: number, prime: number): Generator<number[][]> {
  const units = range(rank).map((axis) => range(rank).map((place) => Number(place === axis)));
  // With at most one circuit, 0s and 1s will do.
  const entries = range(rank >= n - 1 ? 2 : prime);
  const points = [...tuples(entries, rank, false)].filter((vector) => vector[leadOf(vector)] === 1);
  for (const more of multisets(points, n - rank)) yield [...units, ...more];
}

/** With repeats. */
function* definitions(kind: MatroidKind, n: number): Generator<MatroidDefinition> {
  if (kind === 'laminar') for (const sets of forests(0, n, Infinity)) yield laminar(n, sets);
  for (const prime of kind === 'linear' ? PRIMES : [])
    for (const rank of ranksUpTo(n)) for (const vectors of vectorLists(n, rank, prime)) yield linear(prime, vectors);
  for (const rank of ranksUpTo(n)) {
    if (kind === 'uniform') yield uniform(n, rank);
    if (kind === 'graphic') for (const edges of graphs(n, rank)) yield graphic(edges);
    if (kind === 'transversal') for (const slots of slotLists(n, rank)) yield transversal(slots);
  }
}

/** The same for two matroids exactly when they have the same independent sets, once item i is renamed `names[i]`. */
export const signature = (definition: MatroidDefinition, names?: readonly number[]): string =>
  flatsOf(definition)
    .map(
      ({ items, capacity }) => `${items.reduce((mask, item) => mask | (1 << (names?.[item] ?? item)), 0)}:${capacity}`,
    )
    .sort()
    .join();

/** The first of each class of isomorphic matroids on n items. */
export function nonIsomorphic(candidates: Iterable<MatroidDefinition>, n: number): MatroidDefinition[] {
  const renamings = [...permutations(n)];
  const seen = new Set<string>();
  const firsts: MatroidDefinition[] = [];
  for (const definition of candidates) {
    if (seen.has(signature(definition))) continue;
    firsts.push(definition);
    for (const names of renamings) seen.add(signature(definition, names));
  }
  return firsts;
}

const listed = new Map<string, readonly MatroidDefinition[]>();

/** Each matroid of the kind with n items and no loop, once up to isomorphism. A linear one has its least prime. */
export function matroidsOfKind(kind: MatroidKind, n: number): readonly MatroidDefinition[] {
  // Uniform matroids differ in their rank, and may have too many items to permute.
  if (kind === 'uniform') return [...definitions(kind, n)];
  const matroids = listed.get(`${kind} ${n}`) ?? nonIsomorphic(definitions(kind, n), n);
  listed.set(`${kind} ${n}`, matroids);
  return matroids;
}
