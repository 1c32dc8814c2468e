// Draws of R(x) on many alike items, by how many of each kind are active. The count comes from one uniform number, and
// which items they are is drawn apart. So the law is exact, whether or not a scheme treats the items alike. Evenly spread
// numbers then give evenly spread counts, and two sizes of one pattern get nearly the same counts from the same numbers.

import { groupBy, sortedBy, sum } from '../../core/math/arrays.js';
import { binomialMasses } from '../../core/math/distributions.js';
import type { Random } from '../../core/random/random.js';
import { outlineOf } from '../instances/model.js';
import type { Problem } from '../instances/problem.js';
import type { Draws } from './law.js';

/** Fewer items than this can each have an evenly spread number of their own. */
const LEAST_ITEMS = 13;

interface Kind {
  /** Shuffled in place, a little at each draw. */
  readonly members: number[];
  /** Whether most are active. It is then the idle ones that are counted and chosen. */
  readonly isDense: boolean;
  /** The chance of each count or less. */
  readonly cumulative: readonly number[];
}

function kindOf(members: number[], share: number): Kind {
  const cumulative = binomialMasses(members.length, Math.min(share, 1 - share));
  for (let count = 1; count < cumulative.length; count++) cumulative[count] += cumulative[count - 1];
  return { members, isDense: share > 1 / 2, cumulative };
}

/** Moves as many members to the front as the quantile says, and gives their number. */
function choose({ members, cumulative }: Kind, quantile: number, choices: Random): number {
  let count = 0;
  for (; count < members.length && cumulative[count] < quantile; count++) {
    const place = count + choices.integer(members.length - count);
    const item = members[place];
    members[place] = members[count];
    members[count] = item;
  }
  return count;
}

/**
 * For independent items, given that `given` is active if there is one. `choices` says which items of a kind are active.
 * Undefined where the items are few, or mostly unlike.
 */
export function countedDraws(problem: Problem, given: number | undefined, choices: Random): Draws | undefined {
  const { instance, support, x } = problem;
  if (support.length < LEAST_ITEMS) return undefined;
  const { rows, columns } = outlineOf(instance);
  const isCertain = (item: number): boolean => item === given || x[item] === 1;
  const crowdedRows = (item: number): number[] => columns[item].rows.filter((row) => rows[row].items.length > 3);
  const alike = groupBy(
    support.filter((item) => !isCertain(item)),
    (item) => `${x[item]}|${columns[item].sizes[0]}|${crowdedRows(item)}`,
  );
  if (2 * alike.length > support.length) return undefined;
  const certain = support.filter(isCertain);
  const kinds = alike.map((members) => kindOf(members, x[members[0]]));
  const meanSize = sum(x);
  // Sorting takes longer than a pass over all the items, unless few are active.
  const isSparse = meanSize * Math.log2(2 + meanSize) < support.length / 4 && !kinds.some(({ isDense }) => isDense);
  const usually = new Uint8Array(instance.n);
  for (const item of support) usually[item] = Number(isCertain(item) || x[item] > 1 / 2);
  const marks = new Uint8Array(instance.n);
  const meanChosen = sum(x.map((share) => Math.min(share, 1 - share)));
  return {
    drawWork: 2 * kinds.length + 2 * meanChosen + (isSparse ? 0 : support.length / 8),
    draw(random) {
      const active = isSparse ? certain.slice() : [];
      if (!isSparse) marks.set(usually);
      for (const kind of kinds) {
        const count = choose(kind, random.uniform(), choices);
        for (let place = 0; place < count; place++)
          if (isSparse) active.push(kind.members[place]);
          else marks[kind.members[place]] ^= 1;
      }
      if (isSparse) return sortedBy(active);
      for (const item of support) if (marks[item] === 1) active.push(item);
      return active;
    },
  };
}
