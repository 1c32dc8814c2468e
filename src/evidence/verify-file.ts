// The verifier reads only what a certificate rests on. A file is valid only if the rest of it agrees with that,
// and if `replay` would open it.

import { parse } from 'lossless-json';
import { focusOf, isAboutClaim, kindOf } from '../checks/registry.js';
import { InputError, messageOf } from '../core/errors.js';
import { readBytes, textOf } from '../formats/text.js';
import type { SchemeCounterexample } from './counterexample.js';
import { parseCounterexample, parseStoredInstance } from './store.js';
import { whySentenceIsWrong } from './stored-sentence.js';
import { demand, Invalid } from './verifier/demand.js';
import { type ImpossibilityRecord, isImpossibility } from './verifier/impossibility.js';
import { exact } from './verifier/numbers.js';
import { type CertificateRecord, type WitnessRecord, witnessShape } from './verifier/shapes.js';
import { type Verification, verifyCounterexample } from './verifier/verify.js';

const numberOf = (text: string): number => exact(String(text)).valueOf();

function checkWitness({ witness, certificate, claimOverride }: SchemeCounterexample): void {
  // So that a new kind does not compile until the verifier reads it.
  witness.kind satisfies WitnessRecord['kind'];
  certificate.kind satisfies CertificateRecord['kind'];
  const read = witnessShape.parse(witness);
  for (const field of ['activation', 'arrival', 'strategy'])
    demand(field in read || !(field in witness), `a witness of kind "${witness.kind}" has no ${field}`);
  for (const set of kindOf(witness).activeSets(witness))
    demand(
      set.every((item, index) => index === 0 || item > set[index - 1]),
      `the active set [${set}] does not ascend`,
    );
  const focus = focusOf(witness);
  demand(focus?.items?.includes(focus.item) ?? true, `the witness's item ${focus?.item} is not among its items`);
  if (isAboutClaim(witness)) {
    demand(
      claimOverride === undefined || Math.abs(claimOverride - numberOf(witness.claim as string)) <= 1e-9,
      `claimOverride is ${claimOverride}, but the witness's claim is ${witness.claim}`,
    );
  }
}

function checkAgreement(document: unknown): void {
  if (isImpossibility(document)) {
    const { instance, model } = document as ImpossibilityRecord;
    parseStoredInstance(instance, model);
    return;
  }
  const counterexample = parseCounterexample(document);
  if (counterexample.property !== 'claim') checkWitness(counterexample);
  const complaint = whySentenceIsWrong(counterexample);
  if (complaint) throw new Invalid(complaint);
}

function orInvalid(verify: () => Verification): Verification {
  try {
    return verify();
  } catch (error) {
    if (!(error instanceof Invalid || error instanceof InputError)) throw error;
    return { valid: false, reason: error.message, established: [], notEstablished: [] };
  }
}

/** Checks a stored file's certificate from its content alone, with no solver and no scheme, and that the rest agrees. */
export const verifyDocument = (document: unknown): Verification =>
  orInvalid(() => {
    const verification = verifyCounterexample(document);
    if (verification.valid) checkAgreement(document);
    return verification;
  });

/** Unlike `JSON.parse`, this refuses a key that has two values. */
function parseStrictly(text: string): unknown {
  try {
    parse(text);
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`not valid JSON: ${messageOf(error)}`);
  }
}

export const verifyFile = (path: string): Verification =>
  orInvalid(() => verifyDocument(parseStrictly(textOf(readBytes(path)))));
