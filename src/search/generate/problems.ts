import fc from 'fast-check';
import { Sampler } from '../../core/random/sampler.js';
import { drawMany } from '../../model/families/common/arbitraries.js';
import type { Generated } from '../../model/families/common/drafts.js';
import { generated } from '../../model/families/common/drafts.js';
import type { Limits, Space } from '../../model/families/common/space.js';
import type { Problem } from '../../model/instances/problem.js';
import { admitDomain, admitScheme } from '../../schemes/plugin/admit.js';
import type { SchemeDefinition } from '../../schemes/plugin/definition.js';
import type { Applicability } from '../../schemes/plugin/domain.js';
import { spaceOf } from '../../schemes/plugin/domain.js';
import { constraintsIn } from '../../schemes/plugin/domain-shape.js';
import { smallerProblems } from '../shrink/passes.js';

/** A generated problem, with the kind of structure that was asked for. */
export interface GeneratedProblem extends Problem {
  readonly shape?: string;
}

export class EmptyDomain extends Error {
  constructor() {
    super('domain.accepts rejected every generated instance; loosen it, or give one with --instance');
  }
}

/** Shrinks by the problem's own structure, with no context, so that a user's examples shrink too. */
class ProblemArbitrary extends fc.Arbitrary<GeneratedProblem> {
  private readonly inner: fc.Arbitrary<Generated | undefined>;

  constructor(private readonly space: Space) {
    super();
    this.inner = generated(space);
  }

  generate(source: fc.Random): fc.Value<GeneratedProblem> {
    const { value } = this.inner.generate(source, undefined);
    if (!value) throw new EmptyDomain();
    return new fc.Value({ ...value.problem, shape: value.shape }, undefined);
  }

  canShrinkWithoutContext(value: unknown): value is GeneratedProblem {
    return typeof value === 'object' && value !== null && 'exactX' in value && this.space.accepts(value as Problem);
  }

  shrink(value: GeneratedProblem): fc.Stream<fc.Value<GeneratedProblem>> {
    return fc.stream(smallerProblems(this.space, value)).map(({ problem }) => new fc.Value(problem, undefined));
  }
}

const USUAL_CONSTRAINTS = [{ family: 'matroid' }, { family: 'knapsack' }] as const;

/** Problems of a family, or of a scheme's domain, each with x in its relaxation. A bare intersection has the usual constraints. */
export const problems = (subject: Applicability, limits?: Limits): fc.Arbitrary<GeneratedProblem> =>
  new ProblemArbitrary(
    spaceOf(
      'prepare' in subject || 'online' in subject
        ? admitScheme(subject as SchemeDefinition)
        : {
            ...subject,
            domain: admitDomain(
              subject.family === 'intersection'
                ? { ...subject, constraints: constraintsIn(subject) ?? USUAL_CONSTRAINTS }
                : subject,
            ),
          },
      limits,
    ),
  );

export const problemsIn = (space: Space): fc.Arbitrary<GeneratedProblem> => new ProblemArbitrary(space);

/** The values of an arbitrary for a seed that is any text. */
export const sampleCases = <T>(arbitrary: fc.Arbitrary<T>, seed: string, count: number): T[] =>
  drawMany(arbitrary, new Sampler(seed), count);
