import { at, InputError } from '../core/errors.js';
import type { Content } from '../model/families/input/source.js';
import type { Relaxation } from '../model/instances/model.js';
import { assertInside, createProblem, type Problem } from '../model/instances/problem.js';
import { uniformPoint } from '../model/instances/repair.js';
import { withinTolerance } from '../model/instances/solver-point.js';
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
  onNote?(note: string): void;
}

/** An instance that was read, with the point that the options choose, which may lie outside the relaxation. */
export function withAnyPoint(
  { instance, x: own, statedLaw }: Content,
  { x: choice, relaxation = 'natural', ...solving }: PointOptions = {},
): { problem: Problem; isGiven: boolean } {
  if (statedLaw && choice !== undefined) throw new InputError(`--x ${choice} does not apply: the file's law sets x`);
  if (choice === 'uniform')
    return { problem: createProblem(instance, uniformPoint(instance, relaxation)), isGiven: false };
  const x = choice === undefined ? own : choice === 'lp' ? undefined : readPoint(choice);
  if (!x) {
    const optimum = lpOptimum(instance, relaxation, solving);
    if (optimum.solved) return { problem: createProblem(instance, optimum.x), isGiven: false };
    throw new OutOfTime(`--time ran out while solving the LP on ${instance.n} items; allow more, or use --x uniform`);
  }
  if (x.length !== instance.n) throw new InputError(`${choice} has ${x.length} numbers for ${instance.n} items`);
  const problem = { ...createProblem(instance, x), ...(statedLaw && { statedLaw }) };
  return { problem: withinTolerance(problem, relaxation), isGiven: true };
}

/** The same, with a point that was given checked to lie in the relaxation. */
export function withPoint(content: Content, options: PointOptions = {}): Problem {
  const { problem, isGiven } = withAnyPoint(content, options);
  const check = (): void => assertInside(problem, options.relaxation);
  if (isGiven && options.x) at(options.x, check);
  else if (isGiven) check();
  return problem;
}

/** A problem from an object with the fields of an instance file. */
export const problemFrom = (document: object, options?: PointOptions): Problem =>
  withPoint(readInstanceDocument(document, [], {}), options);
