import { quote } from '../../../core/errors.js';
import { range } from '../../../core/math/arrays.js';
import type { IndependentSet, Items, MatroidDefinition } from '../../instances/model.js';
import { listOfItems } from '../../instances/model.js';
import { itemCount, kindOf } from './definition.js';

/** Up to this many items each rank is remembered, since a scheme is run on the same sets again and again. */
const MOST_REMEMBERED_ITEMS = 20;

/** Rank and span by the greedy algorithm, from the definition and not from the rows. */
export class RankOracle {
  private readonly n: number;
  /** Empty between calls. */
  private readonly set: IndependentSet;
  /** The last call in which each item was given, which spares clearing marks. */
  private readonly givenIn: Float64Array;
  private call = 0;
  /** By bit mask, one more than the rank, or 0 if it is not yet known. */
  private known: Uint8Array | undefined;

  constructor(definition: MatroidDefinition) {
    this.n = itemCount(definition);
    this.set = kindOf(definition).emptySet(definition);
    this.givenIn = new Float64Array(this.n);
  }

  rank(given: Items): number {
    if (this.n > MOST_REMEMBERED_ITEMS) return this.basis(given).length;
    const items = listOfItems(given);
    let mask = 0;
    for (let position = 0; position < items.length; position++) mask |= 1 << this.checked(items[position]);
    this.known ??= new Uint8Array(2 ** this.n);
    this.known[mask] ||= 1 + this.basis(items).length;
    return this.known[mask] - 1;
  }

  /** The items that the greedy algorithm keeps, in the order given. */
  basis(items: Items): number[] {
    const basis = this.fill(items);
    this.empty(basis);
    return basis;
  }

  span(items: Items): number[] {
    const basis = this.fill(items);
    const span = range(this.n).filter((item) => {
      if (this.givenIn[item] === this.call || !this.set.add(item)) return true;
      this.set.remove(item);
      return false;
    });
    this.empty(basis);
    return span;
  }

  private checked(item: number): number {
    if (Number.isInteger(item) && item >= 0 && item < this.n) return item;
    throw new RangeError(`this matroid has items from 0 to ${this.n - 1}, not ${quote(item)}`);
  }

  private fill(given: Items): number[] {
    const items = listOfItems(given);
    for (const item of items) this.checked(item);
    const basis: number[] = [];
    this.call++;
    for (const item of items) {
      if (this.givenIn[item] !== this.call && this.set.add(item)) basis.push(item);
      this.givenIn[item] = this.call;
    }
    return basis;
  }

  private empty(basis: readonly number[]): void {
    for (let position = basis.length - 1; position >= 0; position--) this.set.remove(basis[position]);
  }
}
