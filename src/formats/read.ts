import { z } from 'zod';
import { InputError } from '../core/errors.js';
import type { Rational } from '../core/math/rational.js';
import { parseShape } from '../core/shape.js';
import { numeric, parseJson } from '../model/families/input/json-text.js';
import { inFile, LineError, tokenLines } from '../model/families/input/lines.js';
import { needMemory } from '../model/families/input/memory.js';
import type { Content, ReadOptions } from '../model/families/input/source.js';
import { familyNamed } from '../model/families/registry.js';
import type { Instance } from '../model/instances/model.js';
import { withoutComments } from './comments.js';
import { type Detected, detectFormat } from './detect.js';
import { itemColumns } from './item-table.js';
import { pointFrom } from './json.js';
import type { Format } from './names.js';
import { nearNames } from './near-names.js';
import { DEFINITIONS, formatNamed } from './registry.js';
import { parseTable } from './table.js';
import { findHeader } from './table-header.js';
import { readBytes, textOf } from './text.js';

export interface InstanceSource extends Content {
  readonly format: Format;
  /** What was ignored, assumed, or treated specially. */
  readonly notes: readonly string[];
}

function checkOptions(format: Format, options: ReadOptions): void {
  const { takes = [] } = DEFINITIONS[format];
  if (options.capacity !== undefined && !takes.includes('capacity'))
    throw new InputError(`--capacity does not apply: a ${format} file sets its own capacities`);
  if (options.index && !takes.includes('index'))
    throw new InputError(`--index is ${options.index}, but a ${format} file holds one instance`);
  for (const option of ['values', 'decimal', 'bipartite'] as const) {
    if ((options[option] ?? false) !== false && !takes.includes(option))
      throw new InputError(`--${option} does not apply to a ${format} file`);
  }
}

/** So that "é" as one character and as two are one name. */
function inOneUnicodeForm(text: string): string {
  if (!/[\u0300-\uffff]/.test(text)) return text;
  needMemory(2 * text.length);
  return text.normalize();
}

/** Text that was pasted from Markdown keeps the backticks above and below it. */
const withoutFence = (text: string): string =>
  text.startsWith('```') ? text.replace(/^.*/, '').replace(/\n```\s*$/, '\n') : text;

/** Set packing is kept as a hypergraph, but its file speaks of items and rows. */
function countsOf({ family, n, rows }: Instance, format: Format): string {
  const amount = (count: number, one: string, many: string): string => `${count} ${count === 1 ? one : many}`;
  return family === 'hypergraph' && format !== 'set-packing'
    ? `${amount(n, 'edge', 'edges')} on ${amount(rows.length, 'vertex', 'vertices')}`
    : `${amount(n, 'item', 'items')} in ${amount(rows.length, 'row', 'rows')}`;
}

/** Reads an instance from a file's content. `name` appears in messages; its ending settles what content cannot. */
export function parseInstance(content: Buffer | string, name = 'instance', options: ReadOptions = {}): InstanceSource {
  const given = options.format === undefined ? undefined : formatNamed(options.format);
  return inFile(name, () => {
    const notes: string[] = [];
    const bytes = typeof content === 'string' ? Buffer.from(content) : content;
    const original = withoutFence(inOneUnicodeForm(textOf(bytes, options.encoding, notes)));
    const onComments: string[] = [];
    const text = withoutComments(original, options.comments, onComments);
    const { format, otherwise }: Detected = given ? { format: given } : detectFormat(text, original, name, options);
    checkOptions(format, options);
    if (!DEFINITIONS[format].hasOwnComments) notes.push(...onComments);
    try {
      const read = DEFINITIONS[format].read(text, notes, options, original);
      const { family, names } = read.instance;
      const oddities = familyNamed(family).wording.oddities(read.instance);
      if (otherwise)
        notes.unshift(`read as ${DEFINITIONS[format].title} (${countsOf(read.instance, format)}); ${otherwise}`);
      return { ...read, format, notes: [...notes, ...nearNames(names.rows), ...nearNames(names.items), ...oddities] };
    } catch (error) {
      const isGuess = !given && DEFINITIONS[format].fit && error instanceof LineError;
      throw isGuess
        ? new LineError(
            error.line,
            `${error.message} (read as ${format}; --format names another, such as edge-list or weighted-edges if the first line is an edge)`,
          )
        : error;
    }
  });
}

/** Reads an instance file of any format, gzipped or not; `-` is standard input. */
export const readInstance = (path: string, options?: ReadOptions): InstanceSource =>
  parseInstance(
    inFile(path, () => readBytes(path)),
    path,
    options,
  );

/** A point from a file: a JSON list, JSON with `x`, a table with an `x` column, or bare numbers. */
export function readPoint(path: string): Rational[] {
  return inFile(path, () => {
    const text = withoutComments(textOf(readBytes(path)), 'skip', []);
    if (/^\s*[{[]/.test(text)) {
      const document = parseJson(text);
      return pointFrom(
        parseShape(z.object({ x: z.array(numeric) }), Array.isArray(document) ? { x: document } : document).x,
      );
    }
    const header = findHeader(text, 'x');
    if (header) return parseTable(text, header, itemColumns).numbers('x') ?? [];
    const lines = tokenLines(text);
    const hasDecimalCommas =
      text.includes(';') ||
      (lines.length > 1 && !text.includes('.') && lines.every(({ tokens }) => /^\d(,\d+)?$/.test(tokens.join(' '))));
    needMemory(30 * text.length);
    const tokens = lines.flatMap((line) => line.tokens).flatMap((token) => token.split(hasDecimalCommas ? ';' : ','));
    return pointFrom(tokens.filter(Boolean).map((token) => token.replace(',', '.')));
  });
}
