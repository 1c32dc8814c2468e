import { range } from '../../../../core/math/arrays.js';
import type { DefinitionOf, Kind } from './kind.js';

export const uniform = (n: number, rank: number): DefinitionOf<'uniform'> => ({ kind: 'uniform', n, rank });

/** A set is independent when it has at most `rank` items. */
export const uniformKind: Kind<DefinitionOf<'uniform'>> = {
  itemCount: ({ n }) => n,
  emptySet({ rank }) {
    let size = 0;
    return {
      add() {
        if (size === rank) return false;
        size++;
        return true;
      },
      remove() {
        size--;
      },
    };
  },
  flats: ({ n, rank }) => (rank < n ? [{ items: range(n), capacity: rank }] : []),
  select: ({ rank }, { length }) => uniform(length, Math.min(rank, length)),
  contract: ({ n, rank }) => uniform(n, rank - 1),
};
