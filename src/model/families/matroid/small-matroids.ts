// The simple connected matroids of a few items, by kind, each once up to isomorphism. Lists are built up a step at a
// time, and a candidate is dropped if an earlier one has its colours. Isomorphic matroids have the same colours; that
// others differ at these sizes is tested against known counts.

import { range, repeat, subset } from '../../../core/math/arrays.js';
import type { MatroidDefinition, MatroidKind } from '../../instances/model.js';
import { connectedShapes } from '../common/small-shapes.js';
import { slotName } from './classical.js';
import { flatsOf, itemCount, kindOf } from './definition.js';
import { rankTable } from './kinds/flat-search.js';
import { graphic } from './kinds/graphic.js';
import type { DefinitionOf } from './kinds/kind.js';
import { laminar } from './kinds/laminar.js';
import { linear } from './kinds/linear.js';
import { transversal } from './kinds/transversal.js';
import { uniform } from './kinds/uniform.js';
import { forests } from './listing.js';

export const MOST_SWEPT_ITEMS = 8;

/** Each prime, with the most items for it. Modulo 5 there is every matroid of 6 items, and far too many of 7. */
const PRIMES = [
  [2, 8],
  [3, 8],
  [5, 6],
] as const;

function scrambled(value: number): number {
  const once = Math.imul(value ^ (value >>> 15), 0x2c1b3c6d);
  return Math.imul(once ^ (once >>> 13), 0x297a2d39) ^ (once >>> 7);
}

/** Colour refinement: a set is coloured by its rank and its items, and an item by its sets. */
export function itemColours(definition: MatroidDefinition): number[] {
  const n = itemCount(definition);
  const singles = range(n).map((item) => [item]);
  const ranks = rankTable(kindOf(definition).emptySet(definition), singles);
  const totals = new Int32Array(ranks.length);
  let colours = repeat(n, 1);
  for (let round = 0; round < 2; round++) {
    const next = repeat(n, 0);
    for (let mask = 1; mask < ranks.length; mask++) {
      totals[mask] = totals[mask & (mask - 1)] + colours[31 - Math.clz32(mask & -mask)];
      const colour = scrambled(totals[mask] + scrambled(ranks[mask] + 1));
      for (let rest = mask; rest !== 0; rest &= rest - 1) next[31 - Math.clz32(rest & -rest)] += colour;
    }
    colours = next.map((total) => total | 0);
  }
  return colours;
}

/** The first of each class of isomorphic matroids. */
export function distinct<D extends MatroidDefinition>(candidates: Iterable<D>): D[] {
  const firsts = new Map<string, D>();
  for (const definition of candidates) {
    const key = itemColours(definition).sort().join();
    if (!firsts.has(key)) firsts.set(key, definition);
  }
  return [...firsts.values()];
}

/** Every way to pick one of each list. */
const choices = <T>(lists: readonly (readonly T[])[]): T[][] =>
  lists.reduce<T[][]>((chosen, list) => chosen.flatMap((some) => list.map((entry) => [...some, entry])), [[]]);

/** With a new dimension, or a new point. A coordinate that only one vector uses can be scaled, so 0 and 1 do there. */
function* withVector({ prime, vectors }: DefinitionOf<'linear'>): Generator<DefinitionOf<'linear'>> {
  const axes = range(vectors[0].length);
  yield linear(prime, [...vectors.map((vector) => [...vector, 0]), [...axes.map(() => 0), 1]]);
  const entries = axes.map((axis) => range(vectors.filter((vector) => vector[axis] > 0).length > 1 ? prime : 2));
  const used = new Set(vectors.map(String));
  for (const point of choices(entries))
    if (point.find(Boolean) === 1 && !used.has(String(point))) yield linear(prime, [...vectors, point]);
}

const knownLinear = new Map<string, DefinitionOf<'linear'>[]>();

/** The simple matroids that are linear modulo a prime, connected or not. */
export function simpleLinear(prime: number, n: number): DefinitionOf<'linear'>[] {
  if (n === 1) return [linear(prime, [[1]])];
  const key = `${prime} ${n}`;
  if (!knownLinear.has(key))
    knownLinear.set(key, distinct(simpleLinear(prime, n - 1).flatMap((smaller) => [...withVector(smaller)])));
  return knownLinear.get(key) ?? [];
}

/**
 * With one more slot. The result depends only on the old matroid and the slot's items, so one form of each suffices.
 * A slot can be cut down until the items without it have the old rank (Bondy and Welsh).
 */
function* withSlot(definition: DefinitionOf<'transversal'>, rank: number): Generator<DefinitionOf<'transversal'>> {
  const { slots } = definition;
  const items = range(slots.length);
  const ranks = rankTable(
    kindOf(definition).emptySet(definition),
    items.map((item) => [item]),
  );
  const areSwappable = (one: number, other: number): boolean =>
    ranks.every((own, mask) => !(mask & one) || mask & other || own === ranks[mask ^ one ^ other]);
  // Of items that can be swapped, the slot takes the first ones.
  const twinBefore = items.map((item) => range(item).findLast((other) => areSwappable(1 << item, 1 << other)) ?? item);
  for (let mask = 1; mask < ranks.length; mask++) {
    const takers = subset(items, mask);
    if (ranks[ranks.length - 1 - mask] < rank || takers.some((item) => !takers.includes(twinBefore[item]))) continue;
    yield transversal(slots.map((list, item) => (takers.includes(item) ? [...list, slotName(rank)] : list)));
  }
}

function* transversals(n: number): Generator<MatroidDefinition> {
  let level = [transversal(repeat(n, []))];
  for (let rank = 0; rank < n - 1; rank++) {
    level = distinct(level.flatMap((smaller) => [...withSlot(smaller, rank)]));
    yield* level;
  }
}

function candidates(kind: MatroidKind, n: number): MatroidDefinition[] {
  const ranks = range(n).slice(2);
  switch (kind) {
    case 'uniform':
      return ranks.map((rank) => uniform(n, rank));
    case 'laminar':
      return distinct(
        ranks.flatMap((capacity) =>
          [...forests(0, n, capacity, 2)].map((sets) => laminar(n, [{ items: range(n), capacity }, ...sets])),
        ),
      );
    // A rule may read the edges, so graphs with the same cycles are both kept.
    case 'graphic':
      return connectedShapes(n, 2).map(graphic);
    case 'transversal':
      return [...transversals(n)];
    case 'linear':
      return distinct(PRIMES.flatMap(([prime, most]) => (n <= most ? simpleLinear(prime, n) : [])));
  }
}

export const isConnected = (definition: MatroidDefinition): boolean =>
  flatsOf(definition).at(-1)?.items.length === itemCount(definition);

const known = new Map<string, readonly MatroidDefinition[]>();

/** Those of n items that are connected, and have neither loops nor parallel items. */
export function simpleMatroids(kind: MatroidKind, n: number): readonly MatroidDefinition[] {
  const key = `${kind} ${n}`;
  const isWanted = (definition: MatroidDefinition): boolean =>
    isConnected(definition) && flatsOf(definition)[0].capacity > 1;
  if (!known.has(key)) known.set(key, candidates(kind, n).filter(isWanted));
  return known.get(key) ?? [];
}
