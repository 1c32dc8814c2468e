import { groupBy, repeat } from '../../../../core/math/arrays.js';
import type { IndependentSet } from '../../../instances/model.js';
import { searchFlats } from './flat-search.js';
import type { Circuits, DefinitionOf, Kind } from './kind.js';
import { eliminate, leadOf, normalised, times } from './prime-field.js';
import { remembered } from './remembered.js';

type Linear = DefinitionOf<'linear'>;

export const linear = (prime: number, vectors: Linear['vectors']): Linear => ({ kind: 'linear', prime, vectors });

type Vector = readonly number[];

/** Gaussian elimination, a vector at a time. */
class Echelon {
  readonly pivots: { readonly vector: Vector; readonly lead: number }[] = [];

  constructor(private readonly prime: number) {}

  /** What is left of a vector outside the span of the pivots. */
  rest(vector: Vector): number[] {
    const rest = vector.slice();
    for (const pivot of this.pivots) eliminate(rest, pivot.vector, pivot.lead, this.prime);
    return rest;
  }

  add(vector: Vector): boolean {
    const rest = this.rest(vector);
    const lead = leadOf(rest);
    if (lead >= 0) this.pivots.push({ vector: normalised(rest, this.prime), lead });
    return lead >= 0;
  }
}

const copyKeys = remembered(({ prime, vectors }: Linear) => vectors.map((vector) => normalised(vector, prime).join()));

/** The same matroid by vectors as long as its rank. The places where a basis leads determine all others. */
const shortened = remembered((definition: Linear): readonly Vector[] => {
  const { prime, vectors } = definition;
  const keys = copyKeys(definition);
  const echelon = new Echelon(prime);
  for (const [first] of groupBy(keys.keys(), (item) => keys[item])) echelon.add(vectors[first]);
  if (echelon.pivots.length === vectors[0]?.length) return vectors;
  return vectors.map((vector) => echelon.pivots.map(({ lead }) => vector[lead]));
});

function emptyBasis(definition: Linear): IndependentSet {
  const vectors = shortened(definition);
  const echelon = new Echelon(definition.prime);
  return {
    add: (item) => echelon.pivots.length < vectors[item].length && echelon.add(vectors[item]),
    remove: () => echelon.pivots.pop(),
  };
}

/** `columns[j]` holds item j's coefficients in the base, up to a factor. A replacement is a pivot. */
const tableau = (prime: number, base: readonly number[], columns: readonly Vector[]): Circuits => ({
  of: (item) => base.filter((_, place) => columns[item][place] !== 0),
  after(leaves, enters) {
    const place = base.indexOf(leaves);
    const entering = columns[enters];
    // Up to a factor, a column keeps its entry at `place`, and loses that many of `entering` elsewhere.
    const pivoted = (column: Vector): Vector =>
      column.map((entry, at) =>
        at === place
          ? entry
          : (times(entry, entering[place], prime) + times(prime - column[place], entering[at], prime)) % prime,
      );
    return tableau(
      prime,
      base.with(place, enters),
      columns.map((column) => (column[place] === 0 ? column : pivoted(column))),
    );
  },
});

/** Each vector of the set gets a coordinate of its own, in which elimination leaves its coefficient. */
function dependenciesIn(definition: Linear, independent: readonly number[]): Circuits {
  const vectors = shortened(definition);
  const echelon = new Echelon(definition.prime);
  for (const item of independent) echelon.add(vectors[item].concat(independent.map((own) => Number(own === item))));
  const zeros = repeat(independent.length, 0);
  const columns = vectors.map((vector) => echelon.rest(vector.concat(zeros)).slice(vector.length));
  return tableau(definition.prime, independent, columns);
}

/** The items are vectors of residues modulo a prime, and a set is independent when they are linearly so. */
export const linearKind: Kind<Linear> = {
  itemCount: ({ vectors }) => vectors.length,
  emptySet: emptyBasis,
  flats: (definition) => searchFlats(emptyBasis(definition), copyKeys(definition)),
  unlisted: { copyKeys, circuitsIn: dependenciesIn },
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
