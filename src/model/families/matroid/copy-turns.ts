// The copies of an item are laid end to end, and cut into pieces of one unit. Sets of pieces then become sets of copies:
// at the moment u, the j-th piece stands for the copy at j + u. No copy is longer than a unit, so none is taken twice.

import { ascending, range } from '../../../core/math/arrays.js';
import type { WeighedSet } from './kinds/base-mixture.js';
import { lesser } from './kinds/kind.js';

/** A stretch of the copies in one class. Only the last of a class is shorter than the unit. */
export interface Piece {
  readonly classIndex: number;
  readonly start: bigint;
  readonly amount: bigint;
}

function firstAbove(sorted: readonly bigint[], value: bigint): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] > value) high = middle;
    else low = middle + 1;
  }
  return low;
}

export class CopyTurns {
  readonly pieces: Piece[] = [];
  /** By class, where each of its copies ends. */
  private readonly ends: bigint[][];
  private readonly lastPiece: number[] = [];

  constructor(
    private readonly classes: readonly number[][],
    amounts: readonly bigint[],
    unit: bigint,
  ) {
    this.ends = classes.map((copies, classIndex) => {
      let total = 0n;
      const ends = copies.map((item) => {
        total += amounts[item];
        return total;
      });
      for (let start = 0n; start < total; start += unit)
        this.lastPiece[classIndex] = this.pieces.push({ classIndex, start, amount: lesser(unit, total - start) }) - 1;
      return ends;
    });
  }

  /** From sets of total weight one unit that cover the pieces, such sets that cover the copies. */
  setsOfCopies(setsOfPieces: readonly WeighedSet[]): WeighedSet[] {
    const classes = range(this.classes.length);
    const holdsLast = setsOfPieces.map(({ items }) => classes.map((index) => items.includes(this.lastPiece[index])));
    // Each class gives its earliest moments to the sets that hold its last piece.
    const early = classes.map(() => 0n);
    const late = classes.map((index) =>
      setsOfPieces.reduce((total, { weight }, set) => (holdsLast[set][index] ? total + weight : total), 0n),
    );
    return setsOfPieces.flatMap((pieces, set) => {
      const moments = classes.map((index) => {
        const next = holdsLast[set][index] ? early : late;
        next[index] += pieces.weight;
        return next[index] - pieces.weight;
      });
      return [...this.from(moments, pieces)];
    });
  }

  /** One set of pieces from these moments on, cut wherever a copy ends. */
  private *from(moments: readonly bigint[], set: WeighedSet): Generator<WeighedSet> {
    for (let done = 0n; done < set.weight; ) {
      let weight = set.weight - done;
      const items = set.items.flatMap((piece) => {
        const { classIndex, start } = this.pieces[piece];
        const [ends, position] = [this.ends[classIndex], start + moments[classIndex] + done];
        const copy = firstAbove(ends, position);
        if (copy === ends.length) return [];
        weight = lesser(weight, ends[copy] - position);
        return [this.classes[classIndex][copy]];
      });
      yield { items: items.sort(ascending), weight };
      done += weight;
    }
  }
}
