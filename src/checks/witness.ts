import type { BalanceWitness } from './balancedness/witness.js';
import type { Disagreement } from './declarations/witness.js';
import type { OutputWitness } from './feasibility/witness.js';
import type { PairWitness } from './monotonicity/witness.js';
import type { ValueWitness } from './value/witness.js';

/** Where to look for a violation. It accuses nobody until it is confirmed. */
export type Witness = OutputWitness | PairWitness | BalanceWitness | Disagreement | ValueWitness;
