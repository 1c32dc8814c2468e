import type { Finding } from '../checks/certificate.js';
import { examine } from '../checks/examine.js';
import { discountFor, EFFORTS, generatedEffort, type Weakest } from '../checks/trial.js';
import type { Property, Witness } from '../checks/witness.js';
import type { Limits } from '../families/common/space.js';
import type { GridCase } from '../families/family.js';
import { fromInstanceFile, type InstanceFile, toInstanceFile } from '../families/instance-file.js';
import { type Coverage, traitsOf } from '../generate/coverage.js';
import { gridProblems } from '../generate/exhaustive.js';
import { type Case, EmptyDomain, problems, sampleCases } from '../generate/problems.js';
import { Allowance } from '../math/allowance.js';
import type { Method } from '../measure/shortcut.js';
import { admits, inDomain } from '../plugin/domain.js';
import { relaxationOf, type Scheme } from '../plugin/scheme.js';
import { Sampler } from '../random/sampler.js';
import { setupWork } from '../search/objective.js';
import { type JobSettings, shrinkAndConfirm } from '../shrink/violation.js';
import { type Job, schemeJob } from '../workers/executor.js';
import { loadSchemes } from './load-scheme.js';

/** A violation as an examination saw it, not yet shrunk or confirmed. */
export interface Suspect {
  readonly instance: InstanceFile;
  readonly witness: Witness;
}

export interface Closest extends Weakest {
  readonly method: Method;
  readonly instance: InstanceFile;
}

/** What some examinations came to. */
export interface Tally {
  instances: number;
  undecided: number;
  /** Instances on which no item had a positive claim. */
  vacuous: number;
  methods: Coverage;
  coverage: Coverage;
  work: number;
  closest?: Closest;
}

export const emptyTally = (): Tally => ({ instances: 0, undecided: 0, vacuous: 0, methods: {}, coverage: {}, work: 0 });

/** An exact value is compared by its ends alike; a sampled one by its upper end, which cannot flatter it. */
export const closeness = ({ upper, claim }: Weakest): number => upper / claim + 1e-6 * upper;

export type Source =
  | { readonly kind: 'generated'; readonly count: number; readonly limits: Limits }
  | { readonly kind: 'given'; readonly instances: readonly InstanceFile[]; readonly effort: keyof typeof EFFORTS }
  | { readonly kind: 'grid'; readonly cases: readonly GridCase[]; readonly grid: number };

export interface Batch extends JobSettings {
  readonly property: Property;
  readonly margin: number;
  readonly source: Source;
}

export interface BatchResult {
  readonly tally: Tally;
  readonly suspect?: Suspect;
  /** Why no instance could be generated. */
  readonly emptyDomain?: string;
  /** Whether the time limit ended it early. */
  readonly isPartial?: boolean;
}

function casesOf(scheme: Scheme, source: Source, seed: string): Case[] {
  if (source.kind === 'generated') return sampleCases(problems(scheme, source.limits), seed, source.count);
  if (source.kind === 'given')
    return source.instances
      .map(fromInstanceFile)
      .filter((problem) => problem.support.length > 0 && admits(scheme, problem));
  return gridProblems(scheme.family, source.cases, source.grid).filter((problem) => inDomain(scheme, problem));
}

function examineCases(
  scheme: Scheme,
  cases: readonly Case[],
  { property, margin, source, seed, budget, deadline }: Batch,
): BatchResult {
  const tally = emptyTally();
  const level = source.kind === 'given' ? source.effort : source.kind === 'grid' ? 'exhaustive' : 'generated';
  const random = new Sampler(`${seed}/${property}`);
  for (const [index, problem] of cases.entries()) {
    const allowance = new Allowance(Infinity, deadline);
    if (allowance.exhausted) return { tally, isPartial: true };
    const effort = level === 'generated' ? generatedEffort(problem.instance.n) : EFFORTS[level];
    const trial = { scheme, problem, random, budget: budget / cases.length, margin, effort, allowance };
    const { status, method, witness, weakest } = examine(trial, property, source.kind !== 'grid' || index % 50 === 0);
    tally.instances++;
    tally.work += allowance.spent / discountFor(problem.instance.n) + 6 * setupWork(problem);
    if (source.kind === 'generated')
      for (const trait of traitsOf(problem, relaxationOf(scheme)))
        tally.coverage[trait] = (tally.coverage[trait] ?? 0) + 1;
    if (weakest && (!tally.closest || closeness(weakest) < closeness(tally.closest)))
      tally.closest = { ...weakest, method, instance: toInstanceFile(problem) };
    if (witness) return { tally, suspect: { instance: toInstanceFile(problem), witness } };
    if (status === 'undecided') tally.undecided++;
    else if (property === 'balancedness' && !weakest) tally.vacuous++;
    else tally.methods[method] = (tally.methods[method] ?? 0) + 1;
  }
  return { tally };
}

/** Examines one property on a batch of problems, up to the first suspect. */
export const examineBatch = schemeJob(import.meta.url, 'examineBatch', (scheme, batch: Batch): BatchResult => {
  try {
    return examineCases(scheme, casesOf(scheme, batch.source, batch.seed), batch);
  } catch (error) {
    if (error instanceof EmptyDomain) return { tally: emptyTally(), emptyDomain: error.message };
    throw error;
  }
});

export const settleSuspect = schemeJob(
  import.meta.url,
  'settleSuspect',
  (scheme, input: Suspect & JobSettings): Finding | undefined =>
    // A violation that is found at the last moment still gets one, or it would be lost.
    shrinkAndConfirm(scheme, fromInstanceFile(input.instance), input.witness, {
      ...input,
      deadline: Math.max(input.deadline, Date.now() + 400),
    }),
);

/** Loads the engine and some schemes, so that a worker is ready for its first job. */
export const warmUp: Job<readonly string[], void> = {
  module: import.meta.url,
  name: 'warmUp',
  async run(specifiers) {
    for (const specifier of specifiers) await loadSchemes(specifier);
  },
};
