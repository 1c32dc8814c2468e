/** A scheme's only source of chance. The harness samples it or enumerates it. */
export interface Random {
  /** True with chance `p`. */
  bernoulli(p: number): boolean;
  /** One of 0, ..., n − 1, each alike. */
  integer(n: number): number;
  /** An index, with chance in proportion to its weight. */
  pick(weights: readonly number[]): number;
  /** A new array in uniformly random order. */
  shuffle<T>(items: Iterable<T>): T[];
  /** The indices in the order in which exponential clocks of these rates ring. Rate 0 comes last, by index. */
  race(rates: readonly number[]): number[];
  poisson(mean: number): number;
  /** Poisson, given that it is at least 1. */
  positivePoisson(mean: number): number;
  /** A real in (0, 1). It cannot be enumerated, so the harness samples a scheme that calls it. */
  uniform(): number;
}

export const choose = <T>(random: Random, options: readonly T[]): T => options[random.integer(options.length)];

/** An integer from `least` to `most`, both included. */
export const between = (random: Random, least: number, most: number): number =>
  least + random.integer(most - least + 1);

/** One of the options, each with chance in proportion to its weight. */
export const weighted = <T>(random: Random, options: readonly (readonly [number, T])[]): T =>
  options[random.pick(options.map(([weight]) => weight))][1];
