import fc from 'fast-check';
import { generate } from '../families/common/drafts.js';
import { type Applicability, type Limits, type Space, spaceOf } from '../families/common/space.js';
import type { Problem } from '../instances/problem.js';
import { Sampler } from '../random/sampler.js';
import { smallerProblems } from '../shrink/passes.js';

/** A generated problem, with the kind of structure that was asked for. */
export interface Case extends Problem {
  readonly shape?: string;
}

export class EmptyDomain extends Error {
  constructor() {
    super('domain.accepts rejected every generated instance; loosen it, or give one with --instance');
  }
}

/** Shrinks by the problem's own structure, with no context, so that a user's examples shrink too. */
class ProblemArbitrary extends fc.Arbitrary<Case> {
  constructor(private readonly space: Space) {
    super();
  }

  generate(source: fc.Random): fc.Value<Case> {
    const generated = generate(this.space, new Sampler(`${source.nextInt()}/${source.nextInt()}`));
    if (!generated) throw new EmptyDomain();
    return new fc.Value({ ...generated.problem, shape: generated.shape }, undefined);
  }

  canShrinkWithoutContext(value: unknown): value is Case {
    return typeof value === 'object' && value !== null && 'exactX' in value && this.space.accepts(value as Problem);
  }

  shrink(value: Case): fc.Stream<fc.Value<Case>> {
    return fc.stream(smallerProblems(this.space, value)).map(({ problem }) => new fc.Value(problem, undefined));
  }
}

/** Problems of a family, or of a scheme's domain, each with x in its relaxation. */
export const problems = (subject: Applicability, limits?: Limits): fc.Arbitrary<Case> =>
  new ProblemArbitrary(spaceOf(subject, limits));

/** The values of an arbitrary for a seed that is any text. */
export const sampleCases = <T>(arbitrary: fc.Arbitrary<T>, seed: string, count: number): T[] =>
  fc.sample(arbitrary, { seed: new Sampler(seed).integer(2 ** 31), numRuns: count });
