// The resources of all constraints in one numbering: resource r of constraint c has the number c + r × their count.

import { ascending, maximum, range } from '../../../core/math/arrays.js';
import type { Incidence } from '../common/incidence.js';
import { usersOf } from '../common/incidence.js';
import type { Draft, IncidenceForm } from '../family.js';
import { familyOfPart } from '../single-families.js';
import { lent, partFrom, partsOf, setParts, withItems } from './parts.js';

const incidencesOf = (draft: Draft): Incidence[] =>
  partsOf(draft).map((part) => familyOfPart(part).incidence.of(lent(part, draft.x)));

export const intersectionIncidence: IncidenceForm = {
  of(draft) {
    const parts = incidencesOf(draft);
    const count = parts.length;
    const uses = draft.x.map(
      (_, item) =>
        new Map(
          parts.flatMap((part, place) => Array.from(part.uses[item], ([own, size]) => [place + own * count, size])),
        ),
    );
    const resources = range(1 + maximum([...usersOf({ uses }).keys()]));
    return {
      uses,
      capacities: resources.map((resource) => parts[resource % count].capacities?.[Math.floor(resource / count)] ?? 0),
      mostItems: Math.min(
        ...parts.map(({ mostItems }, place) => mostItems ?? familyOfPart(partsOf(draft)[place]).mostItems),
      ),
      owners: resources.map((resource) => resource % count),
      nesting: 'chain',
    };
  },
  assign(draft, { uses, capacities, owners = [] }) {
    const parts = partsOf(draft).map((part, place) => {
      const own = lent(part, draft.x);
      const resources = [...usersOf({ uses }).keys()].filter((resource) => owners[resource] === place).sort(ascending);
      const numbers = new Map(resources.map((resource, number) => [resource, number]));
      own.family.incidence.assign(own, {
        uses: uses.map(
          (all) =>
            new Map(
              [...all].flatMap(([resource, size]) =>
                numbers.has(resource) ? [[numbers.get(resource) as number, size] as const] : [],
              ),
            ),
        ),
        capacities: resources.map((resource) => capacities?.[resource] ?? 0),
        nesting: 'chain',
      });
      // A copy of an edge between two shared vertices is parallel to it.
      return withItems(partFrom(own, part.isSimple), range(draft.x.length));
    });
    setParts(draft, parts);
  },
};
