import type { CappedSet, MatroidDefinition, MatroidKind } from '../../instances/model.js';
import { range } from '../../math/arrays.js';
import { graphicKind } from './kinds/graphic.js';
import type { Kind } from './kinds/kind.js';
import { laminarKind } from './kinds/laminar.js';
import { linearKind } from './kinds/linear.js';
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

// A climb tries many points on one definition.
const knownFlats = new WeakMap<MatroidDefinition, readonly CappedSet[]>();

/**
 * The rank inequalities that the matroid polytope needs (Edmonds): one for the loops, and one for each dependent
 * connected flat. They go by rank and then by their items, an order on which certificates rely.
 */
export function flatsOf(definition: MatroidDefinition): readonly CappedSet[] {
  const flats = knownFlats.get(definition) ?? kindOf(definition).flats(definition).sort(compareFlats);
  knownFlats.set(definition, flats);
  return flats;
}

export function loopsOf(definition: MatroidDefinition): readonly number[] {
  const [first] = flatsOf(definition);
  return first?.capacity === 0 ? first.items : [];
}
