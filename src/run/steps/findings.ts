// How a finding, or a suspicion that came to nothing, enters the state of a run.

import { itemsIn, type StoredCase } from '../../checks/case.js';
import type { Counterexample } from '../../evidence/counterexample.js';
import type { RunState } from '../engine/state.js';
import type { Absorbed, Scope } from '../engine/step.js';
import { noteUndecided } from '../engine/tally.js';
import type { Confirmation } from './confirm.js';

const withFinding = (state: RunState, counterexample: Counterexample, from: StoredCase, scope: Scope): RunState => ({
  ...state,
  smallest: scope.keep(counterexample),
  shrunkFrom: itemsIn(from),
});

/** For a step whose output is a counterexample, or nothing. */
export const absorbFinding = (state: RunState, found: Counterexample | undefined, scope: Scope): Absorbed => ({
  state: found ? withFinding(state, found, { instance: found.instance }, scope) : state,
});

/** `state` counts the suspect as unconfirmed. */
export function afterConfirming(
  state: RunState,
  { suspect, isTallied }: { suspect: StoredCase; isTallied?: boolean },
  { counterexample, isExcused, rejection }: Confirmation,
  scope: Scope,
): RunState {
  const settled = { ...state, unconfirmed: state.unconfirmed - 1 };
  if (counterexample) return withFinding(settled, counterexample, suspect, scope);
  const tally = { ...state.tally };
  if (isTallied) tally[isExcused ? 'vacuous' : 'undecided']++;
  if (isExcused) return { ...settled, tally: { ...tally, excused: tally.excused + 1 } };
  noteUndecided(tally, { ...suspect, reason: rejection ?? 'a violation was suspected, but not confirmed' });
  return { ...state, tally, rejection: state.rejection ?? rejection };
}
