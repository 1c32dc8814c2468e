import { InputError, quote } from '../../../core/errors.js';
import { LIMITS } from './limits.js';
import { MemoryError, needMemory } from './memory.js';

/** An input error on one line. The file's name goes in front, as in `items.csv:7: ...`. */
export class LineError extends InputError {
  constructor(
    readonly line: number,
    message: string,
  ) {
    super(message);
  }
}

export function onLine<T>(line: number, action: () => T): T {
  try {
    needMemory(500);
    return action();
  } catch (error) {
    const lacksLine = error instanceof InputError && !(error instanceof LineError || error instanceof MemoryError);
    throw lacksLine ? new LineError(line, error.message) : error;
  }
}

/** Runs a reader, and puts the file's name in front of its errors. */
export function inFile<T>(name: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      `${name === '-' ? 'standard input' : name}${error instanceof LineError ? `:${error.line}` : ''}: ${error.message}`,
    );
  }
}

/** The line, from 1, that a position in the text is on. */
export function lineAt(text: string, position: number): number {
  let line = 1;
  for (let end = text.indexOf('\n'); end >= 0 && end < position; end = text.indexOf('\n', end + 1)) line++;
  return line;
}

/** Each line with its number, one at a time, since a list of them all can be many times the size of the text. */
export function* eachLine(text: string): Generator<[content: string, number: number]> {
  for (let [start, number] = [0, 1]; start < text.length; number++) {
    const end = (text.indexOf('\n', start) + 1 || text.length + 1) - 1;
    yield [text.slice(start, end), number];
    start = end + 1;
  }
}

/** A token may be one character and a space, and takes some 40 bytes. */
export const needRoomToSplit = (line: string): void => needMemory(20 * line.length);

export interface Line {
  /** From 1. */
  readonly number: number;
  readonly tokens: readonly string[];
}

const splitAtSpaces = (content: string): string[] => content.split(/\s+/, 2 * LIMITS.nonZeros + 1);

/** The lines that hold something, split into tokens. */
export function tokenLines(text: string, split = splitAtSpaces): Line[] {
  const lines: Line[] = [];
  let tokenCount = 0;
  for (const [line, number] of eachLine(text)) {
    const content = line.trim();
    if (content === '') continue;
    needRoomToSplit(content);
    const tokens = onLine(number, () => split(content));
    if (tokens.length === 0) continue;
    tokenCount += tokens.length;
    if (lines.push({ number, tokens }) > LIMITS.items + LIMITS.rows || tokenCount > 2 * LIMITS.nonZeros) {
      throw new LineError(
        number,
        `the file is past the limit of ${LIMITS.items} items or ${LIMITS.nonZeros} non-zero entries`,
      );
    }
  }
  return lines;
}

export const isCount = (token: string | undefined): boolean => token !== undefined && /^\d+$/.test(token);

export function count(what: string, token: string): number {
  if (!isCount(token)) throw new InputError(`${what} ${quote(token)} is not a whole number`);
  return Number(token);
}
