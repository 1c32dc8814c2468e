// Several constraints on the same items. Every part of this family is made from those of the constraints' own.

import { range } from '../../../core/math/arrays.js';
import type { Attributes, Family, Instance } from '../../instances/model.js';
import { attributesOf } from '../../instances/packing-system.js';
import { addItem } from '../common/draft.js';
import { viewIn } from '../common/space.js';
import type { Draft, FamilyDefinition } from '../family.js';
import { MOST_DISTINCT_ITEMS } from '../matroid/definition.js';
import { familyOfPart } from '../single-families.js';
import { intersectionGrid } from './grid.js';
import { intersectionIncidence } from './incidence.js';
import { intersectionJson } from './json.js';
import { INTERSECTION_MOVES } from './moves.js';
import { APART, lent, partsOf, partsOfInstance, setParts, spacesOf, unlistedRows, withItems } from './parts.js';
import { conformedInEach, resizedInEach, simplerInOne } from './problems.js';
import { intersectionStarts } from './starts.js';
import { intersectionStructures } from './structures.js';
import { intersection } from './view.js';
import { intersectionWording } from './wording.js';

function asIntersection(instance: Instance, families: readonly Family[]): Instance | undefined {
  const { constraints = [], vertexOrder } = instance;
  if (constraints.length !== families.length || families.length === 0) return undefined;
  const views = constraints.flatMap((own, place) => viewIn(familyOfPart({ family: families[place] }), own) ?? []);
  if (views.length < constraints.length) return undefined;
  if (views.every((view, place) => view === constraints[place])) return instance;
  return intersection(views, {
    ...attributesOf(instance),
    vertexOrder: views[0] === constraints[0] ? vertexOrder : undefined,
  });
}

function instanceOf(draft: Draft, attributes: Attributes): Instance {
  const constraints = partsOf(draft).map((part) => familyOfPart(part).instanceOf(lent(part, draft.x), {}));
  // A draft puts all of its rows in order, and the vertices are the first of them.
  const vertexOrder = attributes.vertexOrder?.filter((row) => row < constraints[0].rows.length);
  return intersection(constraints, { ...attributes, vertexOrder });
}

export const intersectionFamily: FamilyDefinition = {
  name: 'intersection',
  viewOf: asIntersection,
  json: intersectionJson,
  wording: intersectionWording,
  leastSize: undefined,
  domainKeys: ['constraints', 'accepts', 'description'],
  // Each constraint has a limit of its own.
  usualK: Infinity,
  mostItems: MOST_DISTINCT_ITEMS,
  hasVertices: false,
  isIntegral: false,
  nests: false,
  usualDomains: () => [],
  repeats: false,
  structures: intersectionStructures,
  points: undefined,
  instanceOf,
  detail: {
    of: partsOfInstance,
    selectItems: (draft, items) =>
      setParts(
        draft,
        partsOf(draft).map((part) => withItems(part, items)),
      ),
    unlisted: unlistedRows,
  },
  addApart(draft, space) {
    const items = [...range(draft.x.length), APART];
    setParts(
      draft,
      partsOf(draft).map((part, place) => withItems(part, items, spacesOf(space)[place])),
    );
    addItem(draft, []);
  },
  resized: resizedInEach,
  conformed: conformedInEach,
  filled: undefined,
  incidence: intersectionIncidence,
  moves: INTERSECTION_MOVES,
  starts: {
    classical: intersectionStarts('classical'),
    reversed: intersectionStarts('reversed'),
    chains: intersectionStarts('chains'),
    'small-shapes': intersectionStarts('small-shapes'),
    'many-items': intersectionStarts('many-items'),
  },
  simpler: simplerInOne,
  grid: intersectionGrid,
};
