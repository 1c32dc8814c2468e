// Means over T_j = Poisson(w_j x_j) + Σ_{i≠j} N_i, for every active j at once; slot-shares.ts defines the counts N_i.
// The items are halved again and again. Laws go up that tree and conditional means come down, each only over the
// counts that are likely, which for m items are O(√m). So a call takes O(n log n).

import { repeat } from '../../core/math/arrays.js';
import { poissonShare } from '../../core/math/distributions.js';
import type { ActiveSet } from '../plugin/scheme.js';

/** Masses below this are dropped from the ends of a law. It is past the precision of a double near 1. */
const NEGLIGIBLE_MASS = 1e-17;

/** The law of the total count of some items: `masses[c]` is the chance of `least + c`. */
interface Total {
  readonly least: number;
  readonly masses: readonly number[];
  readonly halves?: readonly [Total, Total];
}

/** N_i, for an item of this weight and x. */
function countOf(weight: number, x: number, most: number): Total {
  const masses = [Math.max(0, 1 - weight * poissonShare(weight * x))];
  for (let mass = weight * Math.exp(-weight * x); mass > NEGLIGIBLE_MASS; mass *= (weight * x) / masses.length)
    masses.push(mass);
  return { least: 0, masses: masses.slice(0, most + 1) };
}

function totalOf(left: Total, right: Total, most: number): Total {
  const least = left.least + right.least;
  const masses = repeat(Math.max(0, Math.min(left.masses.length + right.masses.length - 1, most + 1 - least)), 0);
  for (let one = 0; one < left.masses.length; one++)
    for (let other = 0; other < right.masses.length && one + other < masses.length; other++)
      masses[one + other] += left.masses[one] * right.masses[other];
  // One more is kept at the low end, since j's own count is often 0 where N_j is almost surely 1.
  const first = Math.max(0, masses.findIndex((mass) => mass > NEGLIGIBLE_MASS) - 1);
  const last = masses.findLastIndex((mass) => mass > NEGLIGIBLE_MASS);
  return { least: least + first, masses: masses.slice(first, last + 1), halves: [left, right] };
}

/** From the mean share at each count of `whole` to that at each count of its `half`, by averaging over the `other`. */
function sharesGiven(half: Total, other: Total, whole: Total, shares: readonly number[]): number[] {
  return half.masses.map((_, count) => {
    const offset = half.least + count + other.least - whole.least;
    const end = Math.min(other.masses.length, shares.length - offset);
    let mean = 0;
    for (let more = Math.max(0, -offset); more < end; more++) mean += other.masses[more] * shares[offset + more];
    return mean;
  });
}

/** E[share(T_j)] for each active j. The share must be 0 at `most`, and is taken as 0 beyond it. */
export function meansOverRivalCounts(
  share: (count: number) => number,
  most: number,
  weights: readonly number[],
  x: readonly number[],
): (active: ActiveSet) => number[] {
  const counts = new Array<Total | undefined>(x.length);
  const totalOver = (active: ActiveSet, from: number, to: number): Total => {
    const [item, middle] = [active[from], (from + to) >> 1];
    if (to - from > 1) return totalOf(totalOver(active, from, middle), totalOver(active, middle, to), most);
    counts[item] ??= countOf(weights[item], x[item], most);
    return counts[item];
  };
  return (active) => {
    const means = repeat(x.length, 0);
    if (active.length === 0) return means;
    let place = 0;
    const descend = (total: Total, shares: readonly number[]): void => {
      if (total.halves) {
        const [left, right] = total.halves;
        descend(left, sharesGiven(left, right, total, shares));
        descend(right, sharesGiven(right, left, total, shares));
        return;
      }
      // The item's own count is Poisson(w_j x_j), whose masses above 0 are x_j times those of N_j.
      const item = active[place++];
      let mean = Math.exp(-weights[item] * x[item]) * shares[0];
      for (let count = 1; count < shares.length; count++) mean += x[item] * total.masses[count] * shares[count];
      means[item] = mean;
    };
    const all = totalOver(active, 0, active.length);
    descend(
      all,
      all.masses.map((_, count) => share(all.least + count)),
    );
    return means;
  };
}
