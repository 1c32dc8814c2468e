import { depthOf, SchemeFault } from '../measure/runner.js';
import { isOutOfReach } from '../schemes/plugin/obstacle.js';
import type { OutputWitness } from './feasibility/witness.js';

/** Runs `action`; a scheme that throws or returns nonsense in it gives `onFault` a feasibility witness. */
export function catchingFaults<T>(action: () => T, onFault: (witness: OutputWitness, depth: number) => T): T {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof SchemeFault)) throw error;
    return onFault({ kind: 'output', form: error.form, active: error.active.slice(), draws: [] }, depthOf(error));
  }
}

/** Runs `action`, unless the problem is too large for the harness to run the scheme on it. */
export function withinReach<T>(action: () => T, otherwise: (reason: string) => T): T {
  try {
    return action();
  } catch (error) {
    if (isOutOfReach(error)) return otherwise(error.message);
    throw error;
  }
}
