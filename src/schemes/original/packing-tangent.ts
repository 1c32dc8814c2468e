import type { Scheme } from '../plugin/scheme.js';
import { packingTangentSets } from './packing-tangent-sets.js';
import { tangentPoint } from './tangent-point.js';

/**
 * With m = 2k + 1, y_j = max(0, 2m − 1 − 2L_j)/m². It does not read x. Monotone and 1/(2k + 1)-balanced.
 * The proof is in docs/theory/packing-tangent.md.
 */
export const packingTangent: Scheme<'packing'> = {
  name: 'packing-tangent',
  summary: "a share that falls linearly with the other items' load",
  family: 'packing',
  output: 'point',
  // It is read only by `round`, on an instance too large to decompose.
  parameters: { epsilon: { value: 0.1, min: 0.001, max: 1 } },
  claims: { balance: ({ instance }) => 1 / (2 * instance.k + 1), formula: '1/(2k + 1)', monotone: true },
  structure: { local: true, symmetric: true },
  prepare: tangentPoint,
  lossySetForm: ({ epsilon }) => ({ scheme: packingTangentSets(epsilon), loss: epsilon }),
};
