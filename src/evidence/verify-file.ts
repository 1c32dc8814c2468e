// The verifier reads only what a certificate rests on. A file is valid only if the rest of it agrees with that,
// and if `replay` would open it.

import { parse } from 'lossless-json';
import { InputError, messageOf, quote } from '../core/errors.js';
import { readBytes, textOf } from '../formats/text.js';
import { itemsText } from '../model/families/common/wording.js';
import { type Counterexample, modelOf, type SchemeCounterexample } from './counterexample.js';
import { parseCounterexample } from './store.js';
import { demand, Invalid } from './verifier/demand.js';
import { exact } from './verifier/system.js';
import { type Verification, verifyCounterexample } from './verifier/verify.js';

const NUMBER = String.raw`(\d[\d.]*(?:e[+-]?\d+)?)`;
/** A sentence gives four digits of a sampled value, and at least six of any other. */
const [SAMPLED_DIGITS, DIGITS] = [1e-3, 1e-5];

const numberOf = (text: string): number => exact(String(text)).valueOf();

function activeSetsOf({ witness }: Counterexample): (readonly number[])[] {
  if (witness.kind === 'output') return [witness.active];
  if (witness.kind === 'pair') return [witness.smaller, witness.larger];
  return witness.kind === 'disagreement' ? [witness.below.active ?? [], witness.above.active ?? []] : [];
}

/** Releases word a sentence differently, so each phrase is checked only where it is found. */
function checkSentence({ sentence, instance, witness, certificate, parameters = {} }: SchemeCounterexample): void {
  // A fault's sentence ends in the scheme's own words.
  const text = certificate.kind === 'fault' ? sentence.replace(certificate.message, '') : sentence;
  const says = (pattern: string, agrees: (...found: string[]) => boolean): void => {
    const [phrase, ...found] = new RegExp(pattern).exec(text) ?? [];
    demand(!phrase || agrees(...found), `its sentence says ${quote(phrase)}, which the rest of the file does not`);
  };
  const lists = (items?: readonly number[]) => (found: string) =>
    items !== undefined && [items.join(', '), itemsText(items)].includes(found);
  const within = (lower: string, upper: string) => (about: string, found: string) => {
    const slack = about ? SAMPLED_DIGITS : DIGITS;
    return (
      Number(found) >= numberOf(lower) * (1 - slack) - 1e-9 && Number(found) <= numberOf(upper) * (1 + slack) + 1e-9
    );
  };
  says(String.raw`in the order ([\d,. ]*\d), (?=[a-z])`, lists(instance.order));
  for (const [, name] of text.matchAll(/(?<=^|\d, )with (\w+) = /g))
    says(`with ${name} = (\\S+),`, (found) => Number(found) === parameters[name]);
  says('against an (adaptive|almighty) adversary', (found) => found === modelOf(witness).strategy?.arrival);
  says('pairwise-independent law', () => modelOf(witness).activation === 'pairwise');
  if ('item' in witness) says(String.raw`item (\d+) is kept`, (found) => Number(found) === witness.item);
  if (witness.claim) says(`the claimed ()${NUMBER}`, within(witness.claim, witness.claim));
  if (witness.kind === 'output') says(String.raw`on the active set \{([\d,. ]*)\}`, lists(witness.active));
  if (witness.kind === 'pair') {
    says(String.raw`from \{([\d,. ]*)\}`, lists(witness.smaller));
    says(String.raw`the larger \{([\d,. ]*)\}`, lists(witness.larger));
  }
  if (certificate.kind === 'overfull-row') says(String.raw`can keep \{([\d,. ]*)\}`, lists(certificate.set));
  if (certificate.kind === 'comparison') {
    const { below, above, basis, errorBound } = certificate;
    says(`probability (?:is )?(about )?${NUMBER}`, within(below.lower, below.upper));
    says(`, but (about )?${NUMBER}`, within(above.lower, above.upper));
    says(String.raw`\((enumerated|statistical)`, (found) => found === basis);
    says(`with chance at most ${NUMBER}`, (found) => found === errorBound?.toExponential(0));
  }
}

function checkAgreement(counterexample: Counterexample): void {
  if (counterexample.property === 'claim') return;
  const { witness, claimOverride } = counterexample;
  for (const set of activeSetsOf(counterexample))
    demand(
      set.every((item, index) => index === 0 || item > set[index - 1]),
      `the active set [${set}] does not ascend`,
    );
  if (witness.kind === 'balance') {
    demand(witness.items?.includes(witness.item) ?? true, `the witness's item ${witness.item} is not among its items`);
    demand(
      claimOverride === undefined || Math.abs(claimOverride - numberOf(witness.claim as string)) <= 1e-9,
      `claimOverride is ${claimOverride}, but the witness's claim is ${witness.claim}`,
    );
  }
  checkSentence(counterexample);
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
    if (verification.valid && 'witness' in (document as object)) checkAgreement(parseCounterexample(document));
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
