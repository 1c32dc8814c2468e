// The most that any policy earns in expectation, online by backward induction and offline by listing the active sets.
// A scheme that keeps each item j with chance c_j earns Σ c_j v_j x_j, so that sum cannot exceed these earnings.

import type Fraction from 'fraction.js';
import { ONE, total, ZERO } from './numbers.js';
import type { System } from './system.js';

/** At most one item of a batch is active, and batches are independent. Together they hold every item with x > 0. */
export type Batches = readonly (readonly number[])[];

/** For each entry of a state: to work it out, to write it in the key, and to look that up. */
const STATE_STEPS = 8;

function memoised<Arguments extends unknown[]>(
  keyOf: (...given: Arguments) => string,
  compute: (...given: Arguments) => Fraction,
): (...given: Arguments) => Fraction {
  const known = new Map<string, Fraction>();
  return (...given) => {
    const key = keyOf(...given);
    const value = known.get(key) ?? compute(...given);
    known.set(key, value);
    return value;
  };
}

const smaller = (left: bigint, right: bigint): bigint => (left < right ? left : right);
const larger = (left: Fraction, right: Fraction): Fraction => (left.gte(right) ? left : right);

/** Each row in whole numbers. */
function wholeRows({ rows, n, effort }: System): { sizes: bigint[]; capacity: bigint }[] {
  effort.spend(rows.length * n);
  return rows.map((row) => {
    const capacity = [...row.values()].reduce((multiple, { d }) => multiple.lcm(d), ONE).n;
    return { sizes: Array.from({ length: n }, (_, item) => row.get(item)?.mul(capacity).n ?? 0n), capacity };
  });
}

/** What may arrive next, all equally likely: a batch, and the vertices that are then still to come. */
export type Next = (items: readonly number[], vertices: readonly number[]) => { batch: number[]; later: number[] }[];

/** The batches in the order given, or in a random one. One of which no item fits any more may be left out. */
export const nextBatch =
  (batches: Batches, isRandom: boolean): Next =>
  (items) =>
    batches
      .map((batch) => ({ batch: batch.filter((item) => items.includes(item)), later: [] }))
      .filter(({ batch }) => batch.length > 0)
      .slice(0, isRandom ? undefined : 1);

/** A random vertex, with its edges to those that have come. */
export const nextVertex =
  (edges: Batches): Next =>
  (items, vertices) => {
    const open = vertices.filter((vertex) => items.some((edge) => edges[edge].includes(vertex)));
    return open.map((vertex) => {
      const later = open.filter((other) => other !== vertex);
      return { batch: items.filter((edge) => !edges[edge].some((end) => later.includes(end))), later };
    });
  };

export function onlineEarnings(system: System, next: Next): Fraction {
  const { x, values, effort } = system;
  const rows = wholeRows(system);
  const columns = x.map((_, item) =>
    rows.flatMap(({ sizes }, row) => (sizes[item] > 0n ? [{ row, size: sizes[item] }] : [])),
  );
  /** Items that no longer fit, and room that those to come cannot use, change nothing. */
  const from = (toCome: readonly number[], rooms: readonly bigint[], vertices: readonly number[]): Fraction => {
    effort.spend(STATE_STEPS * toCome.reduce((entries, item) => entries + columns[item].length, rows.length));
    const items = toCome.filter((item) => columns[item].every(({ row, size }) => size <= rooms[row]));
    const wanted = rooms.map(() => 0n);
    for (const item of items) for (const { row, size } of columns[item]) wanted[row] += size;
    const usable = rooms.map((room, row) => smaller(room, wanted[row]));
    return items.length === 0 ? ZERO : earned(items, usable, vertices);
  };
  const earned = memoised<Parameters<typeof from>>(
    (...state) => state.join('|'),
    (items, rooms, vertices) => {
      effort.spend(items.length * (items.length + vertices.length));
      const arrivals = next(items, vertices).map(({ batch, later }) => {
        const rest = items.filter((item) => !batch.includes(item));
        const passed = from(rest, rooms, later);
        const gains = batch.map((item) => {
          const left = rooms.map((room, row) => room - rows[row].sizes[item]);
          return x[item].mul(larger(ZERO, values[item].add(from(rest, left, later)).sub(passed)));
        });
        const sum = passed.add(total(gains));
        effort.spendOn(sum, 1 + 2 * batch.length);
        return sum;
      });
      return total(arrivals).div(BigInt(arrivals.length));
    },
  );
  return from(
    [...x.keys()].filter((item) => x[item].mul(values[item]).gt(ZERO)),
    rows.map(({ capacity }) => capacity),
    // The vertices of an intersection are the rows of its first constraint, empty ones too.
    [...(system.constraints?.[0] ?? system).rows.keys()],
  );
}

