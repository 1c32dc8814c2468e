import { groupBy, sum } from '../core/math/arrays.js';
import { fromText, sumRationals, toText } from '../core/math/rational.js';
import { itemsText } from '../core/notation/plain.js';
import { listText, MOST_SHOWN, setText } from '../model/families/common/wording.js';
import type { InstanceFile } from '../model/families/instance-file.js';
import { familyNamed } from '../model/families/registry.js';
import { chainText, type Nesting, nestingOf } from '../model/repeats/nests.js';
import { type ItemClass, isSmall, nameOf, type Pattern, patternOf } from '../model/repeats/pattern.js';
import {
  batchText,
  copiesText,
  itemText,
  type PatternNotation,
  PLAIN_PATTERN,
  resourceName,
} from '../model/repeats/words.js';
import { counted, plain } from './terminal.js';

// Labels are quoted, so that no name is taken for a part's letter.
const PLAIN: PatternNotation = { ...PLAIN_PATTERN, label: (label) => plain(JSON.stringify(label)) };

/** Enough for any counterexample. The rest of a user's large file is only counted. */
const MOST_CLASSES = 200;
const MOST_COLUMNS = 74;
const MOST_ALIGNED = 44;

type Line = readonly [what: string, which: string];

const amountsText = ({ x, value }: ItemClass): string => `${value === undefined ? '' : `value ${value}, `}x ${x}`;
const whichText = (items: readonly number[]): string => `${items.length === 1 ? 'item' : 'items'} ${itemsText(items)}`;

function classLine(pattern: Pattern, entry: ItemClass, nesting: Nesting | undefined, indent = ''): Line {
  const what = nesting
    ? itemText(pattern, { ...entry, entries: nesting.innermost(entry.entries) }, { ...PLAIN, omitsCapacities: true })
    : itemText(pattern, entry, PLAIN);
  const words = [what, amountsText(entry), batchText(pattern, entry, PLAIN)];
  return [`${indent}${entry.items.length} × ${words.filter(Boolean).join(', ')}`, whichText(entry.items)];
}

const nestingLines = (pattern: Pattern, nesting: Nesting | undefined): string[] =>
  (nesting?.chains() ?? []).map((chain) =>
    chainText(
      chain,
      (set) => nameOf(pattern, set),
      (set) => String(pattern.resources[set].capacity),
    ),
  );

/** Edges that differ only in their ends share their lines, as in a graph with no repeated part. */
function edgeLines(pattern: Pattern, alike: readonly ItemClass[]): Line[] {
  const rows = [''];
  for (const entry of alike) {
    const ends = ` ${PLAIN.set(entry.entries.map(({ resource }) => resourceName(pattern, entry, resource, PLAIN)))}`;
    if (rows[rows.length - 1].length + ends.length > MOST_COLUMNS - 10) rows.push('');
    rows[rows.length - 1] += ends;
  }
  const noun = pattern.structure === 'transversal' ? 'slots' : 'edge';
  const heading: Line = [
    `${alike.length} × ${amountsText(alike[0])}, ${noun} in turn:`,
    whichText(alike.flatMap(({ items }) => items)),
  ];
  return [heading, ...rows.map((row): Line => [` ${row}`, ''])];
}

function fixedLines(pattern: Pattern, classes: readonly ItemClass[], nesting: Nesting | undefined): Line[] {
  const hasEnds = ['hypergraph', 'graphic', 'transversal'].includes(pattern.structure);
  return groupBy(classes, (entry) =>
    hasEnds && entry.twins === 1 && entry.batch === undefined ? amountsText(entry) : entry.items[0],
  ).flatMap((alike) =>
    alike.length > 2 ? edgeLines(pattern, alike) : alike.map((entry) => classLine(pattern, entry, nesting)),
  );
}

const headingOf = ({ family }: InstanceFile, { detail, n }: Pattern): string =>
  `${family}   ${detail ? `${detail}, ` : ''}${counted(n, 'item')}`;

