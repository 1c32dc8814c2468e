// A stored sentence is true if it is the one that the rest of its file gives, in the words of this release or an earlier one.

import { describePoint } from '../checks/feasibility/describe.js';
import type { OutputWitness } from '../checks/feasibility/witness.js';
import { describeViolation } from '../checks/registry.js';
import type { Notation } from '../core/notation/notation.js';
import { PLAIN } from '../core/notation/plain.js';
import { isClaimSentence } from './claim-counterexample.js';
import { type Counterexample, type SchemeCounterexample, sentenceOf } from './counterexample.js';

const MOST_LISTED = 24;

/** Releases cba0d40 and 09d5cb5 wrote out runs of items. */
const WITHOUT_RUNS: Notation = {
  ...PLAIN,
  items: (items) => items.join(', '),
  set: (items) =>
    `{${items.slice(0, MOST_LISTED).join(', ')}${items.length > MOST_LISTED ? `, ... (${items.length} items)` : ''}}`,
};

/** Release cba0d40 gave only the bound of a sampled value. */
const WITHOUT_ESTIMATES: Notation = { ...WITHOUT_RUNS, estimate: (_, bound) => bound };

/** With its parameters as its sentence has them, since a tool that sorts the keys of a file changes nothing that it says. */
function inSentenceOrder(counterexample: SchemeCounterexample): SchemeCounterexample {
  const { sentence, parameters = {} } = counterexample;
  const placeOf = ([name, value]: [string, number]): number => sentence.indexOf(`with ${PLAIN.setting(name, value)},`);
  const entries = Object.entries(parameters).sort((left, right) => placeOf(left) - placeOf(right));
  return { ...counterexample, parameters: Object.fromEntries(entries) };
}

function wordingsOf(counterexample: SchemeCounterexample): string[] {
  const { witness, certificate } = counterexample;
  return [PLAIN, WITHOUT_RUNS, WITHOUT_ESTIMATES].flatMap((notation) =>
    [
      describeViolation(counterexample, notation),
      // Both called a set of items a point.
      ...(certificate.kind === 'inequality' ? [describePoint(witness as OutputWitness, certificate, notation)] : []),
    ].map((violation) => sentenceOf(counterexample, notation, violation)),
  );
}

/** Undefined if the sentence is true. One that is empty states nothing. */
export function whySentenceIsWrong(counterexample: Counterexample): string | undefined {
  if (counterexample.sentence === '') return undefined;
  if (counterexample.property === 'claim')
    return isClaimSentence(counterexample)
      ? undefined
      : 'its sentence does not give the parameters and the sides that it records';
  const wordings = wordingsOf(inSentenceOrder(counterexample));
  return wordings.includes(counterexample.sentence)
    ? undefined
    : `its sentence is not what the rest of the file says, which is: ${wordings[0]}`;
}
