// A table often has columns for its reader alone, such as a year or a category, so most pass with a note. Those are refused
// whose heading names a part of another problem, unless their cells leave this one as it is.

import { InputError, quote } from '../core/errors.js';
import { plainHeading } from './table-header.js';

export interface Column {
  readonly heading: string;
  /** Those that are not empty. */
  readonly cells: readonly string[];
}

interface Meaning {
  /** Matches the plain heading. */
  readonly heading: RegExp;
  readonly what: string;
  changesAnswer(cells: readonly string[]): boolean;
}

/** One of these words, as in "max copies" or "volume 2". */
const endingIn = (words: string): RegExp => new RegExp(`(^| )(${words.replaceAll(' ', '|')})s? ?\\d*$`);

const isNone = (cell: string): boolean => /^(0+([.,]0*)?|no?|false|none|-)$/i.test(cell);
const anyIsSet = (cells: readonly string[]): boolean => !cells.every(isNone);
const anyAmount = (cells: readonly string[]): boolean => cells.some((cell) => /\d/.test(cell) && !isNone(cell));
const anyOtherThanOne = (cells: readonly string[]): boolean =>
  cells.some((cell) => /\d|^(inf|unlimited|unbounded|∞)/i.test(cell) && !/^1([.,]0*)?$/.test(cell));
const anyRepeats = (cells: readonly string[]): boolean => new Set(cells).size < cells.length;

const OF_ANY_ITEM: readonly Meaning[] = [
  { heading: /^x$|(^| )prob(ability)?$/, what: 'the chance that an item is active', changesAnswer: anyAmount },
  { heading: endingIn('group class batch'), what: 'groups that give one item each', changesAnswer: anyRepeats },
  {
    heading: /(^| )(conflicts?|excludes|incompatible|requires|depends|required|mandatory)( with| on)?$/,
    what: 'a further constraint',
    changesAnswer: anyIsSet,
  },
];

export const OF_KNAPSACK_ITEMS: readonly Meaning[] = [
  ...OF_ANY_ITEM,
  {
    heading: endingIn('quantity quantitie qty count copie multiplicity bound ub stock piece'),
    what: 'the number of copies of an item',
    changesAnswer: anyOtherThanOne,
  },
  {
    heading: endingIn('weight size volume capacity budget quota limit'),
    what: 'a second constraint',
    changesAnswer: anyAmount,
  },
];

/** Further copies of an edge change no matching, and neither does a capacity of its own. */
export const OF_EDGES: readonly Meaning[] = [
  ...OF_ANY_ITEM,
  { heading: /^(size|demand)$/, what: 'the size of an edge', changesAnswer: anyOtherThanOne },
  {
    heading: /^(source|target|node|vertex) (capacity|cap|b)$|^(capacity|cap|b) (source|target)$/,
    what: 'the capacity of a vertex',
    changesAnswer: anyOtherThanOne,
  },
];

/** The user's own, or worked out from other columns, as "value per weight" is. */
const isRemark = (heading: string): boolean =>
  heading.startsWith('_') ||
  /\/|\b(per|to|total|cumulative|running|relative|normali[sz]ed)\b/.test(plainHeading(heading));

export function refuseColumns(unused: readonly Column[], meanings: readonly Meaning[]): void {
  for (const { heading, cells } of unused.filter(({ heading }) => !isRemark(heading))) {
    const meaning = meanings.find((each) => each.heading.test(plainHeading(heading)) && each.changesAnswer(cells));
    if (meaning)
      throw new InputError(
        `the column ${quote(heading)} may give ${meaning.what}, and is not used; remove it or, if it is a remark, name it ${quote(`_${heading}`)}`,
      );
  }
}
