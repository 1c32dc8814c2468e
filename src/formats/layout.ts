import { InputError } from '../core/errors.js';
import { type Line, tokenLines } from '../model/families/input/lines.js';
import { MemoryError } from '../model/families/input/memory.js';

/** A file of bare numbers, which only its counts can tell from others. */
export interface Layout {
  readonly text: string;
  /** With its comments. */
  readonly original: string;
  readonly header: Line;
  readonly body: readonly Line[];
}

/**
 * How a file fits a format. Its counts `agree` with its body; or they agree as an edge list's first lines might by
 * `chance`; or it has the format's shape but is `damaged`, and the reader will say where.
 */
export type Fit = 'agrees' | 'chance' | 'damaged' | undefined;

export function layoutOf(text: string, original = text): Layout {
  const body = tokenLines(text);
  const header = body.shift();
  if (!header) throw new InputError('the file has no data');
  return { text, original, header, body };
}

export const allOfWidth = (lines: readonly Line[], width: number): boolean =>
  lines.every(({ tokens }) => tokens.length === width);

export const tokenCount = (lines: readonly Line[]): number =>
  lines.reduce((total, { tokens }) => total + tokens.length, 0);

/** Whether a reading ends without an input error. */
export function succeeds(read: () => unknown): boolean {
  try {
    read();
    return true;
  } catch (error) {
    if (error instanceof InputError && !(error instanceof MemoryError)) return false;
    throw error;
  }
}

/** The instance that `--index` picks from a file that may hold several. */
export function chosenInstance<T>(instances: readonly T[], index: number | undefined, notes: string[]): T {
  const total = instances.length;
  const chosen = instances[index ?? 0];
  if (chosen === undefined)
    throw new InputError(`--index is ${index ?? 0}, but the file has ${total} instances, counted from 0`);
  if (index === undefined && total > 1) notes.push(`this is instance 0 of ${total}; --index picks another`);
  return chosen;
}
