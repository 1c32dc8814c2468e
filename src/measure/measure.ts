// The one choice of method. Each purpose lists the methods that it accepts, best first, and the first that applies and
// reaches gives the answer. Sampling always applies, so it ends every list but that of the declarations.

import type { Attempt, Chance, Means, Measurement } from './measurement.js';
import { byClosedForm } from './methods/closed-form.js';
import { byEnumeration } from './methods/enumeration.js';
import { byEstimatedSets, byFixedDraws } from './methods/estimates.js';
import { byForest, byStatesInOrder, byStatesInTime } from './methods/rule.js';
import { bySampling } from './methods/sampling.js';
import { byStructure } from './methods/structure.js';
import { byTable } from './methods/table.js';
import type { Runner } from './runner.js';

const BY_RULE = [byStatesInOrder, byForest, byStatesInTime];
const BY_ESTIMATE = [byEstimatedSets, byFixedDraws];

/** In a search, an exact value of a rule is worth several estimates. */
const withMoreWork =
  (attempt: Attempt): Attempt =>
  (question) =>
    attempt({ ...question, work: 3 * question.work });

const METHODS = {
  /** A verdict rests on the scheme's own code. */
  decide: [...BY_RULE, byEnumeration, bySampling],
  /** A second opinion on a figure that could be wrong. */
  crossCheck: [bySampling],
  /** What the scheme says of itself. */
  declared: [byClosedForm, byStructure],
  /** A search takes the quickest answer, which is never evidence. */
  search: [...BY_RULE.map(withMoreWork), byClosedForm, byEnumeration, byStructure, ...BY_ESTIMATE],
  /** A search that knows that nothing exact reaches. */
  estimate: BY_ESTIMATE,
  /** A certificate holds only what a verifier can check: outcomes of the code, or fresh samples of it. */
  certify: [byTable, bySampling],
} satisfies Record<string, readonly Attempt[]>;

export type Purpose = keyof typeof METHODS;

export function measure(
  runner: Runner,
  chance: Chance,
  purpose: Exclude<Purpose, 'declared'>,
  means: Means,
): Measurement;
export function measure(runner: Runner, chance: Chance, purpose: Purpose, means: Means): Measurement | undefined;
export function measure(runner: Runner, chance: Chance, purpose: Purpose, means: Means): Measurement | undefined {
  const question = { ...means, ...chance, runner };
  for (const attempt of METHODS[purpose]) {
    const measurement = attempt(question);
    if (measurement) return measurement;
  }
  return undefined;
}
