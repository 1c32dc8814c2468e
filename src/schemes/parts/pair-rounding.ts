import type { Random } from '../../core/random/random.js';

export interface NearlyWhole {
  /** The items at 1. */
  readonly whole: number[];
  /** The one item that is still fractional, if any is. */
  readonly last?: { readonly item: number; readonly share: number };
}

/**
 * Pivotal sampling: shift weight between two fractional items until one of them is 0 or 1, in a direction chosen so
 * that each keeps its mean. Σ weight·share never changes, and at most one item stays fractional.
 */
export function roundPairs(
  items: readonly number[],
  shareOf: (item: number) => number,
  weights: readonly number[],
  random: Random,
): NearlyWhole {
  type Share = { item: number; share: number };
  const movable = (from: Share, to: Share): number =>
    Math.min(weights[from.item] * from.share, weights[to.item] * (1 - to.share));
  const move = (from: Share, to: Share, amount: number): void => {
    // The end that is reached is set exactly, so that each move settles an item.
    from.share = amount === weights[from.item] * from.share ? 0 : from.share - amount / weights[from.item];
    to.share = amount === weights[to.item] * (1 - to.share) ? 1 : to.share + amount / weights[to.item];
  };
  const isFractional = ({ share }: Share): boolean => share > 0 && share < 1;

  const whole: number[] = [];
  let last: Share | undefined;
  for (const item of items) {
    const next = { item, share: shareOf(item) };
    // An item that weighs nothing needs no partner.
    if (weights[item] * next.share * (1 - next.share) === 0) {
      if (random.bernoulli(next.share)) whole.push(item);
    } else if (!last) last = next;
    else {
      const pair = [last, next];
      const [forth, back] = [movable(last, next), movable(next, last)];
      if (random.bernoulli(back / (forth + back))) move(last, next, forth);
      else move(next, last, back);
      for (const part of pair) if (part.share >= 1) whole.push(part.item);
      last = pair.find(isFractional);
    }
  }
  return { whole, last };
}
