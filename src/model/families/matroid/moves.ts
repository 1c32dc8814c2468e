import { range } from '../../../core/math/arrays.js';
import { between, choose, type Random } from '../../../core/random/random.js';
import type { Label, MatroidDefinition } from '../../instances/model.js';
import { selectItems } from '../common/draft.js';
import { hasRoom, itemsOf, type Menu, type Move, someItem } from '../common/moves.js';
import { slotName } from './classical.js';
import { freshLabels } from './completion.js';
import { distinctCount, kindOf, loopsOf } from './definition.js';
import { definitionOf, redefine } from './draft.js';
import { graphic } from './kinds/graphic.js';
import type { DefinitionOf } from './kinds/kind.js';
import { forestOf, laminar } from './kinds/laminar.js';
import { linear } from './kinds/linear.js';
import { eliminate, leadOf, normalised } from './kinds/prime-field.js';
import { transversal } from './kinds/transversal.js';
import { uniform } from './kinds/uniform.js';
import { MOST_GENERATED_DISTINCT } from './structures.js';

/** The labels in use, and one that is not. */
const labelsAndFresh = (lists: readonly (readonly Label[])[], nameOf: (number: number) => Label): Label[] => [
  ...new Set(lists.flat()),
  ...freshLabels(lists, nameOf, 1),
];

/** Another capacity for a set, one set fewer, a new set around the item, or the item in another item's sets. */
function changedSets(definition: DefinitionOf<'laminar'>, item: number, random: Random): MatroidDefinition {
  const { n, sets } = definition;
  const choice = sets.length > 0 ? random.pick([1, 2, 2, 0.5]) : 0;
  if (choice === 0) {
    const { innermost } = forestOf(definition);
    const items = range(n).filter(
      (other) => other === item || (innermost[other] === innermost[item] && random.bernoulli(0.6)),
    );
    return laminar(n, [...sets, { items, capacity: between(random, 1, Math.max(1, items.length - 1)) }]);
  }
  if (choice === 1) return kindOf(definition).select(definition, range(n).with(item, random.integer(n)));
  const set = random.integer(sets.length);
  const capacity = Math.max(1, sets[set].capacity + choose(random, [-1, 1]));
  return laminar(n, choice === 2 ? sets.with(set, { ...sets[set], capacity }) : sets.toSpliced(set, 1));
}

/** A new entry, a new dimension for the item alone, or the item on the line through two others. */
function changedVectors({ prime, vectors }: DefinitionOf<'linear'>, item: number, random: Random): MatroidDefinition {
  const { length } = vectors[item];
  if (length === 0 || (length < vectors.length && random.bernoulli(0.15))) {
    return linear(
      prime,
      vectors.map((vector, other) => [...vector, Number(other === item)]),
    );
  }
  const [one, other] = [choose(random, vectors), normalised(choose(random, vectors), prime)];
  const changed =
    leadOf(other) >= 0 && random.bernoulli(0.4)
      ? eliminate(one.slice(), other, leadOf(other), prime)
      : vectors[item].with(random.integer(length), random.integer(prime));
  return linear(prime, vectors.with(item, changed));
}

/** A nearby matroid of the same kind, on the same items. */
function changedAt(definition: MatroidDefinition, item: number, random: Random): MatroidDefinition {
  switch (definition.kind) {
    case 'uniform':
      return uniform(definition.n, Math.min(definition.n, Math.max(1, definition.rank + choose(random, [-1, 1]))));
    case 'laminar':
      return changedSets(definition, item, random);
    case 'graphic': {
      const { edges } = definition;
      const kept = choose(random, edges[item]);
      const others = labelsAndFresh(edges, Number).filter((vertex) => vertex !== kept);
      return graphic(edges.with(item, [kept, choose(random, others)]));
    }
    case 'transversal': {
      const { slots } = definition;
      const slot = choose(random, labelsAndFresh(slots, slotName));
      const rest = slots[item].filter((other) => other !== slot);
      return transversal(slots.with(item, rest.length < slots[item].length ? rest : [...rest, slot]));
    }
    case 'linear':
      return changedVectors(definition, item, random);
  }
}

const changeMatroid: Move = (context) => {
  const old = definitionOf(context.draft);
  const changed = changedAt(old, someItem(context), context.random);
  if (distinctCount(changed) > Math.max(MOST_GENERATED_DISTINCT, distinctCount(old))) return false;
  redefine(context.draft, changed);
  return true;
};

/** A copy of an item that then goes its own way. */
const extendMatroid: Move = (context) => {
  const { draft, random } = context;
  if (!hasRoom(context) || distinctCount(definitionOf(draft)) >= MOST_GENERATED_DISTINCT) return false;
  selectItems(draft, [...itemsOf(context), someItem(context)]);
  redefine(draft, changedAt(definitionOf(draft), draft.x.length - 1, random));
  return true;
};

const contractItem: Move = (context) => {
  const { draft, random } = context;
  const [definition, gone] = [definitionOf(draft), random.integer(draft.x.length)];
  const minor = !loopsOf(definition).includes(gone) && kindOf(definition).contract(definition, gone);
  if (!minor || draft.x.length === 1) return false;
  draft.detail = minor;
  selectItems(draft, itemsOf(context).toSpliced(gone, 1));
  return true;
};

export const MATROID_MOVES: Menu = [
  [2, changeMatroid],
  [1, extendMatroid],
  [0.7, contractItem],
];
