import fc from 'fast-check';
import { examine } from '../checks/examine.js';
import { propertyOf } from '../checks/witness.js';
import { problemsIn } from '../generate/problems.js';
import type { Problem } from '../instances/problem.js';
import { admits, spaceOf } from '../plugin/domain.js';
import type { Property, Scheme } from '../plugin/scheme.js';
import { relaxationOf } from '../plugin/scheme.js';
import { guided } from '../search/certainty.js';
import type { Objective } from '../search/objective.js';
import { SchemeObjective } from '../search/scheme-objective.js';
import type { ObjectiveOptions, Target } from '../search/target.js';

const undeclaredSchemes = new WeakMap<Scheme, Scheme>();

/** One copy serves every climb, as each new one would have V8 compile the climb again. */
function undeclared(scheme: Scheme): Scheme {
  const copy = undeclaredSchemes.get(scheme) ?? { ...scheme, marginals: undefined, structure: undefined };
  undeclaredSchemes.set(scheme, copy);
  return copy;
}

/** What a scheme declares that a climb could use. */
export interface Declares {
  readonly closedForm: boolean;
  readonly structure: boolean;
}

export const declaredBy = ({ marginals, structure }: Scheme): Declares => ({
  closedForm: marginals !== undefined,
  structure: Boolean(structure?.local || structure?.symmetric),
});

export function schemeTarget(scheme: Scheme, property: Property): Target {
  const objective = ({
    seed,
    limits,
    usesDeclarations = true,
    guide,
    near,
    isFocused,
  }: ObjectiveOptions): Objective => {
    const subject = usesDeclarations ? scheme : undeclared(scheme);
    const own = new SchemeObjective(
      subject,
      near?.witness ? propertyOf(near.witness) : property,
      seed,
      spaceOf(scheme, limits),
      isFocused,
    );
    return guide ? guided(own, subject, guide) : own;
  };
  return {
    property,
    relaxation: relaxationOf(scheme),
    scheme,
    cases: (limits) => fc.record({ problem: problemsIn(spaceOf(scheme, limits)) }),
    admits: (problem) =>
      problem.instance.family === scheme.family && problem.support.length > 0 && admits(scheme, problem),
    examine: ({ problem }, settings, audited) =>
      examine({ ...settings, scheme, problem: problem as Problem }, property, audited),
    objective,
    score: (near, seed, work, allowance) =>
      objective({ seed, limits: {}, near }).score(near.problem as Problem, work, allowance, near.witness),
  };
}
