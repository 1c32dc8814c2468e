// A field that no reader uses may be a remark, or a part of the problem, such as a second capacity. To pass over the second
// kind is to answer another problem. So only what is plainly a remark is passed over, and the rest is refused.

import { InputError, quote } from '../core/errors.js';
import { isNumeral } from '../model/families/input/numbers.js';

const anyOf = (words: string): RegExp => new RegExp(`^(${words.trim().split(/\s+/).join('|')})s?$`);

/** What says where an instance came from, how to draw it, or what its answer is. */
const REMARK = anyOf(`
  name title label id comment remark note description doc source origin reference citation author license licence url doi
  schema version year created generator seed tag meta metadata info provenance pos position coordinate layout
  optimum optimal opt lp best solution expected answer`);

/** What would say, even in a word, which problem is meant. */
const MEANING = anyOf(`
  sense direction goal objective minimi[sz]e maximi[sz]e type kind mode model problem variant variable domain relaxation
  activation arrival order distribution correlation constraint conflict`);

/** What would limit a vertex, or the whole instance. */
const LIMIT = anyOf('b cap capacity capacitie budget quota demand supply limit cardinality constraint conflict');

/** The last word is the noun, as in `vertexCapacities` or `known_optimum`. */
const nounOf = (key: string): string =>
  key
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .match(/[a-z]+/g)
    ?.at(-1) ?? '';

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

/** Notes an unused field if it is a remark, and else refuses it. One that begins with `_` is plainly the user's own. */
export function passOver(key: string, value: unknown, notes: string[]): void {
  if (!isRemark(key, value)) refuseField('', key, value);
  if (!key.startsWith('_')) notes.push(`the field ${quote(key)} is ignored`);
}

const isOne = (value: unknown): boolean => Number(String(value)) === 1;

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
