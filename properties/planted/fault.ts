import type { Family, Instance, Property, Scheme } from 'crs-check';

/** A scheme with one known fault. The harness sees an ordinary plug-in, and never reads `fault`. */
export type Planted<F extends Family> = Scheme<F> & {
  /** The property that fails, and the fewest items on which it can. */
  readonly fault: { readonly property: Property; readonly items: number };
};

export const planter =
  <F extends Family>(family: F) =>
  (name: string, property: Property, items: number, scheme: Omit<Scheme<F>, 'name' | 'family'>): Planted<F> => ({
    ...scheme,
    name,
    family,
    fault: { property, items },
  });

export function pointOn(n: number, active: readonly number[], share: (item: number) => number): number[] {
  const point = new Array<number>(n).fill(0);
  for (const item of active) point[item] = share(item);
  return point;
}

export const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

export function greedy(instance: Instance, order: readonly number[]): number[] {
  const kept: number[] = [];
  for (const item of order) if (instance.fits([...kept, item])) kept.push(item);
  return kept;
}
