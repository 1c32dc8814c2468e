import { distance } from 'fastest-levenshtein';

/** ` Did you mean ...?` for the known name nearest to a mistyped one, or nothing when none is near. */
export function didYouMean(typed: string, known: readonly string[]): string {
  const lower = typed.toLowerCase();
  const [nearest] = known
    .map((name) => ({ name, edits: distance(lower, name.toLowerCase()) }))
    .filter(({ name, edits }) => edits <= Math.max(2, typed.length / 3) || (lower.length > 3 && name.includes(lower)))
    .sort((left, right) => left.edits - right.edits);
  return nearest ? ` Did you mean ${nearest.name}?` : '';
}
