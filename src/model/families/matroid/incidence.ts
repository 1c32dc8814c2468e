import { range } from '../../../core/math/arrays.js';
import type { MatroidDefinition } from '../../instances/model.js';
import type { Incidence } from '../common/incidence.js';
import { usersOf } from '../common/incidence.js';
import type { IncidenceForm } from '../family.js';
import { slotName } from './classical.js';
import { definitionOf, redefine } from './draft.js';
import { graphic } from './kinds/graphic.js';
import { numbered } from './kinds/labels.js';
import { laminar } from './kinds/laminar.js';
import { linear } from './kinds/linear.js';
import { transversal } from './kinds/transversal.js';
import { uniform } from './kinds/uniform.js';

const unweighted = (lists: readonly (readonly number[])[]): Map<number, number>[] =>
  lists.map((list) => new Map(list.map((resource) => [resource, 1])));

function incidenceOf(definition: MatroidDefinition): Incidence {
  switch (definition.kind) {
    case 'uniform':
      return {
        uses: unweighted(range(definition.n).map(() => [0])),
        capacities: [definition.rank],
        mostItems: Infinity,
        nesting: 'chain',
      };
    case 'laminar': {
      const { n, sets } = definition;
      const lists = range(n).map((item) => range(sets.length).filter((set) => sets[set].items.includes(item)));
      return {
        uses: unweighted(lists),
        capacities: sets.map(({ capacity }) => capacity),
        mostItems: Infinity,
        nesting: 'outward',
      };
    }
    case 'graphic':
      return { uses: unweighted(numbered(definition.edges).lists), nesting: 'chain' };
    case 'transversal':
      return { uses: unweighted(numbered(definition.slots).lists), isWidthFree: true, nesting: 'inward' };
    case 'linear':
      return {
        uses: definition.vectors.map((vector) => new Map([...vector.entries()].filter(([, entry]) => entry !== 0))),
        isWidthFree: true,
        // Elimination takes the cube of the rank.
        usualItems: 56,
        nesting: 'chain',
      };
  }
}

function definitionLike(model: MatroidDefinition, incidence: Incidence): MatroidDefinition {
  const { uses, capacities = [] } = incidence;
  const lists = uses.map((resources) => [...resources.keys()]);
  const users = [...usersOf(incidence)];
  switch (model.kind) {
    case 'uniform':
      return uniform(uses.length, Math.min(uses.length, capacities[0]));
    case 'laminar':
      return laminar(
        uses.length,
        users.map(([set, items]) => ({ items, capacity: capacities[set] })),
      );
    case 'graphic':
      return graphic(lists.map(([one, other = one]) => [one, other]));
    case 'transversal':
      return transversal(lists.map((list) => list.map(slotName)));
    case 'linear':
      return linear(
        model.prime,
        uses.map((entries) => users.map(([coordinate]) => entries.get(coordinate) ?? 0)),
      );
  }
}

export const matroidIncidence: IncidenceForm = {
  of: (draft) => incidenceOf(definitionOf(draft)),
  assign: (draft, incidence) => redefine(draft, definitionLike(definitionOf(draft), incidence)),
};
