// A draft of an intersection keeps each constraint's structure as a part, and its own rows are theirs in turn. A part
// is lent to its family as a draft with the whole's x, so every move, start and generator of that family applies to it.

import { range, repeat } from '../../../core/math/arrays.js';
import { ZERO } from '../../../core/math/rational.js';
import type { Instance } from '../../instances/model.js';
import { createProblem } from '../../instances/problem.js';
import { copyDraft, emptyDraft, GRID, selectItems, separateParallels, toDraft, toProblem } from '../common/draft.js';
import { clampSize } from '../common/sizes.js';
import { hasFreeSizes } from '../common/space.js';
import type { Draft, Space, UnlistedRows } from '../family.js';
import { familyOfPart } from '../single-families.js';

/** Plain data, which is replaced and never changed in place. */
export interface ConstraintDraft extends Pick<Draft, 'rows' | 'detail'> {
  readonly family: Instance['family'];
  readonly n: number;
  /** In a simple graph, a copy of an edge needs an end of its own. */
  readonly isSimple: boolean;
}

/** Stands in a list of old items for a new one, which is a rival of as few others as its family allows. */
export const APART = -1;

export const partsOf = ({ detail }: Draft): readonly ConstraintDraft[] => detail as readonly ConstraintDraft[];

export const spacesOf = ({ constraints = [] }: Space): readonly Space[] => constraints;

export const partFrom = ({ family, x, rows, detail }: Draft, isSimple: boolean): ConstraintDraft => ({
  family: family.name,
  n: x.length,
  rows,
  detail,
  isSimple,
});

/** A draft of the part's own family, which may be changed. */
export const lent = (part: ConstraintDraft, x: readonly number[], relaxation: Draft['relaxation'] = 'natural'): Draft =>
  copyDraft({
    family: familyOfPart(part),
    relaxation,
    rows: part.rows,
    detail: part.detail,
    x: x.slice(),
    values: x.map(() => 1),
  });

export function setParts(draft: Draft, parts: readonly ConstraintDraft[]): void {
  draft.detail = parts;
  draft.rows = parts.flatMap(({ rows }) =>
    rows.map(({ items, sizes }) => ({ items: items.slice(), sizes: sizes.slice() })),
  );
}

/** The part once item i stands for the old item `items[i]`. Only with a space may one be `APART`. */
export function withItems(part: ConstraintDraft, items: readonly number[], space?: Space): ConstraintDraft {
  const draft = lent(part, repeat(part.n, 0));
  const placed = items.map((item) => {
    if (item !== APART) return item;
    draft.family.addApart(draft, space as Space);
    return draft.x.length - 1;
  });
  selectItems(draft, placed);
  if (part.isSimple) separateParallels(draft);
  return partFrom(draft, part.isSimple);
}

/** With these parts and this x. A matroid below its least rank is brought up to it by items that are always active. */
export function draftOfParts(space: Space, parts: readonly ConstraintDraft[], x: readonly number[]): Draft {
  const spaces = spacesOf(space);
  const lacks = parts.map((part, place) =>
    spaces[place].rank ? toProblem({ ...lent(part, x), complete: spaces[place].complete }).instance.n - x.length : 0,
  );
  const added = repeat(Math.max(...lacks), APART);
  const draft = { ...emptyDraft(space), x: [...x, ...added.map(() => GRID)], values: [...x, ...added].map(() => 1) };
  const items = [...range(x.length), ...added];
  setParts(draft, added.length > 0 ? parts.map((part, place) => withItems(part, items, spaces[place])) : parts);
  return draft;
}

export function partsOfInstance({ n, constraints = [] }: Instance, space: Space): ConstraintDraft[] {
  return spacesOf(space).map((own, place) => {
    const draft = toDraft(createProblem(constraints[place], repeat(n, ZERO)), own);
    if (hasFreeSizes(own)) for (const row of draft.rows) row.sizes = row.sizes.map((size) => clampSize(own, size));
    return partFrom(draft, own.graph);
  });
}

export function unlistedRows(draft: Draft): UnlistedRows | undefined {
  const all = partsOf(draft).flatMap(
    (part) => familyOfPart(part).detail?.unlisted({ ...draft, detail: part.detail }) ?? [],
  );
  if (all.length === 0) return undefined;
  return {
    overloadedBy: (x) => all.flatMap((rows) => rows.overloadedBy(x)),
    riserFrom(x) {
      // One that rose further than the next allows has only less room than there is.
      const risers = all.map((rows) => rows.riserFrom(x));
      return (item, steps) => risers.reduce((allowed, rise) => rise(item, allowed), steps);
    },
  };
}
