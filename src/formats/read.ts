import { z } from 'zod';
import { InputError, quote } from '../errors.js';
import { numeric, parseJson } from '../families/input/json-text.js';
import { inFile, LineError, tokenLines } from '../families/input/lines.js';
import type { Content, Reader, ReadOptions } from '../families/input/source.js';
import { familyNamed } from '../families/registry.js';
import type { Rational } from '../math/rational.js';
import { parseShape } from '../shape.js';
import { didYouMean } from '../suggest.js';
import { detectFormat, FORMATS, type Format } from './detect.js';
import { readEdgeList } from './edge-list.js';
import { looksLikeHif, readHifDocument } from './hif.js';
import { readHmetis } from './hmetis.js';
import { itemColumns, readItemTable } from './item-table.js';
import { pointFrom, readInstanceDocument } from './json.js';
import { readMknap } from './mknap.js';
import { readMps } from './mps.js';
import { readPisinger } from './pisinger.js';
import { parseTable } from './table.js';
import { findHeader } from './table-header.js';
import { readBytes, textOf } from './text.js';

export interface InstanceSource extends Content {
  readonly format: Format;
  /** What was ignored, assumed, or treated specially. */
  readonly notes: readonly string[];
}

const READERS: Record<Format, Reader> = {
  json(text, notes, options) {
    const document = parseJson(text);
    return !options.format && looksLikeHif(document)
      ? readHifDocument(document, notes)
      : readInstanceDocument(document, notes, options);
  },
  hif: (text, notes) => readHifDocument(parseJson(text), notes),
  csv: readItemTable,
  pisinger: readPisinger,
  mknap: readMknap,
  hmetis: readHmetis,
  'edge-list': readEdgeList,
  mps: readMps,
};

const ALIASES: Readonly<Record<string, Format>> = {
  tsv: 'csv',
  knapsack: 'pisinger',
  orlib: 'mknap',
  hgr: 'hmetis',
  edges: 'edge-list',
  edgelist: 'edge-list',
};

function formatNamed(name: string): Format {
  const lower = name.toLowerCase();
  const format = Object.hasOwn(ALIASES, lower) ? ALIASES[lower] : FORMATS.find((known) => known === lower);
  if (!format)
    throw new InputError(
      `unknown format ${quote(name)}.${didYouMean(name, FORMATS)} The formats are ${FORMATS.join(', ')}`,
    );
  return format;
}

/** Reads an instance from a file's content. `name` appears in messages; its ending settles what content cannot. */
export function parseInstance(content: Buffer | string, name = 'instance', options: ReadOptions = {}): InstanceSource {
  const given = options.format === undefined ? undefined : formatNamed(options.format);
  return inFile(name, () => {
    const notes: string[] = [];
    const text = textOf(typeof content === 'string' ? Buffer.from(content) : content, options.encoding, notes);
    const format = given ?? detectFormat(text, name, notes);
    if (options.capacity !== undefined && format !== 'csv' && format !== 'json')
      throw new InputError(`--capacity does not apply: a ${format} file sets its own capacities`);
    if (options.index && format !== 'mknap')
      throw new InputError(`--index is ${options.index}, but a ${format} file holds one instance`);
    try {
      const read = READERS[format](text, notes, options);
      return {
        ...read,
        format,
        notes: [...notes, ...familyNamed(read.instance.family).wording.oddities(read.instance)],
      };
    } catch (error) {
      const isGuess = !given && ['pisinger', 'hmetis', 'mknap'].includes(format) && error instanceof LineError;
      throw isGuess
        ? new LineError(error.line, `${error.message} (read as ${format}; --format names another format)`)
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
    const text = textOf(readBytes(path));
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
    const tokens = lines.flatMap((line) => line.tokens).flatMap((token) => token.split(hasDecimalCommas ? ';' : ','));
    return pointFrom(tokens.filter(Boolean).map((token) => token.replace(',', '.')));
  });
}
