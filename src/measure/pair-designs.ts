// Laws on the sets of k out of m places, under which every place, and every two places, are as likely as under a uniform
// set. Pairwise independence asks no more of a class of alike items, and such a law needs at most m²/2 sets, not C(m, k).
// It takes the rotations of a few blocks. A rotation keeps the distance between two places, so the blocks' weights need
// only make every distance equally frequent, which is a small exact LP over random blocks.

import { Allowance } from '../core/math/allowance.js';
import { range, sortedBy } from '../core/math/arrays.js';
import { ONE, type Rational, ratio, toNumber } from '../core/math/rational.js';
import { Sampler } from '../core/random/sampler.js';
import { type CoverColumn, ExactCover } from '../model/polytope/exact-cover.js';

export interface Block {
  readonly places: readonly number[];
  readonly chance: Rational;
  /** The chance as a double. */
  readonly weight: number;
}

const blockOf = (places: readonly number[], chance: Rational): Block => ({ places, chance, weight: toNumber(chance) });

/** An upper bound on the blocks of `pairDesign`. */
export function designSize(m: number, k: number): number {
  const fewer = Math.min(k, m - k);
  return fewer === 0 ? 1 : fewer === 1 ? m : m * Math.floor(m / 2);
}

function allBlocks(m: number, k: number): Block[] {
  const pairs = (): number[][] => range(m).flatMap((high) => range(high).map((low) => [low, high]));
  const sets = k === 0 ? [[]] : k === 1 ? range(m).map((place) => [place]) : pairs();
  return sets.map((places) => blockOf(places, ratio(1, sets.length)));
}

/** The mean over all blocks is the demand, so enough random ones have it in their convex hull. */
function rotatedBlocks(m: number, k: number): Block[] {
  const distances = range(Math.floor(m / 2));
  const random = new Sampler(`${k} of ${m}`);
  const randomColumn = (): CoverColumn<number[]> => {
    const places = random.shuffle(range(m)).slice(0, k);
    const held = new Set(places);
    const entries = distances.map((row) => BigInt(places.filter((place) => held.has((place + row + 1) % m)).length));
    return { rows: distances, entries, cost: 1n, tag: places };
  };
  const demands = distances.map(() => ratio(k * (k - 1), m - 1));
  const cover = new ExactCover<number[]>(demands, () => []);
  // Every block has as many pairs as all the demands together, so a cover of weight 1 meets each exactly.
  for (const columns: CoverColumn<number[]>[] = []; !cover.cost.equals(ONE); ) {
    columns.push(...range(2 * m).map(randomColumn));
    cover.optimise(columns, new Allowance(Infinity), () => cover.cost.equals(ONE));
  }
  return cover.solution.flatMap(({ tag, weight }) =>
    range(m).map((shift) => blockOf(sortedBy(tag.map((place) => (place + shift) % m)), weight.div(m))),
  );
}

const designs = new Map<string, Block[]>();
const MOST_REMEMBERED = 500;

function newDesign(m: number, k: number): Block[] {
  if (2 * k <= m) return k <= 2 ? allBlocks(m, k) : rotatedBlocks(m, k);
  const others = (places: readonly number[]): number[] => range(m).filter((place) => !places.includes(place));
  return pairDesign(m, m - k).map((block) => ({ ...block, places: others(block.places) }));
}

/** A set may be listed more than once. */
export function pairDesign(m: number, k: number): readonly Block[] {
  const key = `${m} ${k}`;
  const design = designs.get(key) ?? newDesign(m, k);
  if (designs.size >= MOST_REMEMBERED) designs.clear();
  designs.set(key, design);
  return design;
}
