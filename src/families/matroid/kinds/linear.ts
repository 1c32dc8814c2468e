import { searchFlats } from './flat-search.js';
import type { DefinitionOf, IndependentSet, Kind } from './kind.js';
import { eliminate, leadOf, normalised } from './prime-field.js';

type Linear = DefinitionOf<'linear'>;

export const linear = (prime: number, vectors: Linear['vectors']): Linear => ({ kind: 'linear', prime, vectors });

/** Gaussian elimination, a vector at a time. */
function emptyBasis({ prime, vectors }: Linear): IndependentSet {
  const pivots: { readonly vector: readonly number[]; readonly lead: number }[] = [];
  return {
    add(item) {
      if (pivots.length === vectors[item].length) return false;
      const rest = vectors[item].slice();
      for (const { vector, lead } of pivots) eliminate(rest, vector, lead, prime);
      const lead = leadOf(rest);
      if (lead >= 0) pivots.push({ vector: normalised(rest, prime), lead });
      return lead >= 0;
    },
    remove() {
      pivots.pop();
    },
  };
}

/** The items are vectors of residues modulo a prime, and a set is independent when they are linearly so. */
export const linearKind: Kind<Linear> = {
  itemCount: ({ vectors }) => vectors.length,
  emptySet: emptyBasis,
  flats: (definition) =>
    searchFlats(
      emptyBasis(definition),
      definition.vectors.map((vector) => normalised(vector, definition.prime).join()),
    ),
  select: ({ prime, vectors }, items) =>
    linear(
      prime,
      items.map((item) => vectors[item]),
    ),
  // The projection along the item's vector.
  contract({ prime, vectors }, item) {
    const pivot = normalised(vectors[item], prime);
    const lead = leadOf(pivot);
    return linear(
      prime,
      vectors.map((vector) => eliminate(vector.slice(), pivot, lead, prime).toSpliced(lead, 1)),
    );
  },
};
