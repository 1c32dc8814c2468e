// Problems that differ from a given one in a single constraint, by that constraint's own ways.

import type { Instance } from '../../instances/model.js';
import { createProblem, type Problem, restrictProblem, withInstance } from '../../instances/problem.js';
import { scaleInto } from '../../instances/repair.js';
import type { Candidate, Resizing, Space } from '../family.js';
import { familyOfPart } from '../single-families.js';
import { spacesOf } from './parts.js';
import { intersection } from './view.js';

const constraintsIn = ({ instance }: Problem): readonly Instance[] => instance.constraints ?? [];

/** The first constraint says which vertices there are. */
function withConstraints(problem: Problem, constraints: readonly Instance[]): Problem {
  if (constraints.every((constraint, place) => constraint === constraintsIn(problem)[place])) return problem;
  const { exactValues, names, order, batches } = problem.instance;
  const { vertexOrder } = constraints[0];
  return withInstance(problem, intersection(constraints, { exactValues, names, order, batches, vertexOrder }));
}

export function* simplerInOne(problem: Problem): Generator<Candidate> {
  for (const [place, constraint] of constraintsIn(problem).entries()) {
    for (const { problem: own, kept } of familyOfPart(constraint).simpler?.(withInstance(problem, constraint)) ?? []) {
      const rest = kept ? restrictProblem(problem, kept) : problem;
      const { instance } = withConstraints(rest, constraintsIn(rest).with(place, own.instance));
      yield { problem: createProblem(instance, scaleInto(instance, own.exactX, 'natural')), kept };
    }
  }
}

export const resizedInEach = (problem: Problem, change: Resizing): Problem =>
  withConstraints(
    problem,
    constraintsIn(problem).map(
      (own) => familyOfPart(own).resized?.(withInstance(problem, own), change).instance ?? own,
    ),
  );

/** Sizes only: items are added to all constraints at once, when a draft is made. */
export const conformedInEach = (problem: Problem, space: Space): Problem =>
  withConstraints(
    problem,
    spacesOf(space).map((own, place) => {
      const part = withInstance(problem, constraintsIn(problem)[place]);
      return own.family.conformed(part, { ...own, rank: undefined }).instance;
    }),
  );
