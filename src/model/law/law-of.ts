import type { Problem } from '../instances/problem.js';
import { BatchLaw, byBatch } from './batch-law.js';
import type { Law } from './law.js';
import { ProductLaw } from './product-law.js';
import { StatedLaw } from './stated-law.js';

/** The one place that decides how a problem's active set is drawn. It takes time linear in the problem, so keep the result. */
export function lawOf(problem: Problem): Law {
  const { instance, support, statedLaw } = problem;
  if (statedLaw) return new StatedLaw(statedLaw);
  const batches = instance.batches && byBatch(instance, support);
  return batches && batches.length < support.length ? new BatchLaw(problem, batches) : new ProductLaw(problem);
}
