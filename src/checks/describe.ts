import type { Notation } from '../core/notation/notation.js';
import { describeCeiling, describeGap, describeShortfall } from './balancedness/describe.js';
import type { CertifiedViolation } from './certificate.js';
import { describeDisagreement } from './declarations/describe.js';
import type { ComparisonCertificate } from './describe-chances.js';
import { describeOutput } from './feasibility/describe.js';
import { describeDrop } from './monotonicity/describe.js';

/** What a certificate shows on its instance, as a clause with no capital and no full stop. */
export function describeViolation({ instance, witness, certificate }: CertifiedViolation, notation: Notation): string {
  if (witness.kind === 'output') return describeOutput(witness, certificate, instance, notation);
  if (certificate.kind === 'correlation-gap') return describeGap(certificate, instance, notation);
  if (certificate.kind === 'ceiling') return describeCeiling(certificate, notation);
  const comparison = certificate as ComparisonCertificate;
  if (witness.kind === 'pair') return describeDrop(witness, comparison, notation);
  return witness.kind === 'balance'
    ? describeShortfall(witness, comparison, instance, notation)
    : describeDisagreement(witness, comparison, notation);
}
