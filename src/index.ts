// The library. What is exported here is public, and docs/reference/library.md describes it; other modules are not.
// Functions come through library/, which checks their arguments.

export * from './api/library/functions.js';
export { coverage, cut, facilityLocation } from './api/library/set-functions.js';
export type { Numeric } from './api/options/kinds.js';
export { CATALOGUE } from './checks/claims/registry.js';
export type { Verdict } from './checks/verdict.js';
export { InputError } from './core/errors.js';
export type { Figure } from './core/math/figure.js';
export type { Rational } from './core/math/rational.js';
export type { Random } from './core/random/random.js';
export type { Counterexample } from './evidence/counterexample.js';
export type { SetFunction } from './measure/rounding/objectives.js';
export type { InstanceFile } from './model/families/instance-file.js';
export type { Membership } from './model/instances/constraint.js';
export type {
  Family,
  Hypergraph,
  Instance,
  Intersection,
  Knapsack,
  Matroid,
  Relaxation,
} from './model/instances/model.js';
export type { Problem } from './model/instances/problem.js';
export { Refutation } from './run/commands/assertions.js';
export type { CheckOptions } from './run/commands/check.js';
export type { HardestOptions } from './run/commands/hardest.js';
export type { MaximiseOptions, MaximiseResult } from './run/commands/maximise/maximise.js';
export type { CheckResult, PropertyResult } from './run/commands/result.js';
export type { SearchOptions } from './run/commands/search.js';
export type { SearchResult } from './run/commands/search-state.js';
export type { TuneOptions, TuneResult } from './run/commands/tune.js';
export type { Check, Claim, ClaimCase } from './schemes/plugin/claim.js';
export type { OnlineScheme, SchemeDefinition } from './schemes/plugin/definition.js';
export type { Property, Scheme } from './schemes/plugin/scheme.js';
export { BUILT_IN_SCHEMES } from './schemes/registry.js';
