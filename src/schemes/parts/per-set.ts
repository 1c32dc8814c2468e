import type { ActiveSet } from '../plugin/scheme.js';

const MOST_REMEMBERED_ITEMS = 12;

/** Remembers work that depends on a set alone, where the sets are few. Enumeration and sampling both repeat them. */
export function perSet<T>(n: number, compute: (items: ActiveSet) => T): (items: ActiveSet) => T {
  if (n > MOST_REMEMBERED_ITEMS) return compute;
  const known = new Map<number, T>();
  return (items) => {
    const mask = items.reduce((bits, item) => bits | (1 << item), 0);
    let value = known.get(mask);
    if (value === undefined) {
      value = compute(items);
      known.set(mask, value);
    }
    return value;
  };
}