const arrivalsText = ({ order, vertexOrder }: InstanceFile): string[] => [
  ...(vertexOrder ? [`vertex order ${itemsText(vertexOrder)}`] : []),
  ...(order ? [`order ${itemsText(order)}`] : []),
];

/** More sets than this would not fit a screen. */
const MOST_LISTED_SETS = 16;

/** A law of many sets is shown by how many items of each x are active. */
function lawLines({ law = [], x }: InstanceFile): string[] {
  if (law.length <= MOST_LISTED_SETS)
    return law.map(({ active, chance }) => `active ${setText(active)} with chance ${chance}`);
  const kinds = groupBy(x.keys(), (item) => x[item]);
  const countsText = (active: readonly number[]): string =>
    kinds
      .map((items) => ({ items, count: items.filter((item) => active.includes(item)).length }))
      .filter(({ count }) => count > 0)
      .map(({ items, count }) => (items.length > 1 ? `${count} of x ${x[items[0]]}` : `item ${items[0]}`))
      .join(' and ') || 'none';
  const groups = groupBy(law, ({ active }) => countsText(active));
  const lines = groups.slice(0, MOST_LISTED_SETS).map((sets) => {
    const chance = toText(sumRationals(sets.map((set) => fromText(set.chance))));
    return `active: ${countsText(sets[0].active)}, with chance ${chance} (${counted(sets.length, 'set')})`;
  });
  const left = groups.slice(MOST_LISTED_SETS).flat().length;
  return left > 0 ? [...lines, `and ${counted(left, 'other set')}`] : lines;
}

function repeatsLines(file: InstanceFile, pattern: Pattern): string[] {
  const left = pattern.fixed.slice(MOST_CLASSES);
  const nesting = left.length === 0 ? nestingOf(pattern) : undefined;
  const rows: Line[] = [
    ...fixedLines(pattern, pattern.fixed.slice(0, MOST_CLASSES), nesting),
    ...pattern.parts.flatMap((part): Line[] => [
      [`${copiesText(pattern, part, PLAIN)}:`, ''],
      ...part.classes.map((entry) => classLine(pattern, entry, nesting, '  ')),
    ]),
  ];
  const width = Math.max(0, ...rows.map(([what, which]) => (which && what.length <= MOST_ALIGNED ? what.length : 0)));
  return [
    headingOf(file, pattern),
    ...nestingLines(pattern, nesting),
    ...rows.map(([what, which]) => `${what.padEnd(width)}   ${which}`.trimEnd()),
    ...(left.length > 0 ? [`and ${counted(sum(left.map(({ twins }) => twins)), 'other item')}`] : []),
    ...arrivalsText(file),
    ...lawLines(file),
  ];
}

/** Whether `listText` would cut a list in it short. */
const hasLongList = (value: unknown): boolean =>
  typeof value === 'object' &&
  value !== null &&
  ((Array.isArray(value) && value.length > MOST_SHOWN) || Object.values(value).some(hasLongList));

/** A small instance on one line. A larger one has a line for each repeat, as in `78 × size 1/40, x 1/2`. */
function instanceLines(file: InstanceFile): string[] {
  const pattern = patternOf(file);
  const { family, values, x, batches = [] } = file;
  const structure = isSmall(pattern) && familyNamed(family).wording.structure(file);
  if (!structure || hasLongList({ ...file, edges: undefined, vertexOrder: undefined, law: undefined }))
    return repeatsLines(file, pattern);
  const line = [
    `${family}   ${structure}`,
    values && `values ${listText(values)}`,
    `x = ${listText(x)}`,
    batches.length > 0 && `batches ${batches.map(setText).join(', ')}`,
    ...arrivalsText(file),
  ]
    .filter(Boolean)
    .join('    ');
  return [line, ...lawLines(file)];
}

/** `indent` opens each line after the first. */
export const instanceText = (file: InstanceFile, indent = '    '): string => instanceLines(file).join(`\n${indent}`);
