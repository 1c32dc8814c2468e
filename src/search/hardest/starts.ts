// Where an annealing begins. A hard instance often differs from an easier one by several items at once, which no single
// move finds. So a start may be filled with more items than can stay: the descent gives x and prices to those that help,
// in whatever combination, and the rest are dropped. Or it grows, by the same repeats as in any other search.

import { leastBy, range, sum } from '../../core/math/arrays.js';
import { between, type Random } from '../../core/random/random.js';
import { drawOne } from '../../model/families/common/arbitraries.js';
import { type Draft, toDraft } from '../../model/families/common/draft.js';
import { generated } from '../../model/families/common/drafts.js';
import { equalise } from '../../model/families/common/points.js';
import type { Space } from '../../model/families/common/space.js';
import { twinClasses } from '../../model/instances/likeness.js';
import type { Problem } from '../../model/instances/problem.js';
import { growthsOf } from '../growth/parts.js';
import { type Growth, grown, itemsAdded } from '../growth/repeat.js';
import { anneal, MOVE_WORK, trimmed } from './anneal.js';
import { hasArrangements, rearranged, withChord, withItems, withPositiveX } from './neighbours.js';
import { type BoundSearch, descended, type HardPoint, heightOf, PRICE_UNIT, QUICK } from './point.js';

const FIRST_DRAWS = 4;
const MOST_GENERATED_ITEMS = 8;
const CHORD_TRIES_AN_ITEM = 8;
/** The share of a step's work that goes to ordering a filled start, or to growth. */
const START_SHARE = 0.5;

function generatedDraft({ space, allowance }: BoundSearch, random: Random): Draft | undefined {
  const most = Math.min(space.maxItems, MOST_GENERATED_ITEMS);
  const found = drawOne(generated(space, between(random, Math.ceil(most / 2), most)), random);
  allowance.spend(10 * MOVE_WORK);
  // The items that complete a draft need prices too.
  return found && withPositiveX(space.rank ? toDraft(found.problem, space) : found.draft);
}

function withChords(start: Draft, search: BoundSearch, random: Random): Draft {
  const { space, allowance } = search;
  let draft = start;
  for (let tries = 0; tries < CHORD_TRIES_AN_ITEM * space.maxItems && draft.x.length < space.maxItems; tries++) {
    draft = withChord(draft, search, random) ?? draft;
    allowance.spend(MOVE_WORK);
  }
  return draft;
}

function levelled(given: Draft): Draft {
  const draft = withPositiveX({ ...given, values: given.values.map(() => 1) });
  equalise(draft, range(draft.x.length));
  return draft;
}

/** Undefined if no generated instance can be read. */
export function generatedStart(
  search: BoundSearch,
  random: Random,
  read = (draft: Draft): HardPoint | undefined => descended(draft, search, QUICK),
): HardPoint | undefined {
  const drafts = range(FIRST_DRAWS).flatMap(() => generatedDraft(search, random) ?? []);
  return leastBy(
    drafts.flatMap((draft) => read(draft) ?? []),
    heightOf,
  );
}

/** A generated instance, or else `from`, is filled up within the `wider` space, put in a hard order, and cut back. */
export function filledStart(
  search: BoundSearch,
  wider: Space,
  random: Random,
  from?: HardPoint,
): HardPoint | undefined {
  const { space, model, allowance } = search;
  const roomy = { ...search, space: wider };
  const full = from
    ? descended(withChords(from.draft, roomy, random), roomy, QUICK)
    : generatedStart(search, random, (draft) => descended(levelled(withChords(draft, roomy, random)), roomy, QUICK));
  if (!full) return undefined;
  const ordering = allowance.part(hasArrangements(model) ? START_SHARE * allowance.left : 0);
  const ordered = anneal(full, { ...roomy, allowance: ordering }, random, rearranged);
  return descended(trimmed(ordered, roomy, ({ draft }) => draft.x.length > space.maxItems).draft, search, QUICK);
}

/** Copies share their original's price. */
function readGrown(small: Draft, growth: Growth, search: BoundSearch, toBeat: number): HardPoint | undefined {
  const { draft, origins } = grown(small, growth, search.space);
  const copiesOf = (origin: number): number => origins.filter((other) => other === origin).length;
  draft.values = origins.map((origin) => Math.round(small.values[origin] / copiesOf(origin)));
  search.allowance.spend(MOVE_WORK * draft.x.length);
  return descended(withPositiveX(draft), search, QUICK, { toBeat });
}

/** Repeats the part that lowers the bound most, once or as often as there is room for, and goes on while it falls. */
export function grownStart(start: HardPoint, whole: BoundSearch, random: Random): HardPoint {
  const search = { ...whole, allowance: whole.allowance.part(START_SHARE * whole.allowance.left) };
  const { draft } = start;
  const items = range(draft.x.length);
  // The item of the highest value is the one that a scheme can least afford to lose.
  const weakest = leastBy(items, (item) => -draft.values[item] / draft.x[item]) as number;
  let best = start;
  for (const growth of random.shuffle(growthsOf(draft, weakest, search.space))) {
    const most = 1 + Math.floor((search.space.maxItems - items.length) / itemsAdded(growth));
    for (const repeats of most < 2 || search.allowance.exhausted ? [] : new Set([2, most])) {
      const next = readGrown(draft, { ...growth, repeats }, search, best.bound);
      if (next && heightOf(next) < heightOf(best)) best = next;
    }
  }
  return best === start || search.allowance.exhausted ? best : grownStart(best, whole, random);
}

/** The instance of a certificate, cut down to the space. Copies of an item give way before the last of any kind does. */
export function certifiedStart(problem: Problem, search: BoundSearch): HardPoint | undefined {
  const draft = toDraft(problem, search.space);
  const earned = problem.x.map((share, item) => share * problem.instance.values[item]);
  draft.values = earned.map((price) => Math.round((PRICE_UNIT * price) / sum(earned)));
  const alike = twinClasses(problem);
  const worthOf = (item: number): number => {
    const copies = alike.find((twins) => twins.includes(item)) ?? [item];
    return (earned[item] * copies.length) / (1 + copies.indexOf(item));
  };
  const kept = range(earned.length)
    .sort((left, right) => worthOf(right) - worthOf(left))
    .slice(0, search.space.maxItems)
    .sort((left, right) => left - right);
  return descended(withPositiveX(withItems(draft, kept)), search, QUICK);
}
