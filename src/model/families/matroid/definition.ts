import { range } from '../../../core/math/arrays.js';
import type { CappedSet, MatroidDefinition, MatroidKind } from '../../instances/model.js';
import { classesOf } from './kinds/flat-search.js';
import { graphicKind } from './kinds/graphic.js';
import type { Kind } from './kinds/kind.js';
import { laminarKind } from './kinds/laminar.js';
import { linearKind } from './kinds/linear.js';
import { remembered } from './kinds/remembered.js';
import { transversalKind } from './kinds/transversal.js';
import { uniformKind } from './kinds/uniform.js';

const KINDS: Readonly<Record<MatroidKind, Kind>> = {
  uniform: uniformKind,
  laminar: laminarKind,
  graphic: graphicKind,
  transversal: transversalKind,
  linear: linearKind,
};

export const kindOf = ({ kind }: MatroidDefinition): Kind => KINDS[kind];

export const itemCount = (definition: MatroidDefinition): number => kindOf(definition).itemCount(definition);

/** Item i is a copy of the old item `items[i]`. That deletes, renumbers or repeats items. */
export const selected = (definition: MatroidDefinition, items: readonly number[]): MatroidDefinition =>
  kindOf(definition).select(definition, items);

/** With an item that is no loop contracted, or undefined if the result may be of another kind. */
export function contracted(definition: MatroidDefinition, item: number): MatroidDefinition | undefined {
  const minor = kindOf(definition).contract(definition, item);
  return minor && selected(minor, range(itemCount(definition)).toSpliced(item, 1));
}

function compareFlats(left: CappedSet, right: CappedSet): number {
  if (left.capacity !== right.capacity) return left.capacity - right.capacity;
  const place = left.items.findIndex((item, position) => item !== right.items[position]);
  return place < 0 ? 0 : left.items[place] - right.items[place];
}

/**
 * The rank inequalities that the matroid polytope needs (Edmonds): one for the loops, and one for each dependent
 * connected flat. They go by rank and then by their items, an order on which certificates rely.
 */
export const flatsOf = remembered((definition: MatroidDefinition): readonly CappedSet[] =>
  kindOf(definition).flats(definition).sort(compareFlats),
);

/** Of a kind whose flats are found by search: its loops, and its other items in classes of copies. */
export const copiesOf = remembered((definition: MatroidDefinition) => {
  const { emptySet, unlisted } = kindOf(definition);
  return unlisted && classesOf(emptySet(definition), unlisted.copyKeys(definition));
});

/** The items of a graphic, transversal or linear matroid, not counting loops and copies; 0 for the other kinds. */
export const distinctCount = (definition: MatroidDefinition): number => copiesOf(definition)?.classes.length ?? 0;

export const MOST_DISTINCT_ITEMS = 200;

/** The flats are listed at once if there can be at most 2¹² of them, with at most this many entries. */
const MOST_CHEAP_ENTRIES = 2 ** 18;

/** Whether listing the flats costs little. If not, the matroid is used by its `MatroidPolytope`. */
export function hasFewFlats(definition: MatroidDefinition): boolean {
  const distinct = distinctCount(definition);
  return distinct <= 1 || 2 ** distinct * Math.max(64, itemCount(definition)) <= MOST_CHEAP_ENTRIES;
}

export function loopsOf(definition: MatroidDefinition): readonly number[] {
  const loops = copiesOf(definition)?.loops;
  if (loops) return loops;
  const [first] = flatsOf(definition);
  return first?.capacity === 0 ? first.items : [];
}
