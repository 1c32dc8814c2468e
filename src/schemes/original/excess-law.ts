import { compareBig, groupBy, repeat, sum } from '../../core/math/arrays.js';

/** A big item's excess over 1/2, in any integer unit, and the mean of its Poisson count. */
export interface BigItem {
  readonly excess: bigint;
  readonly mean: number;
}

/** The joint law of N, the sum of the big items' counts, and e, their total excess with multiplicity. */
export interface ExcessLaw {
  /** Pr[N = n], by n. */
  readonly masses: readonly number[];
  /** Pr[N = n and e ≤ room], by n. */
  within(room: bigint): readonly number[];
}

/** The means total under 2, so N passes this with chance below 1e-15. */
const MOST_COPIES = 21;
/** An outcome this rare is left out. */
const NEGLIGIBLE = 1e-17;

function poissonMasses(mean: number): number[] {
  const masses = [Math.exp(-mean)];
  for (let count = 1; count <= MOST_COPIES; count++) masses.push((masses[count - 1] * mean) / count);
  return masses;
}

export function excessLaw(items: readonly BigItem[]): ExcessLaw {
  const kinds = groupBy(items, ({ excess }) => excess)
    .map((alike) => ({ excess: alike[0].excess, mean: sum(alike.map(({ mean }) => mean)) }))
    .sort((left, right) => compareBig(right.excess, left.excess));
  const own = kinds.map(({ mean }) => poissonMasses(mean));
  const onward = kinds.map((_, kind) => poissonMasses(sum(kinds.slice(kind).map(({ mean }) => mean))));
  const masses = onward[0] ?? poissonMasses(0);

  /** `reach` times the chance that the kinds from this one on have `count` copies, with their excess within the room. */
  function chanceWithin(kind: number, count: number, room: bigint, reach: number): number {
    const chance = reach * onward[kind][count];
    if (chance < NEGLIGIBLE || BigInt(count) * kinds[kinds.length - 1].excess > room) return 0;
    const { excess } = kinds[kind];
    if (BigInt(count) * excess <= room) return chance;
    let total = 0;
    for (let taken = 0, left = room; taken < count && left >= 0n; taken++, left -= excess)
      total += chanceWithin(kind + 1, count - taken, left, reach * own[kind][taken]);
    return total;
  }

  const known = new Map<bigint, readonly number[]>();
  return {
    masses,
    within(room) {
      if (room < 0n) return repeat(masses.length, 0);
      if (kinds.length === 0) return masses;
      const chances = known.get(room) ?? masses.map((_, count) => chanceWithin(0, count, room, 1));
      known.set(room, chances);
      return chances;
    },
  };
}
