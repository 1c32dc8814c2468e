import { InputError } from '../../core/errors.js';
import type { Counterexample } from '../../evidence/counterexample.js';
import { saveCounterexample } from '../../evidence/store.js';
import type { RunOptions } from '../engine/options.js';
import type { Found } from '../engine/state.js';

/** A refutation stands whether or not it can be written down, so a failure to save is only a note. */
export function save(
  counterexample: Counterexample,
  pluginPath: string | undefined,
  { out, onNote }: RunOptions,
): Found {
  try {
    if (out !== undefined) return saveCounterexample(out, counterexample, pluginPath);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    onNote?.(`the counterexample was not saved: ${error.message}`);
  }
  return { counterexample, file: null };
}
