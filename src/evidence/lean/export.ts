// An impossibility certificate as one Lean file: the files under lean/ as they are, the instance, and the table.

import type { Impossibility } from '../impossibility.js';
import { type ImpossibilityRecord, impossibilityShape } from '../verifier/impossibility.js';
import { exact } from '../verifier/numbers.js';
import { theoremOf } from '../verifier/theorem.js';
import { leanProblem } from './problem.js';
import { DECIDE, proofOf } from './proof.js';
import { leanVersion, sourcesOf } from './sources.js';
import { comment, wrapped } from './syntax.js';

/** By these a file is known to be an export, which may be replaced. */
export const LEAN_ENDS = ['-- A theorem by crs-check.', '#print axioms impossibility'] as const;

const part = (number: number, title: string): string => `/-! # Part ${number}. ${title} -/`;

function opening({ model, upper }: ImpossibilityRecord): string {
  const version = leanVersion();
  return [
    LEAN_ENDS[0],
    ...[
      '',
      `Theorem: ${theoremOf(model, upper)}.`,
      '',
      `Check it with Lean ${version}, which needs no library for it. Save this file as Bound.lean, and run`,
      '',
      '    lean Bound.lean',
      '',
      'The theorem is proved if Lean ends with exit code 0, and if the only axioms that it names are its standard ones:',
      'propext, Classical.choice and Quot.sound.',
      '',
      'Parts 1 and 2 state it, and the last lines prove `Claim`. Lean checks the rest, so nobody need read that.',
    ].map(comment),
  ].join('\n');
}

/** Throws an `InputError` if the certificate says anything that the file would not, or if its table is too large. */
export function leanOf(document: Impossibility): string {
  const certificate = impossibilityShape.parse(document);
  const problem = leanProblem(certificate);
  const proof = proofOf(problem, certificate.model, exact(certificate.upper));
  const sources = sourcesOf([...problem.modules, ...proof.modules]);
  const textsIn = (folder: string): string[] =>
    sources.filter(({ module }) => module.startsWith(folder)).map(({ text }) => text);
  const claims = ['problem.WellFormed', ...problem.conditions, proof.conclusion];
  const proofs = ['well_formed', ...problem.conditions.map(() => DECIDE), proof.term];
  return [
    opening(certificate),
    // One theorem at a time keeps the memory low, however many cores there are.
    'set_option autoImplicit false\nset_option Elab.async false',
    part(1, 'Definitions'),
    ...textsIn('Statement.'),
    part(2, 'The instance and the claim'),
    'set_option maxRecDepth 100000\nset_option maxHeartbeats 0',
    problem.text,
    ...proof.data,
    `def Claim : Prop :=\n${claims.map((claim) => `  ${wrapped(claim)}`).join(' ∧\n')}`,
    part(3, 'The general proof'),
    ...textsIn('Proof.'),
    part(4, `The table, of ${proof.states} states`),
    'set_option synthInstance.maxSize 1000',
    proof.tables,
    part(5, 'The theorem'),
    `theorem well_formed : problem.WellFormed := ${DECIDE}`,
    `theorem impossibility : Claim :=\n  ⟨${proofs.join(',\n  ')}⟩`,
    LEAN_ENDS[1],
  ].join('\n\n');
}
