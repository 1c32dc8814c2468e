import { at, InputError } from '../core/errors.js';
import type { Content } from '../model/families/input/source.js';
import type { Relaxation } from '../model/instances/model.js';
import { assertInside, createProblem, type Problem } from '../model/instances/problem.js';
import { uniformPoint } from '../model/instances/repair.js';
import type { SolveOptions } from '../model/polytope/highs.js';
import { lpOptimum } from '../model/polytope/relaxation.js';
import { readInstanceDocument } from './json.js';
import { readPoint } from './read.js';

/** The time limit came before there was any answer. */
export class OutOfTime extends Error {
  override readonly name = 'OutOfTime';
}

export interface PointOptions extends SolveOptions {
  /** `lp`, `uniform` or a file's path. By default the instance's own x, and without one the LP optimum. */
  readonly x?: string;
  readonly relaxation?: Relaxation;
}

/** An instance that was read, with the point that the options choose. The point is checked to lie in the relaxation. */
export function withPoint(
  { instance, x: own, statedLaw }: Content,
  { x: choice, relaxation = 'natural', ...solving }: PointOptions = {},
): Problem {
  if (statedLaw && choice !== undefined) throw new InputError(`--x ${choice} does not apply: the file's law sets x`);
  if (choice === 'uniform') return createProblem(instance, uniformPoint(instance, relaxation));
  const x = choice === undefined ? own : choice === 'lp' ? undefined : readPoint(choice);
  if (!x) {
    const optimum = lpOptimum(instance, relaxation, solving);
    if (optimum.solved) return createProblem(instance, optimum.x);
    throw new OutOfTime(`--time ran out while solving the LP on ${instance.n} items; allow more, or use --x uniform`);
  }
  if (x.length !== instance.n) throw new InputError(`${choice} has ${x.length} numbers for ${instance.n} items`);
  const problem = createProblem(instance, x);
  if (choice) at(choice, () => assertInside(problem, relaxation));
  else assertInside(problem, relaxation);
  return statedLaw ? { ...problem, statedLaw } : problem;
}

/** A problem from an object with the fields of an instance file. */
export const problemFrom = (document: object, options?: PointOptions): Problem =>
  withPoint(readInstanceDocument(document, [], {}), options);
