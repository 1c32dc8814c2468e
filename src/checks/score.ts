import { TOLERANCE } from '../core/math/interval.js';
import type { Method } from '../measure/measurement.js';
import type { Witness } from './witness.js';

/** Where a score looks first: at an earlier witness, or at an item that is likely to be weak. */
export type Hint = Witness | { readonly kind: 'item'; readonly item: number };

/** A quick reading of how near a problem is to a violation. It steers; it never accuses. */
export interface Score {
  /** Lower is nearer. For a balance it is `slackOf` its value and claim. */
  readonly slack: number;
  readonly value: number;
  readonly claim: number;
  /** The standard error of an estimated value; 0 for an exact one. */
  readonly noise: number;
  /** Independent samples would bring the standard error to e with this much work over e². */
  readonly samplingWork?: number;
  /** Whether the value, taken at its word, is a violation. */
  readonly violated: boolean;
  /** Whether the scheme's claim, which is a function, is 0 for every item here. */
  readonly isUnclaimed?: boolean;
  /** Whether a claim's intervals overlap, so that the value says nothing. */
  readonly undecided?: boolean;
  /** On a guided climb, how far the scheme is from running out of room, from 1 down to 0. */
  readonly distanceToCertainty?: number;
  /** How an exact balance was found. */
  readonly method?: Method;
  /** Where the slack is least. */
  readonly witness?: Witness;
}

/** The score where nothing could have failed. */
export const FAR: Score = { slack: 1e9, value: 1, claim: 0, noise: 0, violated: false };

/** Within this of 1, a claim says little, since on a small x next to nothing overflows. */
const NEARLY_ALL = 0.01;

/** What slack is a share of: the claim, or where that is above 1/2 the loss that it allows. */
export const slackUnit = (claim: number): number => (claim > 0 ? Math.min(claim, Math.max(NEARLY_ALL, 1 - claim)) : 1);

export function slackOf(value: number, claim: number): number {
  if (claim <= TOLERANCE) return FAR.slack;
  const triviality = value < claim - TOLERANCE ? 0 : Math.max(0, 1 - (1 - claim) / NEARLY_ALL);
  return (value - claim) / slackUnit(claim) + triviality;
}

export const isVacuous = ({ slack }: Score): boolean => slack >= FAR.slack;

/** A violation that has no claim to be measured against. */
export const outright = (witness: Witness, depth = 1): Score => ({
  slack: -1,
  value: -depth,
  claim: 0,
  noise: 0,
  violated: true,
  witness,
});
