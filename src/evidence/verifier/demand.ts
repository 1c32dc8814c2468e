export class Invalid extends Error {}

export function demand(condition: unknown, complaint: string): asserts condition {
  if (!condition) throw new Invalid(complaint);
}
