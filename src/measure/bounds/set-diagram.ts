// All that an online policy needs of its past is which sets of the items to come still fit. Each such family of sets is
// one node of a zero-suppressed decision diagram (Minato), so two pasts that leave the same family share their state,
// whatever the kind of instance, and an item that no longer fits is in no node.

import { exactColumns } from '../../model/instances/exact-rows.js';
import type { Instance, Matroid } from '../../model/instances/model.js';

const smallerBig = (left: bigint, right: bigint): bigint => (left < right ? left : right);

export class TooManyStates extends Error {}

/** What the items taken so far leave to the rest. Equal keys at one turn must mean that the same sets fit. */
interface Room<State> {
  readonly empty: State;
  key(state: State): string;
  pass(state: State, turn: number): State;
  /** Undefined if the item does not fit. */
  take(state: State, turn: number): State | undefined;
}

/** The room in each row, cut to what the items to come could use. */
function roomInRows({ n, exact }: Instance, order: readonly number[]): Room<readonly bigint[]> {
  const columns = exactColumns(n, exact);
  const toCome = exact.map(() => 0n);
  const entries = order
    .toReversed()
    .map((item) =>
      columns[item].map(({ row, size }) => {
        toCome[row] += size;
        return { row, size, later: toCome[row] - size };
      }),
    )
    .reverse();
  const after = (rooms: readonly bigint[], turn: number, isTaken: boolean): bigint[] => {
    const next = rooms.slice();
    for (const { row, size, later } of entries[turn]) {
      const room = isTaken ? rooms[row] - size : rooms[row];
      next[row] = smallerBig(room, later);
    }
    return next;
  };
  return {
    empty: exact.map(({ capacity }) => capacity),
    key: (rooms) => rooms.join(),
    pass: (rooms, turn) => after(rooms, turn, false),
    take: (rooms, turn) =>
      entries[turn].every(({ row, size }) => size <= rooms[row]) ? after(rooms, turn, true) : undefined,
  };
}

/** A matroid that has a row for each flat is better known by the span of what was taken. */
const roomBySpan = (matroid: Matroid, order: readonly number[]): Room<readonly number[]> => ({
  empty: matroid.span([]),
  key: (span) => span.join(),
  pass: (span) => span,
  take: (span, turn) => (span.includes(order[turn]) ? undefined : matroid.span([...span, order[turn]])),
});

const hasManyRows = (instance: Instance): instance is Matroid =>
  instance.family === 'matroid' && !['uniform', 'laminar'].includes((instance as Matroid).kind);

/** The family that holds the empty set alone. */
export const NOTHING_FITS = 0;

/** Families of feasible sets. An item is known by its turn, which is its place in `order`. */
export class SetDiagram {
  /** By node: the first item that fits, and the families that are left once it is passed or taken. */
  readonly first: number[];
  private readonly passed = [NOTHING_FITS];
  private readonly taken = [NOTHING_FITS];
  readonly root: number;
  /** The states that were visited to build it. */
  visited = 0;
  private readonly nodes: Map<number, number>[];
  private readonly known = new Map<number, number>();

  /** Throws `TooManyStates` past `mostStates`. */
  constructor(
    instance: Instance,
    order: readonly number[],
    private readonly mostStates: number,
  ) {
    this.first = [order.length];
    this.nodes = order.map(() => new Map());
    this.root = hasManyRows(instance)
      ? this.built(roomBySpan(instance, order))
      : this.built(roomInRows(instance, order));
  }

  /** The items that fit, ascending. */
  fitting(family: number): number[] {
    const turns: number[] = [];
    for (let node = family; node !== NOTHING_FITS; node = this.passed[node]) turns.push(this.first[node]);
    return turns;
  }

  /** The family on the other items, once this one is passed or taken. To be taken it must fit. */
  after(family: number, turn: number, isTaken: boolean): number {
    const first = this.first[family];
    if (first > turn) return family;
    if (first === turn) return isTaken ? this.taken[family] : this.passed[family];
    const key = 2 * (family * this.nodes.length + turn) + Number(isTaken);
    let result = this.known.get(key);
    if (result === undefined) {
      const passed = this.after(this.passed[family], turn, isTaken);
      const isBlocked = isTaken && !this.fits(this.taken[family], turn);
      result = isBlocked ? passed : this.node(first, passed, this.after(this.taken[family], turn, isTaken));
      this.known.set(key, result);
    }
    return result;
  }

  fits(family: number, turn: number): boolean {
    let node = family;
    while (this.first[node] < turn) node = this.passed[node];
    return this.first[node] === turn;
  }

  private built<State>(room: Room<State>): number {
    const seen = this.nodes.map(() => new Map<string, number>());
    const visit = (state: State, turn: number): number => {
      if (turn === seen.length) return NOTHING_FITS;
      const key = room.key(state);
      let node = seen[turn].get(key);
      if (node !== undefined) return node;
      if (++this.visited > this.mostStates) throw new TooManyStates();
      node = visit(room.pass(state, turn), turn + 1);
      const taken = room.take(state, turn);
      if (taken) node = this.node(turn, node, visit(taken, turn + 1));
      seen[turn].set(key, node);
      return node;
    };
    return visit(room.empty, 0);
  }

  private node(turn: number, passed: number, taken: number): number {
    const key = passed * 2 ** 26 + taken;
    let node = this.nodes[turn].get(key);
    if (node === undefined) {
      node = this.first.push(turn) - 1;
      this.passed.push(passed);
      this.taken.push(taken);
      this.nodes[turn].set(key, node);
    }
    return node;
  }
}
