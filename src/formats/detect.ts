import { InputError, quote } from '../errors.js';
import { LIMITS } from '../families/input/limits.js';
import { isCount, type Line, LineError, tokenLines } from '../families/input/lines.js';
import { HMETIS_CODES } from './hmetis.js';
import { isBareMknap } from './mknap.js';
import { isSolutionLine } from './pisinger.js';
import { findHeader } from './table-header.js';

export const FORMATS = ['json', 'csv', 'pisinger', 'mknap', 'hmetis', 'edge-list', 'hif', 'mps'] as const;
export type Format = (typeof FORMATS)[number];

/** Lines of two whole numbers under `a b` are valid both ways. A graph uses its vertices; sizes are sparse in the capacity. */
function knapsackOrGraph(header: Line, body: readonly Line[], notes: string[]): Format {
  const limit = Number(header.tokens[1]);
  const tokens = body.flatMap((line) => line.tokens);
  const couldBeGraph = tokens.every((token) => isCount(token) && Number(token) >= 1 && Number(token) <= limit);
  if (!couldBeGraph) return 'pisinger';
  const used = new Set(tokens).size / limit;
  const isGraph = used === 1 && body.every(({ tokens: [one, other] }) => one !== other);
  if (!isGraph && used > 0.75)
    throw new LineError(
      header.number,
      'this could be a Pisinger knapsack or an hMETIS graph; give --format pisinger or --format hmetis',
    );
  notes.push(
    isGraph
      ? 'read as an hMETIS graph; --format pisinger would read a knapsack'
      : 'read as a Pisinger knapsack; --format hmetis would read a graph',
  );
  return isGraph ? 'hmetis' : 'pisinger';
}

/** Whether the lines begin `n m optimum`, with at least half of the numbers that this promises, or with an absurd n. */
function beginsAnInstance(lines: readonly Line[]): boolean {
  const tokens = lines.flatMap((line) => line.tokens);
  const [n, m] = tokens.slice(0, 2).map(Number);
  if (!isCount(tokens[0]) || !isCount(tokens[1]) || lines[0].tokens.length < 3) return false;
  return n > LIMITS.items || (n > 1 && lines[1]?.tokens.length > 1 && 2 * tokens.length >= 3 + n + m * n + m);
}

/** A header that does not match its body is an error of that format, never silently an edge list. */
function detectHeaded(text: string, [header, ...body]: readonly Line[], notes: string[]): Format | undefined {
  const [first, second, code] = header.tokens;
  if (!isCount(first) || header.tokens.length > 3) return undefined;
  const promised = Number(first);
  if (header.tokens.length === 1) return beginsAnInstance(body) ? 'mknap' : undefined;
  if (isBareMknap([header, ...body])) return 'mknap';
  if (!/^[\d.]/.test(second) || (code !== undefined && !HMETIS_CODES.includes(Number(code)))) return undefined;
  const expected = promised + (Number(code) >= 10 ? Number(second) : 0);
  if (expected <= body.length / 2 && !(body.length === 2 && isSolutionLine(body[1], 1))) return undefined;
  if (code !== undefined || /^\s*%/.test(text)) return 'hmetis';
  const items = body.slice(0, promised);
  const pairs = items.filter(({ tokens }) => tokens.length === 2).length;
  const hasDecimals = [header, ...items].some(({ tokens }) => tokens.some((token) => token.includes('.')));
  if (hasDecimals || (body.length === promised + 1 && isSolutionLine(body[promised], promised))) return 'pisinger';
  if (pairs === items.length) return body.length === promised ? knapsackOrGraph(header, body, notes) : 'pisinger';
  const fitsVertices = items.every(({ tokens }) => tokens.every((token) => Number(token) <= Number(second)));
  return !fitsVertices && pairs > items.length / 2 ? 'pisinger' : 'hmetis';
}

export function detectFormat(text: string, fileName: string, notes: string[]): Format {
  if (text.trim() === '') throw new InputError('the file is empty');
  if (/^\s*[{[]/.test(text)) return 'json';
  if (/^[ \t]*ROWS[ \t]*$/im.test(text) && /^[ \t]*(COLUMNS|NAME|N[ \t])/im.test(text)) return 'mps';
  if (findHeader(text)) return 'csv';
  const extension = /\.([a-z]+)(?:\.gz)?$/i.exec(fileName)?.[1].toLowerCase();
  if (extension === 'hgr') return 'hmetis';
  const lines = tokenLines(text);
  if (lines.length === 0) throw new InputError('the file has only comments');
  const headed = extension === 'edges' ? undefined : detectHeaded(text, lines, notes);
  if (headed) return headed;
  // Whole numbers, or short names throughout. Anything else is likelier a table that lacks its header, or prose.
  const hasNumbers = lines.some(({ tokens }) => tokens.every((token) => /^[\d,;]+$/.test(token)));
  const isName = (token: string): boolean => (hasNumbers ? /^[\d,;"]+$/ : /^[\p{L}\p{N}_\-,;"']+$/u).test(token);
  const isTable = (extension === 'csv' || extension === 'tsv') && !hasNumbers;
  const stray = isTable ? lines[0] : lines.find(({ tokens }) => !tokens.every(isName));
  if (stray) {
    const wanted = `a table needs a header with "size" or "weight"; else give --format (${FORMATS.join(', ')})`;
    throw new LineError(stray.number, `no format fits ${quote(stray.tokens.join(' '))}: ${wanted}`);
  }
  notes.push('read as an edge list, with an edge a line; --format names another format');
  return 'edge-list';
}
