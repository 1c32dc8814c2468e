import type { Problem } from '../instances/problem.js';
import type { Law } from './law.js';
import { ProductLaw } from './product-law.js';
import { StatedLaw } from './stated-law.js';

/** The one place that decides how a problem's active set is drawn. It takes time linear in the problem, so keep the result. */
export const lawOf = (problem: Problem): Law =>
  problem.statedLaw ? new StatedLaw(problem.statedLaw) : new ProductLaw(problem);
