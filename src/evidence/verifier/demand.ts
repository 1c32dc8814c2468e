export class Invalid extends Error {}

/** The certificate may well be right, but it is more than the verifier can work through. */
export class PastReach extends Invalid {}

export function demandInReach(condition: unknown, limit: string): asserts condition {
  if (!condition) throw new PastReach(`not established: ${limit}`);
}

export function demand(condition: unknown, complaint: string): asserts condition {
  if (!condition) throw new Invalid(complaint);
}
