import type { Family, Relaxation } from '../../instances/model.js';
import type { Problem } from '../../instances/problem.js';
import { exactBound, inDomain } from '../../plugin/domain.js';
import { relaxationOf, type Scheme } from '../../plugin/scheme.js';
import { GRID } from './draft.js';

/** The problems that may be generated. Sizes are in grid steps, both ends included. */
export interface Space {
  readonly family: Family;
  readonly relaxation: Relaxation;
  readonly maxItems: number;
  readonly maxK: number;
  readonly leastSize: number;
  readonly mostSize: number;
  readonly bipartite: boolean;
  /** The conditions that cannot be built in. */
  accepts(problem: Problem): boolean;
}

export interface Limits {
  readonly maxItems?: number;
  readonly maxK?: number;
}

const DEFAULT_LIMITS = { maxItems: 64, maxK: 40 };

function stepsBelow(bound: number): number {
  const { n, d } = exactBound(bound);
  return Number((n * BigInt(GRID)) / d);
}

/** What `spaceOf` needs of a scheme. */
export type Applicability = Pick<Scheme, 'family' | 'domain' | 'relaxation'> & { readonly name?: string };

export function spaceOf(subject: Applicability, limits: Limits = {}): Space {
  const { family, domain = {} } = subject;
  const scheme = {
    name: family,
    family,
    domain,
    relaxation: subject.relaxation,
    ...(subject.name && { name: subject.name }),
  } as Scheme;
  const maxItems = limits.maxItems ?? DEFAULT_LIMITS.maxItems;
  const maxK = Math.min(limits.maxK ?? DEFAULT_LIMITS.maxK, domain.maxK ?? Infinity, domain.bipartite ? 2 : Infinity);
  const isUnit = family === 'hypergraph';
  return {
    family,
    relaxation: relaxationOf(scheme),
    maxItems,
    maxK,
    leastSize: isUnit
      ? GRID
      : domain.sizeAbove !== undefined
        ? stepsBelow(domain.sizeAbove) + 1
        : family === 'knapsack'
          ? 0
          : 1,
    mostSize: isUnit ? GRID : stepsBelow(domain.sizeAtMost ?? 1),
    bipartite: domain.bipartite ?? false,
    accepts: (problem) =>
      problem.support.length > 0 &&
      problem.instance.n <= maxItems &&
      problem.instance.k <= maxK &&
      inDomain(scheme, problem),
  };
}
