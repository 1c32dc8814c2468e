import type { Figure } from '../../core/math/figure.js';
import type { Rational } from '../../core/math/rational.js';
import type { Random } from '../../core/random/random.js';
import type { Limits } from '../../model/families/common/space.js';
import type { Problem } from '../../model/instances/problem.js';
import type { SchemeDefinition } from './definition.js';
import type { Applicability } from './domain.js';
import type { ParameterValues, Property } from './scheme.js';

export type Side = number | string | Rational | Figure;

/** docs/reference/formats.md describes each. */
export type ClaimCertificateKind = 'evaluated' | 'gap-above-inverse-ratio' | 'uniform-not-least' | 'value-limit';

/** Both sides of a statement, computed on one case. */
export interface Check {
  readonly left: Side;
  readonly relation: '<=' | '>=' | '=';
  readonly right: Side;
  /** What the sides are, for the sentence of a counterexample. */
  readonly names?: readonly [left: string, right: string];
  /** The problem to record, for a claim that builds its own from the parameters. */
  readonly problem?: Problem;
  /** For the built-in kinds of certificate, from which the verifier recomputes both sides. */
  readonly certificate?: { readonly kind: ClaimCertificateKind; readonly point?: readonly string[] };
}

export interface ParameterRange {
  readonly min: number;
  readonly max: number;
  readonly integer?: boolean;
}

/** One case. The problem's fields are there only for a claim that asks for `instances`. */
export interface ClaimCase extends Problem {
  readonly parameters: ParameterValues;
  /** For further choices. Its seed is recorded with the case. */
  readonly random: Random;
}

export interface Heading {
  readonly id: string;
  readonly statement: string;
  /** `passed` unless it says otherwise. */
  readonly expected?: 'passed' | 'refuted';
  /** Whether it is an open conjecture. */
  readonly open?: boolean;
}

export interface Statement extends Heading {
  readonly instances?: Applicability & Limits;
  readonly parameters?: Readonly<Record<string, ParameterRange>>;
  /** How many cases a default audit tries. */
  readonly runs?: number;
  /** The checks that must hold; none if the case does not meet the statement's hypotheses. */
  test(given: ClaimCase): Check | readonly Check[] | undefined;
}

/** The statement that a scheme has a property. */
export interface SchemeStatement extends Heading {
  readonly scheme: SchemeDefinition;
  readonly property: Property;
  readonly limits?: Limits;
}

export type Claim = Statement | SchemeStatement;

/** Adds types and nothing else: a plain object works too. */
export const defineClaim = (claim: Claim): Claim => claim;

export const whole = (min: number, max: number): ParameterRange => ({ min, max, integer: true });
export const atMost = (left: Side, right: Side, names?: Check['names']): Check => ({
  left,
  relation: '<=',
  right,
  names,
});
export const atLeast = (left: Side, right: Side, names?: Check['names']): Check => ({
  left,
  relation: '>=',
  right,
  names,
});
export const equal = (left: Side, right: Side, names?: Check['names']): Check => ({
  left,
  relation: '=',
  right,
  names,
});
