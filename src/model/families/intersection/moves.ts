import { range } from '../../../core/math/arrays.js';
import { weighted } from '../../../core/random/random.js';
import { selectItems } from '../common/draft.js';
import { ITEM_MOVES, POINT_MOVES, someItem } from '../common/moves.js';
import type { Menu, Move } from '../family.js';
import { APART, lent, partFrom, partsOf, setParts, spacesOf, withItems } from './parts.js';

const COMMON = new Set([...POINT_MOVES, ...ITEM_MOVES].map(([, move]) => move));

/** A move carries values along with the items, so they tell where each came from. It sets only values below this. */
const FIRST_TAG = 100;

/** A move of one constraint's own family. In the others, an item that it adds is a copy of one or stands apart. */
const moveInOne: Move = ({ draft, space, random, focus }) => {
  const [parts, spaces, n] = [partsOf(draft), spacesOf(space), draft.x.length];
  const place = random.integer(parts.length);
  const own = { ...lent(parts[place], draft.x, draft.relaxation), values: range(n).map((item) => FIRST_TAG + item) };
  const move = weighted(
    random,
    own.family.moves.filter(([, known]) => !COMMON.has(known)),
  );
  if (!move({ draft: own, space: { ...spaces[place], maxItems: space.maxItems }, random, focus })) return false;
  const seen = new Set<number>();
  const origins = own.values.map((tag) =>
    tag >= FIRST_TAG && seen.size < seen.add(tag).size ? tag - FIRST_TAG : APART,
  );
  const hosts = origins.map((item) => (item === APART ? random.integer(n) : item));
  const items = random.bernoulli(0.5) ? origins : hosts;
  selectItems(draft, hosts);
  draft.x = own.x;
  setParts(
    draft,
    parts.map((part, other) =>
      other === place ? partFrom(own, part.isSimple) : withItems(part, items, spaces[other]),
    ),
  );
  return true;
};

/** In one constraint, an item comes to stand apart, or to be a copy of another, or two items change places. */
const realign: Move = (context) => {
  const { draft, space, random } = context;
  const [parts, n] = [partsOf(draft), draft.x.length];
  const [place, item, other] = [random.integer(parts.length), someItem(context), random.integer(n)];
  const copied = range(n).with(item, other);
  const items = [range(n).with(item, APART), copied, copied.with(other, item)][random.integer(3)];
  setParts(draft, parts.with(place, withItems(parts[place], items, spacesOf(space)[place])));
  return true;
};

export const INTERSECTION_MOVES: Menu = [...POINT_MOVES, ...ITEM_MOVES, [10, moveInOne], [2.5, realign]];
