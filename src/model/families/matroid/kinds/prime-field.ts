/** Up to this, `times` is exact in doubles. */
export const LARGEST_PRIME = 2 ** 31 - 1;

export function leastFactor(number: number): number {
  for (let factor = 2; factor * factor <= number; factor++) if (number % factor === 0) return factor;
  return number;
}

/** A product of residues. Past 2^53 it is taken in two halves. */
export const times = (left: number, right: number, prime: number): number =>
  prime < 2 ** 26
    ? (left * right) % prime
    : (((left * (right >>> 16)) % prime) * 2 ** 16 + left * (right & 0xffff)) % prime;

/** By Euclid's algorithm, of a residue that is not 0. */
function inverse(residue: number, prime: number): number {
  let [rest, nextRest, factor, nextFactor] = [prime, residue, 0, 1];
  while (nextRest > 0) {
    const quotient = Math.floor(rest / nextRest);
    [rest, nextRest] = [nextRest, rest - quotient * nextRest];
    [factor, nextFactor] = [nextFactor, factor - quotient * nextFactor];
  }
  return (factor + prime) % prime;
}

export const leadOf = (vector: readonly number[]): number => vector.findIndex((entry) => entry !== 0);

/** The multiple of a vector whose first entry other than 0 is 1. */
export function normalised(vector: readonly number[], prime: number): readonly number[] {
  const lead = vector[leadOf(vector)] ?? 1;
  if (lead === 1) return vector;
  const factor = inverse(lead, prime);
  return vector.map((entry) => times(entry, factor, prime));
}

/** Makes the vector 0 at `lead`, in place, by subtracting a multiple of a normalised one that leads there. */
export function eliminate(vector: number[], pivot: readonly number[], lead: number, prime: number): number[] {
  const factor = prime - vector[lead];
  if (factor === prime) return vector;
  for (let place = lead; place < vector.length; place++)
    if (pivot[place] !== 0) vector[place] = (vector[place] + times(factor, pivot[place], prime)) % prime;
  return vector;
}
