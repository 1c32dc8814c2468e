// All that an online policy needs of its past is which sets of the items to come still fit. Each such family of sets is
// one node of a zero-suppressed decision diagram (Minato), so two pasts that leave the same family share their state,
// whatever the kind of instance, and an item that no longer fits is in no node.

import { NOTHING_KEPT, type States } from '../../model/instances/constraint.js';
import type { Instance } from '../../model/instances/model.js';

export class TooManyStates extends Error {}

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
    this.root = this.built(instance.constraint.states(order, 'few-states'));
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

  private built(states: States): number {
    const seen = this.nodes.map(() => new Map<string, number>());
    const visit = (state: bigint, turn: number): number => {
      if (turn === seen.length) return NOTHING_FITS;
      // A Map hashes a BigInt by its lowest word alone.
      const key = state.toString(32);
      let node = seen[turn].get(key);
      if (node !== undefined) return node;
      if (++this.visited > this.mostStates) throw new TooManyStates();
      node = visit(states.afterLeaving(turn, state), turn + 1);
      if (states.fits(turn, state)) node = this.node(turn, node, visit(states.afterTaking(turn, state), turn + 1));
      seen[turn].set(key, node);
      return node;
    };
    return visit(NOTHING_KEPT, 0);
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
