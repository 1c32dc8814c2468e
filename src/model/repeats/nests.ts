// Deep in a laminar family an item lies in many sets. It is then named by the smallest, and the nesting is told once.

import { sum } from '../../core/math/arrays.js';
import type { Entry } from '../families/shown.js';
import { classesOf, type ItemClass, type Pattern } from './pattern.js';

export interface Nesting {
  /** The item's use of its smallest set, if it is in any. */
  innermost(entries: readonly Entry[]): Entry[];
  /** Of the sets that are shown. Each goes outward from one that holds no other, up to the first that an earlier chain has. */
  chains(isShown?: (set: number) => boolean): number[][];
}

/** Up to this many sets of an item are as easily listed. */
const MOST_LISTED = 2;

/** Undefined unless the pattern is laminar, and deep. */
export function nestingOf(pattern: Pattern): Nesting | undefined {
  const classes = classesOf(pattern);
  if (pattern.structure !== 'laminar' || classes.every(({ entries }) => entries.length <= MOST_LISTED))
    return undefined;
  const countIn = (set: number, { entries, twins, items }: ItemClass): number =>
    entries.some(({ resource }) => resource === set) ? (pattern.letters.has(set) ? twins : items.length) : 0;
  const sizes = pattern.resources.map((_, set) => sum(classes.map((entry) => countIn(set, entry))));
  const outward = (entries: readonly Entry[]): Entry[] =>
    entries.toSorted((left, right) => sizes[left.resource] - sizes[right.resource] || left.resource - right.resource);
  const chains = (isShown = (_: number): boolean => true): number[][] => {
    const named = new Set<number>();
    const paths = classes.map(({ entries }) =>
      outward(entries)
        .map(({ resource }) => resource)
        .filter(isShown),
    );
    return paths
      .sort((left, right) => right.length - left.length)
      .flatMap((sets) => {
        const joinsAt = sets.findIndex((set) => named.has(set));
        for (const set of sets) named.add(set);
        return joinsAt === 0 || sets.length === 0 ? [] : [joinsAt < 0 ? sets : sets.slice(0, joinsAt + 1)];
      });
  };
  return { innermost: (entries) => outward(entries).slice(0, 1), chains };
}

export const chainText = (
  chain: readonly number[],
  nameOf: (set: number) => string,
  capacityOf: (set: number) => string,
): string =>
  chain.length === 1
    ? `set ${nameOf(chain[0])} holds ${capacityOf(chain[0])}`
    : `sets ${chain.map(nameOf).join(' ⊂ ')} hold ${chain.map(capacityOf).join(', ')}`;
