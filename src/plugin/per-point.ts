/** Remembers work that depends on the instance and x, for a claim that is asked item by item. */
export function perPoint<I extends object, T>(
  compute: (instance: I, x: readonly number[]) => T,
): (instance: I, x: readonly number[]) => T {
  const known = new WeakMap<readonly number[], { instance: I; value: T }>();
  return (instance, x) => {
    let entry = known.get(x);
    if (entry?.instance !== instance) {
      entry = { instance, value: compute(instance, x) };
      known.set(x, entry);
    }
    return entry.value;
  };
}
