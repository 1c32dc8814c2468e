import { ROW_KEYS } from '../../instances/domain.js';
import type { Matroid } from '../../instances/model.js';
import { addItem } from '../common/draft.js';
import { ITEM_MOVES, POINT_MOVES } from '../common/moves.js';
import type { FamilyDefinition } from '../family.js';
import { withFullComponents, withHigherRank, withLeastRank } from './completion.js';
import { MOST_DISTINCT_ITEMS, selected } from './definition.js';
import { definitionOf, redefine, unlistedRows } from './draft.js';
import { matroidGrid } from './grid.js';
import { matroidIncidence } from './incidence.js';
import { matroidJson } from './json.js';
import { MATROID_MOVES } from './moves.js';
import { basePoints } from './points.js';
import { simplerMatroids } from './shrink.js';
import { matroidStarts } from './starts.js';
import { matroidStructures } from './structures.js';
import { asMatroid, matroid } from './view.js';
import { matroidWording } from './wording.js';

export const matroidFamily: FamilyDefinition = {
  name: 'matroid',
  viewOf: asMatroid,
  json: matroidJson,
  wording: matroidWording,
  leastSize: undefined,
  domainKeys: [...ROW_KEYS, 'kind', 'rank'],
  // A matroid's k grows exponentially with its items, so only a limit that was asked for binds it.
  usualK: Infinity,
  mostItems: MOST_DISTINCT_ITEMS,
  hasVertices: false,
  isIntegral: true,
  nests: true,
  usualDomains: (instance) => [{ kind: (instance as Matroid).kind }],
  repeats: false,
  structures: matroidStructures,
  points: basePoints,
  instanceOf: (draft, attributes) => matroid(definitionOf(draft), attributes),
  detail: {
    of: (instance) => (instance as Matroid).definition,
    selectItems: (draft, items) => redefine(draft, selected(definitionOf(draft), items)),
    unlisted: unlistedRows,
  },
  addApart(draft) {
    addItem(draft, []);
    redefine(draft, withHigherRank(definitionOf(draft), 1));
  },
  resized: undefined,
  conformed: withLeastRank,
  filled: withFullComponents,
  incidence: matroidIncidence,
  moves: [...POINT_MOVES, ...ITEM_MOVES, ...MATROID_MOVES],
  starts: matroidStarts,
  simpler: simplerMatroids,
  grid: matroidGrid,
};
