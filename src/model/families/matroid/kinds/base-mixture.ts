// The polytope of any matroid, by exchanges (Cunningham). Bases with whole weights that sum to one unit cover each item
// by some amount. An item that is short takes cover from one that has too much, along a shortest chain of exchanges,
// which keeps every set a base. If no chain exists, each base spans the items that were reached from within, so they
// have all the cover that their rank allows. Heavy bases are used first, since each step splits the bases that it uses.

import { ascending, range, repeat } from '../../../../core/math/arrays.js';
import { type Circuits, lesser, type RisingPoint } from './kind.js';

/** A set, and its weight in some unit. */
export interface WeighedSet {
  readonly items: readonly number[];
  weight: bigint;
}

interface Base extends WeighedSet {
  readonly holds: Uint8Array;
  circuits?: Circuits;
  readonly circuitOf: (readonly number[] | undefined)[];
}

/** In a base, the item `enters` in place of another. */
interface Exchange {
  readonly base: Base;
  readonly enters: number;
}

export class BaseMixture implements RisingPoint {
  readonly blocked = new Set<number>();
  private readonly bases = new Map<string, Base>();
  /** By item, its cover less its amount. */
  private readonly excess: bigint[];

  /** The weights of the `start` bases sum to the unit. */
  constructor(
    private readonly circuitsIn: (base: readonly number[]) => Circuits,
    amounts: readonly bigint[],
    start: readonly WeighedSet[],
  ) {
    this.excess = amounts.map((amount) => -amount);
    for (const { items, weight } of start) this.add(items, weight);
    this.cover(range(amounts.length));
  }

  get size(): number {
    return this.bases.size;
  }

  get sets(): WeighedSet[] {
    return [...this.bases.values()].map(({ items, weight }) => ({ items, weight }));
  }

  raise(item: number, amount: bigint): bigint {
    if (this.blocked.has(item)) return 0n;
    this.excess[item] -= amount;
    this.cover([item]);
    const short = -lesser(this.excess[item], 0n);
    this.excess[item] += short;
    return amount - short;
  }

  private cover(items: readonly number[]): void {
    const most = -items.map((item) => this.excess[item]).reduce(lesser, 0n);
    for (let least = most; least > 0n; least = least === 1n ? 0n : 1n + least / 16n) {
      const stuck = least === 1n ? this.blocked : new Set(this.blocked);
      for (const item of items)
        while (-this.excess[item] >= least && !stuck.has(item)) this.augment(item, least, stuck);
    }
  }

  /** Moves at least `least` of cover to the item, or else adds all items that it reached to `stuck`. */
  private augment(start: number, least: bigint, stuck: Set<number>): void {
    const heavy = [...this.bases.values()].filter(({ weight }) => weight >= least);
    const leaving = repeat<Exchange | undefined>(this.excess.length, undefined);
    const reached = [start];
    for (const enters of reached) {
      for (const base of heavy) {
        if (base.holds[enters]) continue;
        base.circuits ??= this.circuitsIn(base.items);
        base.circuitOf[enters] ??= base.circuits.of(enters);
        for (const item of base.circuitOf[enters]) {
          if (leaving[item] || item === start || stuck.has(item)) continue;
          leaving[item] = { base, enters };
          if (this.excess[item] >= least) {
            this.exchange(start, item, leaving);
            return;
          }
          reached.push(item);
        }
      }
    }
    for (const item of reached) stuck.add(item);
  }

  private exchange(start: number, end: number, leaving: readonly (Exchange | undefined)[]): void {
    let step = lesser(this.excess[end], -this.excess[start]);
    const changed = new Map<Base, Pick<Base, 'items' | 'circuits'>>();
    for (let item = end; item !== start; ) {
      const { base, enters } = leaving[item] as Exchange;
      const { items, circuits } = changed.get(base) ?? base;
      changed.set(base, { items: items.with(items.indexOf(item), enters), circuits: circuits?.after?.(item, enters) });
      step = lesser(step, base.weight);
      item = enters;
    }
    for (const [base, { items, circuits }] of changed) {
      this.add(base.items, -step);
      this.add(items, step, circuits);
    }
  }

  private add(given: readonly number[], weight: bigint, circuits?: Circuits): void {
    const items = given.toSorted(ascending);
    const key = items.join();
    const base = this.bases.get(key) ?? {
      items,
      weight: 0n,
      holds: new Uint8Array(this.excess.length),
      circuits,
      circuitOf: [],
    };
    for (const item of items) {
      base.holds[item] = 1;
      this.excess[item] += weight;
    }
    base.weight += weight;
    if (base.weight === 0n) this.bases.delete(key);
    else this.bases.set(key, base);
  }
}
