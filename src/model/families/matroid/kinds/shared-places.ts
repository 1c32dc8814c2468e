// The polytope of a graphic or transversal matroid, as a flow. Each item spreads its amount over its own places (its two
// ends, or its slots), and a place holds one unit. By Hall's theorem that is possible just when no set of items has more
// than its places hold, which is the transversal polytope. A forest has one edge fewer than its vertices, so an edge
// must also find room for one spare unit, which it then gives back (the pebble game).

import { range, repeat } from '../../../../core/math/arrays.js';
import { sumBig } from '../../../../core/math/rational.js';
import { lesser, type RisingPoint } from './kind.js';

/** How much of an item lies on one of its places. */
interface Share {
  readonly item: number;
  readonly place: number;
  amount: bigint;
}

export class SharedPlaces implements RisingPoint {
  readonly blocked = new Set<number>();
  private readonly ofItem: Share[][];
  private readonly atPlace: Share[][];
  private readonly room: bigint[];

  constructor(
    { lists, labels }: { lists: readonly number[][]; labels: readonly unknown[] },
    amounts: readonly bigint[],
    unit: bigint,
    private readonly spare: bigint,
  ) {
    this.ofItem = lists.map((places, item) => places.map((place) => ({ item, place, amount: 0n })));
    this.atPlace = range(labels.length).map(() => []);
    for (const shares of this.ofItem) for (const share of shares) this.atPlace[share.place].push(share);
    this.room = repeat(labels.length, unit);
    for (const [item, amount] of amounts.entries()) this.raise(item, amount);
  }

  raise(item: number, amount: bigint): bigint {
    if (amount === 0n || this.blocked.has(item)) return 0n;
    const shares = this.ofItem[item];
    const before = sumBig(shares.map((share) => share.amount));
    let placed = 0n;
    for (let step = 1n; step > 0n && placed < amount + this.spare; placed += step)
      step = this.augment(item, amount + this.spare - placed);
    const gain = placed > this.spare ? placed - this.spare : 0n;
    let kept = before + gain;
    for (const share of shares) {
      const stays = lesser(share.amount, kept);
      this.room[share.place] += share.amount - stays;
      share.amount = stays;
      kept -= stays;
    }
    return gain;
  }

  /** Places up to `most` more of an item along a shortest path to a place with room. With none, blocks all it met. */
  private augment(start: number, most: bigint): bigint {
    const entering = new Map<number, Share>();
    const leaving = new Map<number, Share | undefined>([[start, undefined]]);
    for (const item of leaving.keys()) {
      for (const share of this.ofItem[item]) {
        if (this.room[share.place] > 0n) {
          const path = [share];
          for (let out = leaving.get(item); out; out = leaving.get(path[path.length - 1].item))
            path.push(out, entering.get(out.place) as Share);
          return this.shift(path, most);
        }
      }
      for (const share of this.ofItem[item]) {
        if (entering.has(share.place)) continue;
        entering.set(share.place, share);
        for (const other of this.atPlace[share.place])
          if (other.amount > 0n && !leaving.has(other.item)) leaving.set(other.item, other);
      }
    }
    for (const item of leaving.keys()) this.blocked.add(item);
    return 0n;
  }

  /** The path's shares rise and fall in turn, beginning at the place with room. */
  private shift(path: readonly Share[], most: bigint): bigint {
    let step = lesser(most, this.room[path[0].place]);
    for (let turn = 1; turn < path.length; turn += 2) step = lesser(step, path[turn].amount);
    for (const [turn, share] of path.entries()) share.amount += turn % 2 === 0 ? step : -step;
    this.room[path[0].place] -= step;
    return step;
  }
}
