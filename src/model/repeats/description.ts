// An instance, or a pattern of ever more repeats, in one sentence. A pattern is read off two of its sizes, side by side.

import { maximum, sum } from '../../core/math/arrays.js';
import { fromText, gcdOfSafe, toNumber } from '../../core/math/rational.js';
import type { InstanceFile } from '../families/instance-file.js';
import { amountFormula, countFormula, overEpsilon } from './formulas.js';
import { chainText, nestingOf } from './nests.js';
import { classesOf, type ItemClass, nameOf, type Pattern, patternOf } from './pattern.js';
import { batchText, itemText, NOUNS, type Opening, openingOf, type PatternNotation, PLAIN_PATTERN } from './words.js';

export interface Repeated {
  readonly instance: InstanceFile;
  readonly repeats: number;
}

export interface Description {
  readonly text: string;
  /** The largest value that ε has in the instance. */
  readonly epsilon: number;
}

/** More kinds of item than this are no pattern that a reader could take in. */
const MOST_KINDS = 9;
const MOST_RESOURCES = 8;

const PLAIN: PatternNotation = { ...PLAIN_PATTERN, omitsCapacities: true };

/** One that opens with a place lacks its noun, which depends on how many there are. */
interface Phrase {
  readonly opening: Opening;
  readonly text: string;
}

const asNoun = (text: string): Phrase => ({ opening: 'noun', text });
const spelt = ({ opening, text }: Phrase): string => (opening === 'place' ? `an item ${text}` : text);

function times(number: string, phrase: Phrase): Phrase {
  const { opening, text } = phrase;
  if (number === '1') return phrase;
  if (opening === 'place') return asNoun(`${number} items ${text}`);
  return asNoun(`${number.includes(' ') ? `(${number})` : number} ${opening === 'size' ? 'of' : '×'} ${text}`);
}

const shapeOf = ({ fixed, parts }: Pattern): string =>
  JSON.stringify(
    [fixed, ...parts.map(({ classes }) => classes)].map((all) => all.map(({ entries }) => entries.length)),
  );

/** The resources of no part are numbered afresh, in the order in which they are named. */
function renumbered(pattern: Pattern, classes: readonly ItemClass[]): Pattern {
  const used = classes.flatMap(({ entries, batch }) => [...entries.map(({ resource }) => resource), batch]);
  const named = [...new Set(used)].filter((resource) => resource !== undefined && !pattern.letters.has(resource));
  return {
    ...pattern,
    resources: pattern.resources.map((old, resource) => ({ ...old, label: named.indexOf(resource) })),
  };
}

