/**
 * What a guarantee on value is measured against. `lp`: v·x. `prophet`: the expected value of the best feasible subset of
 * the active set. `submodular`: E f(R(x)), for every monotone submodular f with f(∅) = 0.
 */
export const BENCHMARKS = ['lp', 'prophet', 'submodular'] as const;

export type Benchmark = (typeof BENCHMARKS)[number];
