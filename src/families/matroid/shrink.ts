import type { MatroidDefinition } from '../../instances/model.js';
import { attributesOf } from '../../instances/packing-system.js';
import { createProblem, type Problem } from '../../instances/problem.js';
import { scaleInto } from '../../instances/repair.js';
import type { Candidate } from '../family.js';
import { alike } from './classical.js';
import { laminar } from './kinds/laminar.js';
import { type MatroidView, matroid } from './view.js';

/** Matroids on the same items that are apt to have fewer rows. */
function* plainer({ definition, kind, n, rank, columns }: MatroidView): Generator<MatroidDefinition> {
  yield alike(kind, n, 1);
  const whole = rank([...columns.keys()]);
  if (whole > 1 && whole === n - 1) yield alike(kind, n, whole);
  if (definition.kind === 'laminar')
    for (const set of definition.sets.keys()) yield laminar(n, definition.sets.toSpliced(set, 1));
}

/** Contractions, and plainer matroids of the same kind. Deletions are common to all families. */
export function* simplerMatroids({ instance: given, exactX, support }: Problem): Generator<Candidate> {
  const instance = given as MatroidView;
  // Contracting an item of x = 1 leaves the rest of x in P. Any other may need it scaled down.
  for (const item of instance.n > 1 ? support.toSorted((left, right) => exactX[right].compare(exactX[left])) : []) {
    const minor = instance.contractedAt(item);
    if (!minor) continue;
    const x = scaleInto(minor, exactX.toSpliced(item, 1), 'natural');
    yield { problem: createProblem(minor, x), kept: [...exactX.keys()].toSpliced(item, 1) };
  }
  for (const definition of plainer(instance)) {
    const plain = matroid(definition, attributesOf(instance));
    yield { problem: createProblem(plain, scaleInto(plain, exactX, 'natural')) };
  }
}
