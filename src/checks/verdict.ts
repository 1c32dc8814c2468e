import type { Property } from '../schemes/plugin/scheme.js';
import { definitionOf } from './registry.js';

export type Verdict = 'passed' | 'refuted' | 'undecided';

/** What a run that confirmed no violation has to show for itself. */
export interface Counts {
  /** Cases on which a comparison that could have failed was made, and held. */
  readonly decided: number;
  readonly undecided: number;
  /** Cases on which nothing could have failed. */
  readonly vacuous: number;
  /** Violations that could be neither confirmed nor cleared. */
  readonly unconfirmed: number;
}

const nothingToMiss = (property: Property | 'claim'): string =>
  property === 'claim' ? "no case met the claim's hypotheses" : definitionOf(property).nothingToMiss;

/** The one rule for `check`, `search`, `claims` and `--exhaustive`. `whyNone` explains a run that met no case. */
export function verdictOf(
  { decided, undecided, vacuous, unconfirmed }: Counts,
  property: Property | 'claim',
  whyNone = 'there was no instance to examine',
): { verdict: Verdict; reason?: string } {
  const because = (reason: string) => ({ verdict: 'undecided', reason }) as const;
  if (unconfirmed > 0)
    return because('a violation was suspected, but could be neither confirmed nor cleared within the budget');
  if (decided + undecided === 0) return because(vacuous > 0 ? nothingToMiss(property) : whyNone);
  if (undecided > decided) return because(`${undecided} of ${decided + undecided} instances could not be decided`);
  return { verdict: 'passed' };
}

export const overall = (verdicts: readonly Verdict[]): Verdict =>
  verdicts.includes('refuted')
    ? 'refuted'
    : verdicts.includes('undecided') || verdicts.length === 0
      ? 'undecided'
      : 'passed';
