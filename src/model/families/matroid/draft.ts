import { InputError, quote } from '../../../core/errors.js';
import { repeat } from '../../../core/math/arrays.js';
import { didYouMean } from '../../../core/suggest.js';
import type { CappedSet, MatroidDefinition, MatroidKind } from '../../instances/model.js';
import { MATROID_KINDS } from '../../instances/model.js';
import { type Draft, type DraftRow, emptyDraft, GRID, type UnlistedRows } from '../common/draft.js';
import type { Space } from '../common/space.js';
import { hasTwoEnds } from '../common/space.js';
import { hasFewFlats, itemCount, MOST_DISTINCT_ITEMS } from './definition.js';
import { polytopeOf, rowsAtHand } from './polytope.js';

/** So large that one step of x overloads the row, and every repair of a draft leaves a loop at 0. */
const LOOP_SIZE = 2 * GRID * GRID;

/** Rounded up, so that a point inside these rows is inside the matroid polytope. */
const draftRow = ({ items, capacity }: CappedSet): DraftRow => ({
  items: items.slice(),
  sizes: repeat(items.length, capacity === 0 ? LOOP_SIZE : Math.ceil(GRID / capacity)),
});

export const definitionOf = ({ detail }: Draft): MatroidDefinition => detail as MatroidDefinition;

/** Gives the draft another matroid on as many items. */
export function redefine(draft: Draft, definition: MatroidDefinition): void {
  draft.detail = definition;
  draft.rows = rowsAtHand(definition).map(draftRow);
}

/** The rows that a draft of a large matroid does not hold. */
export function unlistedRows(draft: Draft): UnlistedRows | undefined {
  if (hasFewFlats(definitionOf(draft))) return undefined;
  const polytope = polytopeOf(definitionOf(draft));
  const inSteps = (x: readonly number[]): [bigint[], bigint] => [x.map(BigInt), BigInt(GRID)];
  return {
    overloadedBy: (x) => polytope.overloaded(...inSteps(x)).map(draftRow),
    riserFrom(x) {
      const raise = polytope.riser(...inSteps(x));
      return (item, steps) => Number(raise(item, BigInt(steps)));
    },
  };
}

/** With x still 0. */
export function draftOf(space: Space, definition: MatroidDefinition): Draft {
  const n = itemCount(definition);
  const draft = { ...emptyDraft(space), x: repeat(n, 0), values: repeat(n, 1) };
  redefine(draft, definition);
  return draft;
}

/** The kinds that a space allows. */
export function kindsIn(space: Space): readonly MatroidKind[] {
  if (hasTwoEnds(space))
    throw new InputError(`domain.graph and domain.bipartite are not for matroids; write domain: { kind: 'graphic' }`);
  const kinds = MATROID_KINDS.filter((kind) => kind === (space.kind ?? kind));
  // A matroid has as many distinct items as its rank, and a file of the other kinds may hold only so many.
  const isHigh = (space.rank?.[0] ?? 0) > MOST_DISTINCT_ITEMS / 2;
  const possible = kinds.filter((kind) => !isHigh || kind === 'uniform' || kind === 'laminar');
  if (possible.length > 0) return possible;
  if (kinds.length > 0)
    throw new InputError(
      `domain.rank begins at ${space.rank?.[0]}, past the limit of ${MOST_DISTINCT_ITEMS / 2} for a ${space.kind} matroid`,
    );
  throw new InputError(
    `domain.kind is ${quote(space.kind)}.${didYouMean(String(space.kind), MATROID_KINDS)} The kinds are ${MATROID_KINDS.join(', ')}`,
  );
}
