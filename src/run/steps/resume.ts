import type { Found } from '../engine/state.js';
import { type Step, stepOf } from '../engine/step.js';
import { caseOf, reconfirm } from './replay.js';

/** A checkpoint's finding stands only if it is confirmed again. */
export const resumeStep = (field: 'smallest' | 'worst', found: Found, onNote?: (note: string) => void): Step =>
  stepOf(reconfirm, { saved: [caseOf(found.counterexample)] }, (state, again, { keep }) => {
    if (!again) onNote?.(`the checkpoint's ${field} counterexample was not confirmed again, and is left out`);
    return { state: { ...state, [field]: again ? keep(again) : null } };
  });
