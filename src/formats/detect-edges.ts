/**
 * Almost any text can be read as an edge list, so this is where a wrong number is likeliest. Lines that also fit another
 * layout are read by the file's ending where it has one. Otherwise a note or a refusal names both readings.
 */
import { quote } from '../core/errors.js';
import { isCount, type Line, LineError } from '../model/families/input/lines.js';
import { isNumeral } from '../model/families/input/numbers.js';
import { SPACES_ADVICE } from './foreign.js';
import { cellLines, delimiterOf } from './graphs/cells.js';
import { isWholeDecimal } from './graphs/edges.js';
import { allOfWidth, type Layout } from './layout.js';
import { FORMATS } from './names.js';

const WEIGHTS_NAMED_IN_COMMENT = /^[ \t]*[%#][ \t]*\w+[ \t,;]+\w+[ \t,;]+weights?[ \t]*\n\s*[^%#\s]/im;
export const AS_WEIGHTED = '--format weighted-edges reads lines "u v weight"';
export const AS_EDGES = '--format edge-list reads every entry as a vertex';

const SHORT_NAME = /^(?!-\d+$)[\p{L}\p{M}\p{N}_\-,;"' ]+$/u;

const isWord = (cell: string): boolean => !isNumeral(cell);

export const repeatsAVertex = ({ tokens }: Line): boolean =>
  tokens.length === 2 ? tokens[0] === tokens[1] : new Set(tokens).size < tokens.length;

/**
 * Whether the third column holds weights. It `must` if it is not all whole numbers, if only the ends have words, or if
 * a comment or networkx's ending says so. Whole numbers `may` also be third vertices.
 */
export function thirdColumnWeighs({ text, original, header }: Layout, ending: string): 'must' | 'may' | undefined {
  if (header.tokens.length > 4 && header.tokens.every(isCount)) return undefined;
  const rows = cellLines(text).map(({ tokens }) => tokens);
  const isFromNetworkx = ending === 'edgelist';
  const isEnd = (cell: string): boolean => isFromNetworkx || isCount(cell) || isWord(cell) || isWholeDecimal(cell);
  const isEdge = (row: readonly string[]): boolean =>
    row.length >= 2 && row.length <= 4 && isEnd(row[0]) && isEnd(row[1]) && row.slice(2).every(isNumeral);
  const weighted = rows.filter((row) => row.length > 2);
  if (weighted.length === 0 || !rows.every(isEdge)) return undefined;
  // Among whole numbers, a comma may also part two vertices.
  if (weighted.some((row) => !/^[\d,]+$/.test(row[2]) || (row[2].includes(',') && !row[0].includes(','))))
    return 'must';
  if (weighted.some((row) => row.length > 3)) return weighted.every((row) => row.length > 3) ? 'may' : undefined;
  const isDeclared = isFromNetworkx || WEIGHTS_NAMED_IN_COMMENT.test(original.slice(0, 10_000));
  const hasWords = rows.every(([one, other]) => isWord(one) && isWord(other));
  return hasWords || (isDeclared && weighted.length === rows.length) ? 'must' : 'may';
}

/** The first line that no edge list would have. Its vertices are whole numbers, short names, or any two names. */
export function strayLine(lines: readonly Line[], ending: string): Line | undefined {
  const isEdgeFile = ending === 'edges' || ending === 'edgelist';
  if (isEdgeFile && allOfWidth(lines, 2)) return undefined;
  if (lines.every(({ tokens }) => tokens.every(isCount))) return undefined;
  const hasNumbers = lines.some(({ tokens }) => tokens.every(isCount));
  // Anything else is likelier a table that lacks its header, or prose.
  if ((ending === 'csv' || ending === 'tsv') && !hasNumbers) return lines[0];
  const takesAnyWord = isEdgeFile || allOfWidth(lines, 2);
  const isName = (token: string): boolean =>
    isCount(token) || (!hasNumbers && (SHORT_NAME.test(token) || (takesAnyWord && isWord(token))));
  const isEnd = (token: string): boolean => isName(token) || isWholeDecimal(token);
  return lines.find(({ tokens }) => !tokens.every(tokens.length === 2 && tokens.some(isCount) ? isEnd : isName));
}

/** Whether each line is a knapsack: perhaps an id, then n, a capacity and perhaps a bound, then n pairs of numbers. */
const hasAnInstanceALine = (lines: readonly Line[]): boolean =>
  [0, 1].some((place) =>
    lines.every(({ tokens }) => {
      const n = Number(tokens[place]);
      return (
        n >= (lines.length > 1 ? 3 : 4) && [2, 3].includes(tokens.length - place - 2 * n) && tokens.every(isNumeral)
      );
    }),
  );

/** Refuses lines that no edge list would have, or that are likelier something else. */
export function checkEdgeList(text: string, lines: readonly Line[], ending: string): void {
  const refusal = (line: Line, reason: string): LineError =>
    new LineError(line.number, `${quote(line.tokens.join(' '))} ${reason}`);
  if (hasAnInstanceALine(lines)) {
    const advice = 'write one as "n capacity" and then "value size" on a line for each item';
    throw refusal(lines[0], `looks like a whole knapsack, an instance a line; ${advice}; ${AS_EDGES}`);
  }
  const long = lines.find(({ tokens }) => tokens.length > 2);
  const [header, ...body] = lines;
  const endsInANumber = ({ tokens }: Line): boolean => tokens.length > 2 && isNumeral(tokens[tokens.length - 1]);
  if (long && body.length > 0 && body.every(endsInANumber) && header.tokens.every(isWord))
    throw refusal(
      header,
      `looks like a header; --format edge-table reads two vertices and a weight under it; ${AS_EDGES}`,
    );
  const hasWords = lines.some(({ tokens }) => tokens.some(isWord));
  const isSpaced = delimiterOf(text) === ' ' || lines.some(({ tokens }) => tokens.some((name) => name.includes(' ')));
  const hasWeights =
    lines.every(endsInANumber) && lines.every(({ tokens }) => tokens.some(isWord)) && !allOfWidth(lines, 3);
  if (long && hasWords && ((ending === 'edgelist' && isSpaced) || hasWeights))
    throw refusal(long, `has more than two names; ${SPACES_ADVICE}; ${AS_WEIGHTED}; ${AS_EDGES}`);
  const stray = strayLine(lines, ending);
  if (!stray) return;
  const isLast = stray === lines.at(-1) && lines.length > 1;
  const wanted = `a table needs a header with "size" or "weight", or "source" and "target"; --format edge-table takes any headings; ${AS_WEIGHTED}; ${AS_EDGES}; the formats are ${FORMATS.join(', ')}`;
  throw new LineError(
    stray.number,
    `no format fits ${quote(stray.tokens.join(' '))}: ${isLast ? 'if this last line only marks the end, remove it; ' : ''}${wanted}`,
  );
}

/** What else the lines of an edge list could mean, where no format says it. */
export function edgeListDoubts(text: string, lines: readonly Line[]): string[] {
  const doubts: string[] = [];
  const [header, ...body] = lines;
  const others = lines.filter(({ tokens }) => tokens.length !== 2);
  if (others.length > 0 && 2 * others.length < lines.length)
    doubts.push(`most edges have two vertices, but line ${others[0].number} has ${others[0].tokens.length}`);
  if (others.some(({ tokens }) => tokens.length > 2 && !tokens.every(isCount)) && delimiterOf(text) === ' ')
    doubts.push(SPACES_ADVICE);
  const isUsedAgain = (name: string): boolean => body.some(({ tokens }) => tokens.includes(name));
  if (others.length === 0 && body.length > 0 && header.tokens.every((name) => isWord(name) && !isUsedAgain(name)))
    doubts.push(`--format edge-table would read line ${header.number} as a header`);
  return doubts;
}
