export function range(length: number): number[] {
  const indices: number[] = [];
  for (let index = 0; index < length; index++) indices.push(index);
  return indices;
}

export const tabulate = (length: number, valueAt: (index: number) => number): number[] => range(length).map(valueAt);

export const itemsWhere = (n: number, passes: (item: number) => boolean): number[] => range(n).filter(passes);

export const repeat = <T>(length: number, value: T): T[] => new Array<T>(length).fill(value);
export const ascending = (left: number, right: number): number => left - right;
export const compareBig = (left: bigint, right: bigint): number => (left < right ? -1 : left > right ? 1 : 0);
export const largerBig = (left: bigint, right: bigint): bigint => (left > right ? left : right);
export const smallerBig = (left: bigint, right: bigint): bigint => (left < right ? left : right);

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let index = 0; index < values.length; index++) total += values[index];
  return total;
}

/** Unlike `Math.max(...values)`, this has no limit on the length. */
export function maximum(values: ArrayLike<number>, atLeast = 0): number {
  let best = atLeast;
  for (let index = 0; index < values.length; index++) if (values[index] > best) best = values[index];
  return best;
}

/** The first entry with the least score; undefined when there are none. */
export function leastBy<T>(entries: Iterable<T>, score: (entry: T) => number): T | undefined {
  let best: T | undefined;
  let least = Infinity;
  for (const entry of entries) {
    const value = score(entry);
    if (best === undefined || value < least) {
      best = entry;
      least = value;
    }
  }
  return best;
}

export function groupBy<T, Key>(entries: Iterable<T>, keyOf: (entry: T) => Key): T[][] {
  const groups = new Map<Key, T[]>();
  for (const entry of entries) {
    const key = keyOf(entry);
    const group = groups.get(key);
    if (group) group.push(entry);
    else groups.set(key, [entry]);
  }
  return [...groups.values()];
}

/** The entries of `items` whose positions are the set bits of `mask`. */
export function subset(items: readonly number[], mask: number): number[] {
  const chosen: number[] = [];
  for (let rest = mask; rest !== 0; rest &= rest - 1) chosen.push(items[31 - Math.clz32(rest & -rest)]);
  return chosen;
}

/** The chance of each subset of independent events, indexed by bit mask. A hot loop can give the table to fill. */
export function subsetChances(chances: ArrayLike<number>, table = new Float64Array(2 ** chances.length)): Float64Array {
  table[0] = 1;
  for (let bit = 0; bit < chances.length; bit++) {
    const chance = chances[bit];
    for (let mask = 0; mask < 1 << bit; mask++) {
      table[mask | (1 << bit)] = table[mask] * chance;
      table[mask] *= 1 - chance;
    }
  }
  return table;
}

/** A sorted copy of the sorted `items` that holds `item`. */
export function withItem(items: readonly number[], item: number): number[] {
  const result: number[] = [];
  let position = 0;
  for (; position < items.length && items[position] < item; position++) result.push(items[position]);
  result.push(item);
  for (; position < items.length; position++) if (items[position] !== item) result.push(items[position]);
  return result;
}

/** Insertion is given up after this many moves for each item. */
const MOST_MOVES = 8;

/** The items by rising key, or by their own value. On a short or nearly sorted list, insertion is far quicker than `sort`. */
export function sortedBy(items: readonly number[], keys?: readonly number[]): number[] {
  const sorted = items.slice();
  let movesLeft = MOST_MOVES * sorted.length;
  for (let next = 1; next < sorted.length; next++) {
    if (movesLeft < 0) return sorted.sort(keys ? (left, right) => keys[left] - keys[right] : ascending);
    const item = sorted[next];
    let place = next;
    for (; place > 0 && (keys ? keys[sorted[place - 1]] > keys[item] : sorted[place - 1] > item); place--)
      sorted[place] = sorted[place - 1];
    sorted[place] = item;
    movesLeft -= next - place;
  }
  return sorted;
}

export function* permutations(length: number): Generator<number[]> {
  if (length === 0) yield [];
  else {
    for (const shorter of permutations(length - 1)) {
      for (let position = length - 1; position >= 0; position--) yield shorter.toSpliced(position, 0, length - 1);
    }
  }
}

export const factorial = (count: number): number => range(count).reduce((product, step) => product * (step + 1), 1);

/** The entries in every order, their own first. */
export function* orderingsOf<T>(entries: readonly T[]): Generator<T[]> {
  for (const places of permutations(entries.length)) yield places.map((place) => entries[place]);
}

/** Every way to pick one entry of each list. The first entries come first. */
export function* oneOfEach<T>(lists: readonly (readonly T[])[]): Generator<T[]> {
  if (lists.some(({ length }) => length === 0)) return;
  for (const places = lists.map(() => 0); ; ) {
    yield places.map((place, list) => lists[list][place]);
    const moving = places.findLastIndex((place, list) => place + 1 < lists[list].length);
    if (moving < 0) return;
    places.fill(0, moving + 1)[moving]++;
  }
}

/** Kahan's sum, whose error does not grow with the number of terms. */
export class CompensatedSum {
  value = 0;
  private lost = 0;

  add(term: number): void {
    const corrected = term - this.lost;
    const next = this.value + corrected;
    this.lost = next - this.value - corrected;
    this.value = next;
  }
}
