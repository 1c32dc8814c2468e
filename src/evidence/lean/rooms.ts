// The room left in each row. Two rooms that admit the same sets of the items to come are one state, so each is rounded to
// the largest such room, or for a lower bound to the smallest. Lean checks only that the rounding goes the safe way.

import { largerBig } from '../../core/math/arrays.js';
import { sumBig } from '../../core/math/rational.js';
import type { Row } from './constraints.js';
import { bitOf, bitsOf, type Process, waiting } from './process.js';

export type Room = readonly bigint[];

export const fits = (size: Room, room: Room): boolean => size.every((entry, row) => entry <= room[row]);
export const minus = (room: Room, size: Room): Room => room.map((entry, row) => entry - size[row]);

/** The places of rows that imply all the others. A row goes if one that stays, or none at all, bounds it by its capacity. */
export function neededRows(rows: readonly Row[]): number[] {
  const bounds = (other: Row | undefined, { sizes, capacity }: Row): boolean => {
    const beyond = sizes.map((size, item) => size - (other?.sizes[item] ?? 0n)).filter((size) => size > 0n);
    return (other?.capacity ?? 0n) + sumBig(beyond) <= capacity;
  };
  const needed = new Set([...rows.keys()].filter((place) => !bounds(undefined, rows[place])));
  for (const place of needed)
    if ([...needed].some((other) => other !== place && bounds(rows[other], rows[place]))) needed.delete(place);
  return [...needed];
}

/** Past this many different loads of a row, few rooms would be merged by listing them. */
const MOST_LOADS = 4096;

export class Rooms {
  readonly full: Room;
  private readonly base: bigint;
  private readonly loadsByRow: Map<bigint, bigint[] | undefined>[];
  private readonly toCome = new Map<bigint, bigint>();
  private readonly inOrder: number[];

  constructor(private readonly process: Process) {
    this.full = process.rows.map(({ capacity }) => capacity);
    this.base = this.full.reduce(largerBig, 1n) + 1n;
    this.loadsByRow = process.rows.map(() => new Map([[0n, [0n]]]));
    this.inOrder = process.groups.flatMap(({ items }) => items);
  }

  /** One number, which `decoder` reads. */
  code(room: Room): bigint {
    return room.reduceRight((code, entry) => code * this.base + entry, 0n);
  }

  get decoder(): string {
    return `(digits ${this.base} ${this.full.length})`;
  }

  roundedUp(room: Room, todo: bigint): Room {
    return room.map((entry, row) => {
      const loads = entry < this.full[row] ? this.loads(row, this.itemsOf(todo)) : undefined;
      return loads ? (loads.find((load) => load > entry) ?? this.full[row] + 1n) - 1n : entry;
    });
  }

  roundedDown(room: Room, todo: bigint): Room {
    return room.map((entry, row) => this.loads(row, this.itemsOf(todo))?.findLast((load) => load <= entry) ?? entry);
  }

  private itemsOf(todo: bigint): bigint {
    const items = this.toCome.get(todo) ?? bitsOf(waiting(this.process, todo).flatMap(({ items }) => items));
    this.toCome.set(todo, items);
    return items;
  }

  /** The total sizes, up to the capacity, of the subsets of these items, ascending. */
  private loads(row: number, items: bigint): bigint[] | undefined {
    const known = this.loadsByRow[row];
    if (known.has(items)) return known.get(items);
    const first = this.inOrder.find((item) => items & bitOf(item)) as number;
    const without = this.loads(row, items ^ bitOf(first));
    const size = this.process.items[first].size[row];
    const loads = [...new Set(without?.flatMap((load) => [load, load + size]))]
      .filter((load) => load <= this.full[row])
      .sort((left, right) => (left < right ? -1 : 1));
    known.set(items, without && loads.length <= MOST_LOADS ? loads : undefined);
    return known.get(items);
  }
}
