import type { Problem } from '../instances/problem.js';
import type { Allowance } from '../math/allowance.js';
import { type MixtureHint, mixtureHint } from './best-mixture.js';
import { offlinePolicies } from './offline-policies.js';

export { feasibleSets } from './offline-policies.js';

export const optimumByLp = (problem: Problem, _: Uint8Array, allowance: Allowance): MixtureHint =>
  mixtureHint(offlinePolicies(problem), allowance);
