import { LosslessNumber, parse } from 'lossless-json';
import { z } from 'zod';
import { InputError, messageOf } from '../../../core/errors.js';
import { LIMITS } from './limits.js';
import { LineError, lineAt } from './lines.js';
import { needMemory } from './memory.js';

/** Roughly what each part of a document takes once it is parsed, and copied by the check of its shape. */
const BYTES = { container: 250, entry: 50, character: 2, characterOfString: 32 };

/** The parser recurses, and builds a string from one piece a character. */
function checkNestingAndSize(text: string): void {
  let [depth, inString, stringLength, bytes] = [0, false, 0, BYTES.character * text.length];
  for (let position = 0; position < text.length; position++) {
    const character = text[position];
    if (character === '"') [inString, stringLength] = [!inString, 0];
    else if (inString) {
      position += Number(character === '\\');
      // V8 copies strings of up to 12 characters, and links longer ones.
      if (++stringLength > 12) bytes += BYTES.characterOfString;
    } else if (character === ',') bytes += BYTES.entry;
    else if (character === ']' || character === '}') depth--;
    else if (character === '[' || character === '{') {
      bytes += BYTES.container;
      if (++depth > LIMITS.nesting)
        throw new LineError(lineAt(text, position), `the nesting is past the limit of ${LIMITS.nesting} levels`);
    }
  }
  needMemory(bytes);
}

/** Python writes NaN and Infinity bare. As strings they pass where they are ignored, and are named where they count. */
function quoteNonFinite(text: string): string {
  if (!/NaN|Infinity/.test(text)) return text;
  let inString = false;
  return text.replace(/\\.|"|(-?\b(?:NaN|Infinity)\b)/gs, (token, word) => {
    if (token === '"') inString = !inString;
    return word && !inString ? `"${word}"` : token;
  });
}

/** Parses JSON. A number that a double would not spell the same way keeps its text. */
export function parseJson(source: string): unknown {
  checkNestingAndSize(source);
  const text = quoteNonFinite(source);
  try {
    return parse(text, null, (spelling) => {
      needMemory(100);
      return String(Number(spelling)) === spelling ? Number(spelling) : new LosslessNumber(spelling);
    });
  } catch (error) {
    if (error instanceof InputError) throw error;
    const [, cause, position] = /^(.*) at position (\d+)/s.exec(messageOf(error)) ?? [];
    if (cause) throw new LineError(lineAt(text, Number(position)), `not valid JSON: ${cause.slice(0, 200)}`);
    throw new InputError(`not valid JSON: ${messageOf(error).slice(0, 200)}`);
  }
}

const isNumber = (value: unknown): value is number | LosslessNumber =>
  typeof value === 'number' || value instanceof LosslessNumber;

function asText(value: unknown): string {
  needMemory(100);
  return String(value);
}

/** A JSON number, as its text. */
export const spelledNumber = z.custom<number | LosslessNumber>(isNumber, 'expected a number').transform(asText);

/** A JSON number, or a string such as "1/3", as its text. */
export const numeric = z
  .custom<number | LosslessNumber | string>(
    (value) => isNumber(value) || typeof value === 'string',
    'expected a number, or a fraction in quotes',
  )
  .transform(asText);

const isWhole = (value: unknown): boolean => isNumber(value) && Number.isInteger(Number(String(value)));

export const wholeNumber = z
  .custom((value) => isWhole(value) && Number(String(value)) >= 0, 'expected a whole number from 0')
  .transform((value) => Number(String(value)));

/** A name: a string or an integer, as text, so that 1 and "1" are one name. */
export const identifier = z
  .custom((value) => typeof value === 'string' || isWhole(value), 'expected a string or an integer')
  .transform((value) =>
    value instanceof LosslessNumber ? asText(value).replace(/\.0+$/, '') : asText(value).normalize(),
  );
