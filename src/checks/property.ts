// All that is particular to a property stands in its folder, behind these interfaces, and registry.ts lists the folders.
// No part is optional, so that the compiler names whatever a new property leaves out. Only the verifier has a reading of its own.

import type { Allowance } from '../core/math/allowance.js';
import type { Method, Value } from '../measure/measurement.js';
import type { Limits, Space } from '../model/families/common/space.js';
import type { StartKind } from '../model/families/family.js';
import type { ActiveSet, Scheme } from '../schemes/plugin/scheme.js';
import type { Certified } from './certificate.js';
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

/** A property that bounds a quantity from below has a lowest value, which a search can grow and a report can show. */
export interface LowestValue {
  /** The claim, where it is the same on every problem. */
  constantClaim(scheme: Scheme): number | undefined;
  measure(trial: Trial, focus: Focus): Level;
}

export interface PropertyDefinition {
  isClaimed(scheme: Scheme): boolean;
  /** Why the scheme cannot be asked for this property, after its name. One that is not claimed may still be tested. */
  whyUntestable(scheme: Scheme): string | undefined;
  /** Why a run whose every problem was vacuous says nothing. */
  readonly nothingToMiss: string;
  /** The problems to search among. */
  space(scheme: Scheme, limits: Limits): Space;
  /** Where its first climbs begin, the likeliest first. */
  readonly starts: readonly [StartKind, ...StartKind[]];
  examine(trial: Trial): Outcome;
  /** The objective of a search. It steers, and never accuses. */
  score(scoring: Scoring, hint?: Hint): Score;
  readonly lowest: LowestValue | undefined;
}

/** Each item's number in a problem that has lost some items. Those that are gone are left out. */
export type Renumbering = (items: readonly number[]) => number[];

/** What the rest may ask of a witness of one kind. */
export interface WitnessKind<Own extends Witness> {
  /** Whether it sets the property's lowest value against the claim. */
  readonly isAboutClaim: boolean;
  /** Whether it sets a declaration against the code. Spot checks find such a witness, and no slope leads to it. */
  readonly isAboutDeclaration: boolean;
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
  /**
   * How far the side that should be the higher lies above the other, from few outcomes or samples. It accuses nobody.
   * Undefined for a kind that compares no two sides.
   */
  readonly slack: ((trial: Trial, witness: Own) => number | undefined) | undefined;
}
