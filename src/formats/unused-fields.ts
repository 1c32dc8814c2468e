// A field that no reader uses may be a remark, or a part of the problem, such as a second capacity. To pass over the second
// kind is to answer another problem. So only what is plainly a remark, or restates the problem, is passed over.

import { InputError, quote } from '../core/errors.js';
import { isNumeral } from '../model/families/input/numbers.js';

const anyOf = (words: string): RegExp => new RegExp(`^(${words.trim().split(/\s+/).join('|')})s?$`);

/** What says where an instance came from, how to draw it, or what its answer is. */
const REMARK = anyOf(`
  name title label id comment remark note description doc source origin reference citation author license licence url doi
  schema version year created generator seed tag meta metadata info provenance pos position coordinate layout
  date timestamp optimum optimal opt lp best solution expected answer bipartite directed multigraph weighted`);

/** What would say, even in a word, which problem is meant. */
const MEANING = anyOf(`
  sense direction goal objective minimi[sz]e maximi[sz]e type kind mode model problem variant variable domain relaxation
  activation arrival order distribution correlation constraint conflict`);

/** What would limit a vertex, or the whole instance. */
const LIMIT = anyOf('b cap capacity capacitie budget quota demand supply limit cardinality constraint conflict');

/** What is so of every problem here, and what is so of none. */
const ALWAYS = anyOf(
  'max maximi[sz]e maximi[sz]ation maximum binary independent undirected problem value profit weight',
);
const NEVER = anyOf('minimi[sz]e unbounded fractional');

/** What is 1 where a file does not give it. */
const UNIT = anyOf('b copie quantity quantitie multiplicity multiplicitie');

const wordsOf = (text: string): string[] =>
  text
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .match(/[a-z]+/g) ?? [];

/** The last word is the noun, as in `vertexCapacities` or `known_optimum`. */
const nounOf = (key: string): string => wordsOf(key).at(-1) ?? '';

const isOne = (value: unknown): boolean => Number(String(value)) === 1;

/** What the rest of a file has said of its instance. */
export interface Facts {
  /** Such as its family. */
  readonly words: readonly string[];
  readonly items: number;
  readonly rows: number;
}

/** The count that a key such as `num_items` or `vertexCount` names. */
function countNamed(key: string, { items, rows }: Facts): number | undefined {
  const things = wordsOf(key).filter((word) => !/^(n|num|number|of|count)$/.test(word));
  if (/^(item|edge|element)s?$/.test(things.join())) return items;
  return /^(vertex|vertices|(node|row|constraint)s?)$/.test(things.join()) ? rows : undefined;
}

/** Whether it says only what holds without it, as `"sense": "max"` and `"type": "0/1 knapsack"` do. */
function restates(key: string, value: unknown, facts?: Facts): boolean {
  const noun = nounOf(key);
  if (typeof value === 'boolean') return wordsOf(key).length === 1 && (value ? ALWAYS : NEVER).test(noun);
  if (typeof value !== 'string' || isNumeral(value))
    return UNIT.test(noun) ? [value].flat().every(isOne) : !!facts && Number(String(value)) === countNamed(key, facts);
  const text = value.replace(/\b0[-/]?1\b/, 'binary').replace(/set[ _-]packing/i, 'packing');
  const agrees = (word: string): boolean => ALWAYS.test(word) || (facts?.words.includes(word) ?? false);
  return MEANING.test(noun) && /^[a-z][a-z _-]*$/i.test(text) && wordsOf(text).every(agrees);
}

const isEmpty = (value: unknown): boolean =>
  value === null || value === undefined || (typeof value === 'object' && Object.keys(value).length === 0);

const isOwn = (key: string): boolean => /^[_$/#]/.test(key);

function isRemark(key: string, value: unknown): boolean {
  const noun = nounOf(key);
  if (isOwn(key) || isEmpty(value) || REMARK.test(noun)) return true;
  return typeof value === 'string' && !isNumeral(value) && !MEANING.test(noun) && !LIMIT.test(noun);
}

export function refuseField(place: string, key: string, value: unknown): never {
  throw new InputError(
    `the field ${quote(place + key)} is ${quote(value)}, which is not used and may change the answer; remove it or, if it is a remark, name it ${quote(`_${key}`)}`,
  );
}

/** Notes an unused field if it is a remark or changes nothing, and else refuses it. One that begins with `_` is plainly the user's own. */
export function passOver(key: string, value: unknown, notes: string[], facts?: Facts): void {
  if (!isRemark(key, value) && !restates(key, value, facts)) refuseField('', key, value);
  if (!key.startsWith('_')) notes.push(`the field ${quote(key)} is ignored`);
}

/** Attributes are free in a graph's file, so only those are refused that would set a limit other than 1. */
export function refuseLimits(place: string, attributes: object | undefined): void {
  for (const [key, value] of Object.entries(attributes ?? {}))
    if (!isOwn(key) && LIMIT.test(nounOf(key)) && !isEmpty(value) && !isOne(value)) refuseField(place, key, value);
}

/** On an edge, those that would give it an x, or a size other than 1. `used` holds its value. */
export function refuseSizes(place: string, attributes: object | undefined, used?: string): void {
  for (const [key, value] of Object.entries(attributes ?? {}))
    if (key !== used && (key === 'x' || (/^(size|demand)$/i.test(key) && !isOne(value))))
      refuseField(place, key, value);
}