/** The items that are active in one part of the instance, and the chance of that. */
type Outcomes = { readonly active: readonly number[]; readonly chance: Fraction }[];

export function offlineEarnings(system: System, batches: Batches): Fraction {
  const { x, values, effort } = system;
  const rows = wholeRows(system);
  const fits = (items: readonly number[]): boolean => {
    effort.spend(rows.length * items.length);
    return rows.every(({ sizes, capacity }) => items.reduce((load, item) => load + sizes[item], 0n) <= capacity);
  };

  /** Of lone items that are alike in every way, only the number matters, up to the most that fit together. */
  function outcomesOfCopies(copies: readonly number[]): Outcomes {
    const [share, count] = [x[copies[0]], copies.length];
    const outcomes: Outcomes = [];
    for (let [active, ways] = [0, 1n]; active < count && fits(copies.slice(0, active + 1)); active++) {
      const chance = share.pow(BigInt(active)).mul(ONE.sub(share).pow(BigInt(count - active)));
      effort.spendOn(chance, 3);
      outcomes.push({ active: copies.slice(0, active), chance: chance.mul(ways) });
      ways = (ways * BigInt(count - active)) / BigInt(active + 1);
    }
    const rest = ONE.sub(total(outcomes.map(({ chance }) => chance)));
    return [...outcomes, { active: copies.slice(0, outcomes.length), chance: rest }];
  }

  const copies = new Map<string, number[]>();
  const parts: Outcomes[] = [];
  for (const batch of batches) {
    const [item] = batch;
    const key = [x[item].toFraction(), values[item].toFraction(), ...rows.map(({ sizes }) => sizes[item])].join();
    if (batch.length === 1) copies.set(key, [...(copies.get(key) ?? []), item]);
    else
      parts.push([
        { active: [], chance: ONE.sub(total(batch.map((member) => x[member]))) },
        ...batch.map((member) => ({ active: [member], chance: x[member] })),
      ]);
  }
  parts.push(...[...copies.values()].map(outcomesOfCopies));

  // Copies are given up from the last, so a set of them is always the first few.
  const best: (active: readonly number[]) => Fraction = memoised(String, (active: readonly number[]) => {
    effort.spendOn(values[active[0]] ?? ZERO, active.length);
    if (fits(active)) return total(active.map((item) => values[item]));
    const last = active.filter((item, place) => !isCopyOf(item, active[place + 1]));
    effort.spend(4 * last.length * active.length);
    return last.map((gone) => best(active.filter((item) => item !== gone))).reduce(larger);
  });
  const classOf = new Map([...copies.values()].flatMap((alike) => alike.map((item) => [item, alike] as const)));
  const isCopyOf = (item: number, other: number): boolean => classOf.get(item)?.includes(other) ?? false;
  const expected = (part: number, active: readonly number[]): Fraction => {
    if (part === parts.length) return best(active);
    const mean = total(
      parts[part].map(({ chance, active: own }) => chance.mul(expected(part + 1, [...active, ...own]))),
    );
    effort.spendOn(mean, 2 * parts[part].length);
    return mean;
  };
  return expected(0, []);
}
