import { demand } from './demand.js';
import type { MatroidRecord } from './shapes.js';

/** An independent set. Given another item it returns the larger set, or undefined if that is dependent. */
export type Independent = (item: number) => Independent | undefined;

/** The empty set, and for each item a text that only its copies share. */
export interface Independence {
  readonly empty: Independent;
  readonly keys: readonly string[];
}

/** Each item's vertices or slots. */
type Lists = readonly (readonly string[])[];

const listKeys = (lists: Lists): string[] => lists.map((list) => JSON.stringify([...new Set(list)].sort()));

export function forests(edges: Lists): Independence {
  demand(
    edges.every(({ length }) => length === 2),
    'an edge does not have two ends',
  );
  const forest =
    (treeOf: (vertex: string) => string): Independent =>
    (edge) => {
      const [one, other] = edges[edge].map(treeOf);
      if (one === other) return undefined;
      return forest((vertex) => {
        const tree = treeOf(vertex);
        return tree === one ? other : tree;
      });
    };
  return { empty: forest((vertex) => vertex), keys: listKeys(edges) };
}

export function matchings(slots: Lists): Independence {
  const matching =
    (holders: ReadonlyMap<string, number>): Independent =>
    (newcomer) => {
      const [next, tried] = [new Map(holders), new Set<string>()];
      const seat = (item: number): boolean =>
        slots[item].some((slot) => {
          if (tried.has(slot)) return false;
          tried.add(slot);
          const holder = next.get(slot);
          if (holder !== undefined && !seat(holder)) return false;
          next.set(slot, item);
          return true;
        });
      return seat(newcomer) ? matching(next) : undefined;
    };
  return { empty: matching(new Map()), keys: listKeys(slots) };
}

export function independentVectors({ prime, vectors: given }: NonNullable<MatroidRecord['linear']>): Independence {
  for (let factor = 2; factor * factor <= prime; factor++) demand(prime % factor !== 0, `${prime} is not prime`);
  demand(
    given.every(({ length }) => length === given[0].length),
    'the vectors differ in length',
  );
  const modulus = BigInt(prime);
  const residue = (value: bigint): bigint => ((value % modulus) + modulus) % modulus;
  const power = (base: bigint, exponent: bigint): bigint =>
    exponent === 0n ? 1n : residue(power(residue(base * base), exponent / 2n) * (exponent % 2n ? base : 1n));
  const vectors = given.map((vector) => vector.map((entry) => residue(BigInt(entry))));
  const basis =
    (reduce: (item: number) => readonly bigint[]): Independent =>
    (item) => {
      const pivot = reduce(item);
      const lead = pivot.findIndex(Boolean);
      if (lead < 0) return undefined;
      const known = new Map<number, readonly bigint[]>();
      return basis((other) => {
        const vector = reduce(other);
        if (vector[lead] === 0n) return vector;
        const reduced =
          known.get(other) ?? vector.map((entry, place) => residue(entry * pivot[lead] - pivot[place] * vector[lead]));
        known.set(other, reduced);
        return reduced;
      });
    };
  // By Fermat's little theorem, this scales each vector's first entry other than 0 to 1.
  const keys = vectors.map((vector) => {
    const inverse = power(vector.find(Boolean) ?? 1n, modulus - 2n);
    return vector.map((entry) => residue(entry * inverse)).join();
  });
  return { empty: basis((item) => vectors[item]), keys };
}
