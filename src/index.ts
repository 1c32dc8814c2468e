// The library. What is exported here is public, and docs/library.md describes it; other modules are not.

export { correlationGap } from './bounds/correlation-gap.js';
export { integralityGap } from './bounds/integrality-gap.js';
export { F, G } from './bounds/limit-functions.js';
export { optimalBalance } from './bounds/optimal.js';
export type { Verdict } from './checks/verdict.js';
export { CATALOGUE } from './claims/registry.js';
export { InputError } from './errors.js';
export type { Counterexample } from './evidence/counterexample.js';
export { verifyCounterexample } from './evidence/verifier/verify.js';
export { type InstanceFile, toInstanceFile } from './families/instance-file.js';
export { namedProblem } from './families/named.js';
export { parseInstance, readInstance } from './formats/read.js';
export { problems } from './generate/problems.js';
export type { Family, Hypergraph, Instance, Knapsack, Matroid, Relaxation } from './instances/model.js';
export type { Problem } from './instances/problem.js';
export type { Figure } from './math/figure.js';
export { parseRational, type Rational } from './math/rational.js';
export { type Check, type Claim, type ClaimCase, defineClaim } from './plugin/claim.js';
export type { OnlineScheme, SchemeDefinition } from './plugin/definition.js';
export { defineScheme } from './plugin/definition.js';
export type { Property, Scheme } from './plugin/scheme.js';
export { type Membership, membership } from './polytope/membership.js';
export { problemFrom, withPoint } from './polytope/point-source.js';
export { enumerate } from './random/enumerator.js';
export type { Random } from './random/random.js';
export { seeded } from './random/sampler.js';
export { coverage, cut, facilityLocation, type SetFunction } from './rounding/objectives.js';
export { continuousGreedy, multilinearExtension, prune } from './rounding/submodular.js';
export { expectBalanced, expectFeasible, expectMonotone, Refutation, savingFindings } from './run/assertions.js';
export { audit } from './run/audit.js';
export { type CheckOptions, check } from './run/check.js';
export { evaluate } from './run/evaluate.js';
export { schemeNamed } from './run/load-scheme.js';
export { replay } from './run/replay.js';
export type { CheckResult, PropertyResult } from './run/result.js';
export { guardedRound as round } from './run/round.js';
export { type SearchOptions, search } from './run/search.js';
export type { SearchResult } from './run/search-state.js';
export { type TuneOptions, type TuneResult, tune } from './run/tune.js';
export {
  publicIntersectRows as intersectRows,
  publicMixture as mixture,
  publicPointToSet as pointToSet,
  publicRestrictTo as restrictTo,
  publicThinning as thinning,
} from './schemes/combinators/public.js';
export { BUILT_IN_SCHEMES } from './schemes/registry.js';
export { coloringScheme } from './schemes/thesis/packing-coloring.js';
