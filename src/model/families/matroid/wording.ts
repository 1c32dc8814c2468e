import { range } from '../../../core/math/arrays.js';
import { fromText, ratio, toText } from '../../../core/math/rational.js';
import type { Label, Matroid, MatroidDefinition } from '../../instances/model.js';
import { latexSet, latexTuple, listText, setText } from '../common/wording.js';
import type { Wording } from '../family.js';
import { some } from '../input/source.js';
import { byItem, byRow, type Columns } from '../shown.js';
import { flatsOf, loopsOf } from './definition.js';
import { numbered } from './kinds/labels.js';
import { definitionIn } from './stored.js';

/** A user's name is quoted unless it is a plain word, so that it can hold no control character. */
const labelText = (label: Label): string =>
  /^[\p{L}\p{N}_.-]+$/u.test(String(label)) ? String(label) : JSON.stringify(label).replace(/\p{Cc}/gu, ' ');

const labelsText = (labels: readonly Label[]): string => `{${listText(labels.map(labelText))}}`;

function structureText(definition: MatroidDefinition): string {
  switch (definition.kind) {
    case 'uniform':
      return `uniform of rank ${definition.rank} on ${definition.n} ${definition.n === 1 ? 'item' : 'items'}`;
    case 'laminar':
      return `laminar, ${listText(definition.sets.map(({ items, capacity }) => `at most ${capacity} of ${setText(items)}`)) || 'with no sets'}`;
    case 'graphic':
      return `graphic, edges ${listText(definition.edges.map(labelsText))}`;
    case 'transversal':
      return `transversal, slots ${listText(definition.slots.map(labelsText))}`;
    case 'linear':
      return `linear modulo ${definition.prime}, vectors ${listText(definition.vectors.map((vector) => `(${listText(vector.map(String))})`))}`;
  }
}

/** Names give way to numbers, so that no user's text reaches LaTeX. */
function latexLists(symbol: string, lists: readonly (readonly Label[])[]): string {
  const areNumbers = lists.every((list) => list.every((label) => typeof label === 'number'));
  return (areNumbers ? (lists as readonly number[][]) : numbered(lists).lists)
    .map((list, item) => `$${symbol}_{${item}} = ${latexSet(list)}$`)
    .join(', ');
}

function latexText(definition: MatroidDefinition): string {
  switch (definition.kind) {
    case 'uniform':
      return `the uniform matroid $U_{${definition.rank},${definition.n}}$`;
    case 'laminar':
      return `the laminar matroid on $${definition.n}$ items that allows ${definition.sets.map(({ items, capacity }) => `at most $${capacity}$ of $${latexSet(items)}$`).join(', ') || 'every set'}`;
    case 'graphic':
      return `the graphic matroid with edges ${latexLists('e', definition.edges)}`;
    case 'transversal':
      return `the transversal matroid whose items may take the slots ${latexLists('S', definition.slots)}`;
    case 'linear':
      return `the linear matroid over $\\mathrm{GF}(${definition.prime})$ with vectors ${definition.vectors.map((vector, item) => `$u_{${item}} = ${latexTuple(vector.map(String))}$`).join(', ')}`;
  }
}

function columnsOf(definition: MatroidDefinition): Columns {
  const { kind } = definition;
  const names = { structure: kind, detail: kind, latex: `${kind} matroid` };
  switch (definition.kind) {
    case 'uniform': {
      const { n, rank } = definition;
      const uses = byRow(n, [{ items: range(n), capacity: rank }]);
      return { ...names, detail: `uniform of rank ${rank}`, latex: `uniform matroid of rank $${rank}$`, ...uses };
    }
    case 'laminar':
      return { ...names, ...byRow(definition.n, definition.sets) };
    case 'graphic':
      return { ...names, ...byItem(definition.edges) };
    case 'transversal':
      return { ...names, ...byItem(definition.slots) };
    case 'linear': {
      const { prime, vectors } = definition;
      return {
        ...names,
        detail: `linear modulo ${prime}`,
        latex: `linear matroid over $\\mathrm{GF}(${prime})$`,
        prime,
        resources: range(vectors[0]?.length ?? 0).map((label) => ({ label })),
        columns: vectors.map((vector) =>
          vector.flatMap((amount, resource) => (amount === 0 ? [] : [{ resource, amount: String(amount) }])),
        ),
      };
    }
  }
}

export const matroidWording: Wording = {
  structure: (file) => structureText(definitionIn(file)),
  latex: (file) => latexText(definitionIn(file)),
  columns: (file) => columnsOf(definitionIn(file)),
  overfull(row, total, file, { set }) {
    const { items, capacity } = flatsOf(definitionIn(file))[row];
    const count = toText(fromText(total).mul(ratio(capacity)));
    return `which is dependent: it has ${count} items of ${set(items)}, a set of rank ${capacity}`;
  },
  synonyms: (instance) => [(instance as Matroid).kind],
  needs: () => 'rows that are nested or disjoint, each with one size 1/r throughout',
  oddities(instance) {
    if (instance.n === 0) return ['the instance has no items'];
    const loops = loopsOf((instance as Matroid).definition);
    return loops.length > 0 ? [`${some('item', loops, instance.names.items)}: a loop; kept, with x fixed at 0`] : [];
  },
};
