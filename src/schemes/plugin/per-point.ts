/** A WeakMap carries its values through a collection even once their keys are gone, so many small ones are dear. */
const SMALL = { items: 64, mostKept: 8 };

/** Remembers work that depends on the instance and x, for a claim that is asked item by item. */
export function perPoint<I extends object, T>(
  compute: (instance: I, x: readonly number[]) => T,
): (instance: I, x: readonly number[]) => T {
  const large = new WeakMap<readonly number[], { instance: I; value: T }>();
  let small = new Map<readonly number[], { instance: I; value: T }>();
  return (instance, x) => {
    const isLarge = x.length > SMALL.items;
    let entry = (isLarge ? large : small).get(x);
    if (entry?.instance !== instance) {
      entry = { instance, value: compute(instance, x) };
      if (small.size === SMALL.mostKept) small = new Map();
      (isLarge ? large : small).set(x, entry);
    }
    return entry.value;
  };
}