function sentence(fewer: Repeated, more: Repeated, small: Pattern, large: Pattern, weakest: number): Description {
  const epsilons: number[] = [];
  const count = (before: number, after: number): string => countFormula([before, fewer.repeats], [after, more.repeats]);
  const amount = (before: string, after: string): string => {
    const [one, other] = [before, after].map((text) => toNumber(fromText(text)));
    const { text, epsilon } = amountFormula([one, fewer.repeats], [other, more.repeats]);
    epsilons.push(epsilon);
    return text;
  };
  const { order, vertexOrder } = more.instance;
  const turnOf = ({ items }: ItemClass): number =>
    order ? order.indexOf(items[0]) : items.includes(weakest) ? -1 : items[0];
  const groups = [
    ...large.fixed.map((entry) => ({ classes: [entry], copies: '1' })),
    ...large.parts.map(({ classes, copies }, part) => ({ classes, copies: count(small.parts[part].copies, copies) })),
  ].sort((left, right) => Math.min(...left.classes.map(turnOf)) - Math.min(...right.classes.map(turnOf)));
  const ordered = groups.flatMap(({ classes }) => classes);
  const named = vertexOrder ? large : renumbered(large, ordered);
  const [smallClasses, largeClasses] = [small, large].map(classesOf);
  const nesting = nestingOf(large);
  const capacities = new Map<number, string>();
  const noteCapacities = (entry: ItemClass, before: ItemClass): void => {
    for (const [place, { resource }] of entry.entries.entries()) {
      const [old, own] = [small.resources[before.entries[place].resource].capacity, large.resources[resource].capacity];
      if (own !== undefined) capacities.set(resource, count(old ?? own, own));
    }
  };
  const classPhrase = (entry: ItemClass): Phrase => {
    const before = smallClasses[largeClasses.indexOf(entry)];
    noteCapacities(entry, before);
    const entries =
      nesting?.innermost(entry.entries) ??
      entry.entries.map((use, place) => ({ ...use, amount: amount(before.entries[place].amount, use.amount) }));
    const what: Phrase =
      entries.length > MOST_RESOURCES
        ? { opening: 'place', text: `in ${entries.length} ${NOUNS[large.structure][1]}` }
        : { opening: openingOf(named, entry), text: itemText(named, { ...entry, entries }, PLAIN) };
    const x = amount(before.x, entry.x);
    const worth =
      entry.value &&
      ((x === 'ε' && overEpsilon(toNumber(fromText(entry.value)), toNumber(fromText(entry.x)))) ||
        amount(before.value ?? entry.value, entry.value));
    const value = worth ? `value ${worth} and ` : '';
    const words = [
      what.text,
      batchText(named, entry, PLAIN),
      `with ${value}x = ${x}`,
      entry.items.includes(weakest) && entry !== ordered[0] && '(the weakest)',
    ];
    return times(count(before.twins, entry.twins), { ...what, text: words.filter(Boolean).join(' ') });
  };
  const shown = groups.filter(({ classes }) => ordered.indexOf(classes[0]) < MOST_KINDS);
  const phrases = shown.map(({ classes, copies }) =>
    spelt(
      times(
        copies,
        (classes.length === 1 && classes[0].twins === 1) || copies === '1'
          ? classPhrase(classes[0])
          : asNoun(`[${classes.map(classPhrase).map(spelt).join(', ')}]`),
      ),
    ),
  );
  const left = groups.slice(shown.length).flatMap(({ classes }) => classes);
  if (left.length > 0) phrases.push(`${sum(left.map(({ items }) => items.length))} more items`);
  const rank = large.structure === 'uniform' && [...capacities.values()][0];
  const chains = nesting?.chains((set) => capacities.has(set)) ?? [...capacities.keys()].map((set) => [set]);
  const held = (rank ? [] : chains).map((chain) =>
    chainText(
      chain,
      (set) => nameOf(named, set),
      (set) => capacities.get(set) as string,
    ),
  );
  const text = [
    rank ? `rank ${rank}: ` : '',
    phrases.join(phrases.length === 2 ? (order ? ', then ' : ', and ') : order ? '; then ' : '; '),
    held.length > 0 ? `; ${held.join(nesting ? '; ' : ', ')}` : '',
    large.letters.size > 0 ? `; each copy has its own ${[...large.letters.values()].join(', ')}` : '',
    vertexOrder && fewer === more ? `; vertices arrive in the order ${vertexOrder.join(', ')}` : '',
  ];
  return { text: text.join(''), epsilon: maximum(epsilons) };
}

export function describeInstance(instance: InstanceFile, weakest: number): Description {
  const [once, pattern] = [{ instance, repeats: 1 }, patternOf(instance)];
  return sentence(once, once, pattern, pattern, weakest);
}

/** `weakest` is an item of the larger. Undefined unless the two have the same kinds of item, as the levels of a nest do not. */
export function describeGrowth(fewer: Repeated, more: Repeated, weakest: number): Description | undefined {
  const [small, large] = [fewer, more].map(({ instance }) => patternOf(instance));
  if (shapeOf(small) !== shapeOf(large)) return undefined;
  // Where every part comes in multiples, as 3n and 6n do, n stands for the common one.
  const [before, after] = [small, large].map((pattern) => [
    ...classesOf(pattern).map(({ twins }) => twins),
    ...pattern.parts.map(({ copies }) => copies),
  ]);
  const added = after.map((count, place) => (count - before[place]) / (more.repeats - fewer.repeats));
  const unit = (added.every((count) => Number.isInteger(count) && count >= 0) && added.reduce(gcdOfSafe)) || 1;
  const inUnits = ({ instance, repeats }: Repeated): Repeated => ({ instance, repeats: unit * repeats });
  return sentence(inUnits(fewer), inUnits(more), small, large, weakest);
}
