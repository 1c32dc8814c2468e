// A matroid's rank inequalities, recomputed from its file: one for the loops, and one for each dependent connected flat.

import { demand, demandInReach } from './demand.js';
import { forests, type Independence, type Independent, independentVectors, matchings } from './independence.js';
import type { MatroidRecord } from './shapes.js';

export interface Flat {
  readonly items: readonly number[];
  readonly rank: number;
}

export const MOST_CLASSES = 20;

const byNumber = (left: number, right: number): number => left - right;

/** A set is needed if its capacity is below those of the sets around it, and below what its parts can supply. */
function laminarFlats(given: NonNullable<MatroidRecord['laminar']>, n: number): Flat[] {
  interface Node {
    readonly items: readonly number[];
    readonly capacity: number;
    readonly around?: Node;
    readonly allowed: number;
    supply: number;
  }
  const smallest = new Map<number, Node>();
  const nodes = given
    .toSorted((left, right) => right.items.length - left.items.length)
    .map(({ items, capacity }): Node => {
      demand(
        new Set(items).size === items.length && items.every((item) => item < n),
        "a set's items repeat, or do not match x",
      );
      const around = smallest.get(items[0]);
      demand(
        items.every((item) => smallest.get(item) === around),
        'the sets are not laminar',
      );
      const node = { items, capacity, around, allowed: Math.min(capacity, around?.allowed ?? Infinity), supply: 0 };
      for (const item of items) smallest.set(item, node);
      return node;
    });
  const loops = new Set([...smallest.keys()].filter((item) => smallest.get(item)?.allowed === 0));
  for (const node of smallest.values()) node.supply++;
  const flats: Flat[] = [{ items: [...loops], rank: 0 }];
  for (const { items, capacity, around, supply } of nodes.toReversed()) {
    const isNeeded = capacity < supply && capacity < (around?.allowed ?? Infinity);
    if (isNeeded && capacity > 0) flats.push({ items: items.filter((item) => !loops.has(item)), rank: capacity });
    if (around) around.supply += isNeeded ? capacity : supply;
  }
  return flats;
}

/** Whether no part of a set has a rank that adds to that of the rest. The set is given as single bits. */
function isConnected(rankOf: Int32Array, bits: readonly number[]): boolean {
  let [whole, components] = [0, [] as number[]];
  for (const bit of bits) {
    whole |= bit;
    const apart = components.filter((part) => rankOf[part] + rankOf[whole - part] === rankOf[whole]);
    components = [...apart, whole - apart.reduce((union, part) => union + part, 0)];
  }
  return components.length === 1;
}

/** From the rank of every union of classes of copies. A dependent connected flat is such a union. */
function searchedFlats({ empty, keys }: Independence): Flat[] {
  const loops: number[] = [];
  const copies = new Map<string, number[]>();
  for (const [item, key] of keys.entries()) {
    if (!empty(item)) loops.push(item);
    else if (!copies.get(key)?.push(item)) copies.set(key, [item]);
  }
  const classes = [...copies.values()];
  demandInReach(classes.length <= MOST_CLASSES, `the matroid has more than ${MOST_CLASSES} distinct items`);
  const rankOf = new Int32Array(2 ** classes.length);
  const visit = (mask: number, from: number, basis: Independent, rank: number): void => {
    rankOf[mask] = rank;
    for (let next = from; next < classes.length; next++) {
      let [grown, added] = [basis, 0];
      for (const item of classes[next]) {
        const larger = grown(item);
        if (!larger) break;
        [grown, added] = [larger, added + 1];
      }
      visit(mask + 2 ** next, next + 1, grown, rank + added);
    }
  };
  visit(0, 0, empty, 0);
  const bits = classes.map((_, place) => 1 << place);
  const flats: Flat[] = [{ items: loops, rank: 0 }];
  for (const [mask, rank] of rankOf.entries()) {
    if (bits.some((bit) => !(mask & bit) && rankOf[mask | bit] === rank)) continue;
    const within = bits.filter((bit) => mask & bit);
    if (isConnected(rankOf, within)) flats.push({ items: classes.filter((_, at) => mask & bits[at]).flat(), rank });
  }
  return flats;
}

/** Which sets are independent, for the kinds whose rank inequalities can be exponentially many. */
export function independenceOf({
  uniform,
  laminar,
  graphic,
  transversal,
  linear,
  x,
}: MatroidRecord): Independence | undefined {
  const given = [uniform, laminar, graphic, transversal, linear].filter(Boolean);
  demand(given.length === 1, 'a matroid has exactly one of uniform, laminar, graphic, transversal and linear');
  demand((graphic ?? transversal ?? linear?.vectors ?? x).length === x.length, 'x does not have one entry an item');
  if (graphic) return forests(graphic.map((ends) => ends.map(String)));
  if (transversal) return matchings(transversal.map((slots) => slots.map(String)));
  return linear && independentVectors(linear);
}

function unorderedFlats(matroid: MatroidRecord): Flat[] {
  const { uniform, laminar, x } = matroid;
  const independence = independenceOf(matroid);
  if (independence) return searchedFlats(independence);
  if (laminar) return laminarFlats(laminar, x.length);
  demand(uniform?.n === x.length, 'x does not have one entry an item');
  return [{ items: [...x.keys()], rank: uniform.rank }];
}

/** In the order by which certificates number them: by rank, and then by their items. */
export function rankInequalities(matroid: MatroidRecord): Flat[] {
  return unorderedFlats(matroid)
    .filter(({ items, rank }) => items.length > rank)
    .map(({ items, rank }) => ({ items: items.toSorted(byNumber), rank }))
    .sort((left, right) => {
      const place = left.items.findIndex((item, at) => item !== right.items[at]);
      return left.rank - right.rank || left.items[place] - right.items[place];
    });
}
