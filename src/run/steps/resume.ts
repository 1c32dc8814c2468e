import { isDeepStrictEqual } from 'node:util';
import type { StoredCase } from '../../checks/case.js';
import { now } from '../../core/math/clock.js';
import type { Counterexample } from '../../evidence/counterexample.js';
import { verifyDocument } from '../../evidence/verify-file.js';
import type { Found } from '../engine/state.js';
import { type Step, stepOf } from '../engine/step.js';
import { type StepInput, targetJob } from '../engine/subject.js';
import { caseOf, firstConfirmed } from './replay.js';

export const confirmAgain = targetJob(
  import.meta.url,
  'confirmAgain',
  (target, input: StepInput & { saved: readonly StoredCase[] }) => ({
    counterexample: firstConfirmed(target, input) ?? null,
    isCutShort: now() >= input.deadline,
    // The checkpoint of a plug-in's file is refused if that has changed.
    isFromFile: input.subject.path !== undefined,
  }),
);

const restsOnSamples = ({ certificate }: Counterexample): boolean =>
  'basis' in certificate && certificate.basis === 'statistical';

/**
 * Runs a checkpoint's finding against the code as it is now. If the time is too short for that, it stands on its
 * certificate, as it would in a merge. So does a sampled one whose plug-in is unchanged, since fresh samples often miss a
 * narrow gap. A valid certificate is kept in place of the new one, which may be weaker.
 */
export const resumeStep = (field: 'smallest' | 'worst', found: Found, onNote?: (note: string) => void): Step =>
  stepOf(confirmAgain, { saved: [caseOf(found.counterexample)] }, (state, replayed, { keep }) => {
    const { counterexample: earlier } = found;
    const { counterexample: again, isCutShort, isFromFile } = replayed;
    const isSame = again
      ? isDeepStrictEqual(JSON.parse(JSON.stringify(again.witness)), earlier.witness)
      : isCutShort || (isFromFile && restsOnSamples(earlier));
    const standing = isSame && verifyDocument(earlier).valid ? earlier : again;
    const shortage = isCutShort ? 'the time was too short' : 'the samples were too few';
    if (!again)
      onNote?.(
        standing
          ? `${shortage} to confirm the checkpoint's ${field} counterexample again; it stands on its certificate`
          : `the checkpoint's ${field} counterexample was not confirmed again, and is left out`,
      );
    return { state: { ...state, [field]: standing && keep(standing) } };
  });
