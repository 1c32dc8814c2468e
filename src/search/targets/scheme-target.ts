import fc from 'fast-check';
import { examine } from '../../checks/examine.js';
import { definitionOf, propertyOf } from '../../checks/registry.js';
import type { Problem } from '../../model/instances/problem.js';
import { admits } from '../../schemes/plugin/domain.js';
import type { Property, Scheme } from '../../schemes/plugin/scheme.js';
import { relaxationOf } from '../../schemes/plugin/scheme.js';
import { guided } from '../certainty.js';
import { problemsIn } from '../generate/problems.js';
import type { Objective } from '../objective.js';
import { SchemeObjective } from '../scheme-objective.js';
import type { ObjectiveOptions, Target } from '../target.js';

const undeclared = (scheme: Scheme): Scheme => ({ ...scheme, marginals: undefined, structure: undefined });

export function schemeTarget(scheme: Scheme, property: Property): Target {
  const objective = ({ seed, limits, reads, follows, near, isFocused }: ObjectiveOptions): Objective => {
    const subject = reads === 'code' ? undeclared(scheme) : scheme;
    const definition = definitionOf(near?.witness ? propertyOf(near.witness) : property);
    const own = new SchemeObjective(subject, definition, seed, definition.space(scheme, limits), isFocused);
    return follows === 'certainty' ? guided(own, subject) : own;
  };
  return {
    property,
    relaxation: relaxationOf(scheme),
    scheme,
    cases: (limits) => fc.record({ problem: problemsIn(definitionOf(property).space(scheme, limits)) }),
    admits: (problem) =>
      problem.instance.family === scheme.family && problem.support.length > 0 && admits(scheme, problem),
    examine: ({ problem }, settings, audited) =>
      examine({ ...settings, scheme, problem: problem as Problem }, property, audited),
    objective,
    score: (near, seed, work, allowance) =>
      objective({ seed, limits: {}, near }).score(near.problem as Problem, work, allowance, near.witness),
  };
}
