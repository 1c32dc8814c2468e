import { range } from '../../../core/math/arrays.js';
import type { MatroidDefinition } from '../../instances/model.js';
import { attributesOf } from '../../instances/packing-system.js';
import { createProblem, type Problem, restrictProblem } from '../../instances/problem.js';
import { scaleInto } from '../../instances/repair.js';
import type { Candidate } from '../family.js';
import { alike } from './classical.js';
import { laminar } from './kinds/laminar.js';
import { type MatroidView, matroid } from './view.js';

/** Matroids on the same items that are apt to have fewer rows. */
function* plainer({ definition, kind, n, rank }: MatroidView): Generator<MatroidDefinition> {
  yield alike(kind, n, 1);
  const whole = rank(range(n));
  if (whole > 1 && whole === n - 1) yield alike(kind, n, whole);
  if (definition.kind === 'laminar')
    for (const set of definition.sets.keys()) yield laminar(n, definition.sets.toSpliced(set, 1));
}

/** The minor with x scaled into its polytope. An item whose x falls to 0 is deleted, as it can no longer be active. */
function candidateOn(minor: MatroidView, { exactX }: Problem, items: readonly number[]): Candidate {
  const x = items.map((item) => exactX[item]);
  const problem = createProblem(minor, scaleInto(minor, x, 'natural'));
  return { problem: restrictProblem(problem, problem.support), kept: problem.support.map((place) => items[place]) };
}

/** Contractions, and plainer matroids of the same kind. Deletions are common to all families. */
export function* simplerMatroids(problem: Problem): Generator<Candidate> {
  const { x, support } = problem;
  const instance = problem.instance as MatroidView;
  const items = range(instance.n);
  // The nearer an item's x is to 1, the less its contraction scales the rest down.
  for (const item of support.toSorted((left, right) => x[right] - x[left])) {
    const minor = instance.contractedAt(item);
    if (minor) yield candidateOn(minor, problem, items.toSpliced(item, 1));
  }
  for (const definition of plainer(instance))
    yield candidateOn(matroid(definition, attributesOf(instance)), problem, items);
}
