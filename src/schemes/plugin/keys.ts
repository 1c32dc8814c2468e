import { distance } from 'fastest-levenshtein';
import { z } from 'zod';
import { InputError, quote } from '../../core/errors.js';

// A misspelt key would leave a claim unchecked, which reads as a pass, or a domain too wide, which reads as a refutation.

/** The shape inside any `optional()`. */
const bare = (shape: z.ZodType): z.ZodType =>
  shape instanceof z.ZodOptional ? bare(shape.unwrap() as z.ZodType) : shape;

function fieldsOf(shape: z.ZodType): Record<string, z.ZodType> {
  const inner = bare(shape);
  return inner instanceof z.ZodObject ? inner.shape : {};
}

function shapeAt(shape: z.ZodType, key: string): z.ZodType | undefined {
  if (shape instanceof z.ZodRecord) return shape.valueType as z.ZodType;
  const fields = fieldsOf(shape);
  return Object.hasOwn(fields, key) ? fields[key] : undefined;
}

const commonStart = (left: string, right: string): number => {
  let length = 0;
  while (length < left.length && left[length] === right[length]) length++;
  return length;
};

/** A slip of the hand or of case, or another form of the same word, as `monotonic` is of `monotone`. */
function isNearMiss(typed: string, known: string): boolean {
  const [left, right] = [typed, known].map((key) => key.toLowerCase().replace(/[_-]/g, ''));
  const isShuffled = left.length === right.length && [...left].sort().join() === [...right].sort().join();
  const edits = distance(left, right);
  if (edits <= (right.length <= 3 ? 0 : right.length <= 6 && !isShuffled ? 1 : 2)) return true;
  const ending = left.slice(commonStart(left, right));
  return (
    commonStart(left, right) >= Math.max(5, right.length - 2) &&
    /^(e?d|e?dness|ness|ic|icity|ous|y|ity|ing)$/.test(ending)
  );
}

/** Nested fields that mean nothing else beside a scheme's or a claim's own, so that one found there is misplaced. */
const NESTED_ONLY = ['balance', 'monotone', 'sizeAbove', 'sizeAtMost', 'rule', 'domain'];

function hintFor(key: string, value: object, fields: Record<string, z.ZodType>): string | undefined {
  const meant = Object.keys(fields).find((field) => !(field in value) && isNearMiss(key, field));
  if (meant) return `Did you mean ${meant}?`;
  for (const [parent, shape] of Object.entries(fields)) {
    const nested = Object.keys(fieldsOf(shape)).find((field) => NESTED_ONLY.includes(field) && isNearMiss(key, field));
    // A class may well have a helper named `rule` or `balance`; it is misplaced only if its proper place is empty.
    const place: unknown = Reflect.get(value, parent);
    const isInPlace = typeof place === 'object' && place !== null && nested !== undefined && nested in place;
    if (nested && !isInPlace && !(nested === 'rule' && 'prepare' in value))
      return `Did you mean ${parent}.${nested}? It belongs in "${parent}".`;
  }
  return undefined;
}

/** With a class's methods, and what is inherited. */
function keysOf(value: object | null): string[] {
  if (value === null || value === Object.prototype || Array.isArray(value)) return [];
  const own = Object.getOwnPropertyNames(value).filter((key) => key !== 'constructor');
  return [...new Set([...own, ...keysOf(Object.getPrototypeOf(value))])];
}

/** The paths of the keys, at any depth, that the shape does not read. One that begins with `_` is plainly the user's own. */
export function unusedKeys(shape: z.ZodType, value: unknown, path = ''): string[] {
  const inner = bare(shape);
  if (typeof value !== 'object' || value === null) return [];
  if (!(inner instanceof z.ZodObject || inner instanceof z.ZodRecord)) return [];
  return keysOf(value).flatMap((key) => {
    const own = shapeAt(inner, key);
    if (own) return unusedKeys(own, Reflect.get(value, key), `${path}${key}.`);
    return key.startsWith('_') ||
      (Object.getOwnPropertyDescriptor(value, key)?.enumerable && Reflect.get(value, key) === undefined)
      ? []
      : [path + key];
  });
}

/** Throws at a key that is nearly a known one, at any depth. Other extra keys are the user's own. */
export function checkKeys(shape: z.ZodType, value: unknown, alsoKnown: readonly string[] = [], path = ''): void {
  if (typeof value !== 'object' || value === null) return;
  const inner = bare(shape);
  const fields = fieldsOf(shape);
  for (const key of keysOf(value)) {
    const own = shapeAt(inner, key);
    if (own) checkKeys(own, Reflect.get(value, key), [], `${path}${key}.`);
    const hint = own || alsoKnown.includes(key) ? undefined : hintFor(key, value, fields);
    if (hint) throw new InputError(`unknown field ${quote(path + key)}. ${hint}`);
  }
}

/** The library's counterpart of the CLI's refusal of an unknown flag. */
export function checkOptionNames(options: object, known: readonly string[]): void {
  for (const key of Object.keys(options).filter((name) => !known.includes(name))) {
    const meant = known.find((name) => !(name in options) && isNearMiss(key, name));
    if (meant) throw new InputError(`unknown option ${quote(key)}. Did you mean ${meant}?`);
  }
}
