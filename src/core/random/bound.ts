import type { Random } from './random.js';

const METHODS = ['bernoulli', 'integer', 'pick', 'shuffle', 'race', 'poisson', 'positivePoisson', 'uniform'] as const;

/** The same source, with methods that still work once they are taken off it. */
export function withBoundMethods<R extends Random>(random: R): R {
  return Object.assign(random, Object.fromEntries(METHODS.map((name) => [name, random[name].bind(random)])));
}

/**
 * The `random` that users' code gets: plain functions that pass each draw on to `source`, and show nothing else of it.
 * A chance that misses [0, 1] by no more than `slack` is taken as the nearer end.
 */
export class Relay {
  source!: Random;
  readonly random: Random;

  constructor(slack: number) {
    this.random = {
      bernoulli: (p) => this.source.bernoulli(p > 1 && p <= 1 + slack ? 1 : p < 0 && p >= -slack ? 0 : p),
      integer: (n) => this.source.integer(n),
      pick: (weights) => this.source.pick(weights),
      shuffle: (items) => this.source.shuffle(items),
      race: (rates) => this.source.race(rates),
      poisson: (mean) => this.source.poisson(mean),
      positivePoisson: (mean) => this.source.positivePoisson(mean),
      uniform: () => this.source.uniform(),
    };
  }
}
