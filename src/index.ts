// The library. What is exported here is public, and docs/reference/library.md describes it; other modules are not.
// Functions come through library/, which checks their arguments.

export type { Verdict } from './checks/verdict.js';
export { CATALOGUE } from './claims/registry.js';
export { InputError } from './errors.js';
export type { Counterexample } from './evidence/counterexample.js';
export type { InstanceFile } from './families/instance-file.js';
export type { Family, Hypergraph, Instance, Knapsack, Matroid, Relaxation } from './instances/model.js';
export type { Problem } from './instances/problem.js';
export * from './library/functions.js';
export type { Numeric } from './library/kinds.js';
export { coverage, cut, facilityLocation } from './library/set-functions.js';
export type { Figure } from './math/figure.js';
export type { Rational } from './math/rational.js';
export type { Check, Claim, ClaimCase } from './plugin/claim.js';
export type { OnlineScheme, SchemeDefinition } from './plugin/definition.js';
export type { Property, Scheme } from './plugin/scheme.js';
export type { Membership } from './polytope/membership.js';
export type { Random } from './random/random.js';
export type { SetFunction } from './rounding/objectives.js';
export { Refutation } from './run/assertions.js';
export type { CheckOptions } from './run/check.js';
export type { HardestOptions } from './run/hardest.js';
export type { MaximiseOptions, MaximiseResult } from './run/maximise/maximise.js';
export type { CheckResult, PropertyResult } from './run/result.js';
export type { SearchOptions } from './run/search.js';
export type { SearchResult } from './run/search-state.js';
export type { TuneOptions, TuneResult } from './run/tune.js';
export { BUILT_IN_SCHEMES } from './schemes/registry.js';
