import { TOLERANCE } from './comparison.js';
import { demand } from './demand.js';
import { exact, ONE, ZERO } from './numbers.js';
import type { CertificateRecord, WitnessRecord } from './shapes.js';
import type { System } from './system.js';
import { heaviest } from './system.js';
import { quantitiesOf } from './witness.js';

/** A feasible scheme keeps at most min(rank, |R(x)|) items, which bounds the mean balancedness of items that share one x. */
export function checkCeiling(
  system: System,
  witness: WitnessRecord,
  { rank, ceiling, claim }: CertificateRecord & { kind: 'correlation-gap' },
): string {
  demand(
    witness.kind === 'balance' && exact(witness.claim).equals(exact(claim)),
    "the certificate's claim is not the witness's",
  );
  demand(system.law.isIndependent, 'this ceiling holds only where items are active independently');
  const [{ items }] = quantitiesOf(system, witness);
  demand(
    items.length === system.x.filter((share) => share.gt(ZERO)).length,
    'the items are not the whole support of x',
  );
  const most = heaviest(
    system,
    system.x.map((share) => (share.gt(ZERO) ? ONE : ZERO)),
  );
  demand(
    most.lte(exact(String(rank))) && rank <= items.length,
    `${most.toFraction()} items fit together, not the recorded ${rank}`,
  );
  const share = system.x[items[0]];
  let [ways, shortfall] = [ONE, ZERO];
  for (let count = 0; count < rank; count++) {
    const chance = ways.mul(share.pow(BigInt(count))).mul(ONE.sub(share).pow(BigInt(items.length - count)));
    system.effort.spendOn(chance, 4);
    shortfall = shortfall.add(chance.mul(BigInt(rank - count)));
    ways = ways.mul(BigInt(items.length - count)).div(BigInt(count + 1));
  }
  const bound = exact(String(rank))
    .sub(shortfall)
    .div(share.mul(BigInt(items.length)));
  demand(
    bound.lte(exact(ceiling)) && exact(ceiling).sub(bound).lte(TOLERANCE),
    `the ceiling is ${bound.valueOf()}, not the recorded ${ceiling}`,
  );
  demand(exact(ceiling).add(TOLERANCE).lt(exact(claim)), `${ceiling} is not below ${claim} by more than the tolerance`);
  return `no feasible scheme keeps each of these items with probability above ${ceiling}, where the claim is ${claim}`;
}
