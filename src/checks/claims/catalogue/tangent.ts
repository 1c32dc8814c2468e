import { range, repeat, sum } from '../../../core/math/arrays.js';
import { toNumber } from '../../../core/math/rational.js';
import { integerOptimum } from '../../../measure/bounds/integrality-gap.js';
import type { Instance } from '../../../model/instances/model.js';
import { atMost, type Claim } from '../../../schemes/plugin/claim.js';
import { isCovered, someValues, withValues } from './shared.js';

/** w(i, j) = Σ (a_ri + a_rj) over the rows that hold both, with no cap, and 0 for i = j. */
function interferences({ n, columns }: Instance): number[][] {
  const between = (i: number, j: number): number =>
    sum(
      columns[i].rows.map((row, entry) => {
        const place = columns[j].rows.indexOf(row);
        return place < 0 ? 0 : columns[i].sizes[entry] + columns[j].sizes[place];
      }),
    );
  return range(n).map((i) => range(n).map((j) => (i === j ? 0 : between(i, j))));
}

/** Enough to bring Q near a local maximum, where the lemma is tightest. It must hold at every z. */
const ASCENT_SWEEPS = 20;

/** The two lemmas that make `packing-tangent` feasible. The proofs are in docs/theory/packing-tangent.md. */
export const TANGENT_CLAIMS: readonly Claim[] = [
  {
    id: 'packing-iterated',
    statement:
      'If in some order each j with z_j > 0 has z_j + Σ w(i, j) z_i ≤ 1 over the items before it, z is in P_I.',
    instances: { family: 'packing', maxItems: 8, maxK: 4 },
    runs: 100,
    test({ instance, support, random }) {
      const [w, z] = [interferences(instance), repeat(instance.n, 0)];
      for (const j of random.shuffle(support)) {
        const most = Math.max(0, 1 - sum(z.map((share, i) => w[i][j] * share)));
        z[j] = most * (random.bernoulli(0.5) ? 1 : random.uniform());
      }
      return isCovered(instance, z);
    },
  },
  {
    id: 'packing-quadratic',
    statement: 'For z ≥ 0, some feasible set is worth Σ v_j z_j (2 − z_j) − Σ w(i, j) min(v_i, v_j) z_i z_j or more.',
    instances: { family: 'packing', maxItems: 10, maxK: 4 },
    runs: 100,
    test({ instance, x, support, random }) {
      const values = someValues(instance, random);
      const [v, w, z] = [values.map(toNumber), interferences(instance), x.slice()];
      const crossTerm = (j: number): number => sum(z.map((share, i) => w[i][j] * Math.min(v[i], v[j]) * share));
      for (let sweep = 0; sweep < ASCENT_SWEEPS; sweep++)
        for (const j of support) z[j] = Math.max(0, 1 - crossTerm(j) / v[j]);
      const Q = sum(z.map((share, j) => share * (v[j] * (2 - share) - crossTerm(j))));
      return atMost(Q, integerOptimum(withValues(instance, values)), ['Q(z)', 'the best value of a feasible set']);
    },
  },
];
