// All that is particular to a property stands in its folder, behind these interfaces, and registry.ts lists the folders.
// No part is optional, so that the compiler names whatever a new property leaves out. Only the verifier has a reading of its own.

import type { Allowance } from '../core/math/allowance.js';
import type { Interval } from '../core/math/interval.js';
import type { Notation } from '../core/notation/notation.js';
import type { Method, Value } from '../measure/measurement.js';
import type { Limits, Space } from '../model/families/common/space.js';
import type { StartKind } from '../model/families/family.js';
import type { Problem } from '../model/instances/problem.js';
import type { ActiveSet, Scheme } from '../schemes/plugin/scheme.js';
import type { Certificate, Certified, CertifiedViolation } from './certificate.js';
import type { Hint, Score } from './score.js';
import type { Scoring } from './score-context.js';
import type { Outcome, Trial } from './trial.js';
import type { Witness } from './witness.js';

/** The item that a witness is about. With `items`, which look alike and include it, it is about their average. */
export interface Focus {
  readonly item: number;
  readonly items?: readonly number[];
}

/** The quantity that a claim bounds from below, on one problem, as measured so far. Its interval is rigorous. */
export interface Level {
  readonly claim: number;
  readonly method: Method;
  /** What to confirm, should the interval end below the claim. */
  readonly witness: Witness;
  value(): Value;
  /** Takes more samples. Absent where the value is exact; otherwise it starts with none. */
  refine?(allowance: Allowance): void;
}

export interface Evaluated extends Interval {
  readonly claim: number;
  readonly method: Method;
  /** Present if it is against an adversary, a law or a function that may not be the worst. */
  readonly optimalAdversary?: false;
}

/** A property that bounds a quantity from below has a lowest value, which a search can grow and a report can show. */
export interface LowestValue {
  /** The claim, where it is the same on every problem. */
  constantClaim(scheme: Scheme): number | undefined;
  /** The scheme with this constant in place of its own claim. */
  withClaim(scheme: Scheme, claim: number): Scheme;
  measure(trial: Trial, focus: Focus): Level;
  /** As narrow an interval as the trial's effort gives, for a report. */
  evaluate(trial: Trial, focus: Focus): Evaluated;
  /** The witness that holds the claim against what any scheme of the model can reach. Ceilings bound balancedness only. */
  readonly ceilingWitness: ((problem: Problem) => Witness) | undefined;
  /** Whether each item has one of its own. Otherwise it is the whole problem's, and its item only guides a search. */
  readonly isPerItem: boolean;
  /** What is claimed, after "its claimed". */
  readonly noun: string;
  /** The quantity as a formula, and a clause that explains its symbols. */
  inLatex(item: number): { readonly formula: string; readonly where: string };
}

export interface PropertyDefinition {
  isClaimed(scheme: Scheme): boolean;
  /**
   * Why the scheme cannot be asked for this property, after its name. One that is not claimed may still be tested.
   * `how` says how the caller takes a claim, as in "give one with --claim".
   */
  whyUntestable(scheme: Scheme, how: string, given?: Problem): string | undefined;
  /** Why a run whose every problem was vacuous says nothing. */
  readonly nothingToMiss: string;
  /** The problems to search among. */
  space(scheme: Scheme, limits: Limits): Space;
  /** Where its first climbs begin, the likeliest first. */
  readonly starts: readonly [StartKind, ...StartKind[]];
  /** Whether `examine` looks for the worst order of arrival by itself. */
  choosesOrder(scheme: Scheme): boolean;
  examine(trial: Trial): Outcome;
  /** The objective of a search. It steers, and never accuses. */
  score(scoring: Scoring, hint?: Hint): Score;
  /** What the value of a score is, in words that the number completes. */
  scoreInWords(item: number | undefined): string;
  readonly lowest: LowestValue | undefined;
}

/** Each item's number in a problem that has lost some items. Those that are gone are left out. */
export type Renumbering = (items: readonly number[]) => number[];

/** Where a certificate puts a lowest value, and the claim above that. */
export interface Shortfall extends Interval {
  readonly method: Method;
  /** As the certificate has it. */
  readonly claim: string;
}

/** What the rest may ask of a witness of one kind. */
export interface WitnessKind<Own extends Witness> {
  /** Whether it sets the property's lowest value against the claim. */
  readonly isAboutClaim: boolean;
  /** Whether it sets a declaration against the code. Spot checks find such a witness, and no slope leads to it. */
  readonly isAboutDeclaration: boolean;
  /** Whether it is about a single run of the code, and not about chances. */
  readonly isOneRun: boolean;
  /** Whether the scheme, as it now stands, has the form or makes the declaration that the witness is about. */
  concerns(witness: Own, scheme: Scheme): boolean;
  focus(witness: Own): Focus | undefined;
  /** The sets on which the witness runs the scheme. */
  activeSets(witness: Own): readonly ActiveSet[];
  /** The items that may well show the violation without the others, if the witness names such. */
  core(witness: Own): readonly number[] | undefined;
  /** Undefined if the item that it is about is gone. */
  renumber(witness: Own, moved: Renumbering): Own | undefined;
  /** From the scheme's own code, by enumeration or on fresh samples, so that no search or earlier sample has to be trusted. */
  certify(trial: Trial, witness: Own): Certified | undefined;
  /** How far the side that should be the higher lies above the other, from few outcomes or samples. It accuses nobody. */
  slack(trial: Trial, witness: Own): number | undefined;
  /** Undefined unless the witness is about the claim. */
  shortfall(certificate: Certificate): Shortfall | undefined;
  /** The part of it that tells two findings on one instance apart. */
  identity(witness: Own): Own;
  /** The items that a picture marks. */
  marked(witness: Own, certificate: Certificate): readonly number[];
  /** What the scheme fails to be, to follow its name: `is not 0.26-balanced`. */
  failure(found: CertifiedViolation & { readonly witness: Own }, notation: Notation): string;
  /** What the certificate shows on its instance, as a clause with no capital and no full stop. */
  describe(found: CertifiedViolation & { readonly witness: Own }, notation: Notation): string;
}
