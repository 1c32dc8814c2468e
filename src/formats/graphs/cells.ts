import { eachLine, type Line, tokenLines } from '../../model/families/input/lines.js';
import { isNumeral } from '../../model/families/input/numbers.js';

/** The first lines of a file show its delimiter. */
const SAMPLED_LINES = 1000;

/** A name may be in quotes, or a tuple such as `(0, 1)`. */
const CELLS: Readonly<Record<string, RegExp>> = {
  ' ': /"[^"]*"(?!\S)|\((?:[^()]|\([^()]*\)){0,1000}\)(?!\S)|\S+/g,
  '\t': /[^\t]+/g,
  ',': / *"[^"]*" *(?![^,])| *\([^()]*\) *(?![^,])|[^,]+/g,
  ';': / *"[^"]*" *(?![^;])|[^;]+/g,
};

/** The attributes that networkx writes after an edge: a Python dictionary, in quotes if a spreadsheet saved it. */
export const dictionaryStart = (content: string): number =>
  /\}"?[,;]*$/.test(content) ? content.search(/(?<=[\s,;])"?\{(?:["']|\d+:|\}"?[,;]*$)/) : -1;

export function cellsOf(content: string, delimiter: string): string[] {
  if (/^[\d ]+$/.test(content)) return content.split(' ').filter(Boolean);
  const cells: string[] = [];
  for (const match of content.match(CELLS[delimiter]) ?? []) {
    const cell = match.trim();
    // Some files put a space between the ends and a tab before the weight.
    if (cell.includes(' ') && /^\d+ [\d .]+$/.test(cell)) for (const part of cell.split(/ +/)) cells.push(part);
    else if (cell !== '' && cell !== '""') cells.push(cell[0] === '"' ? cell.replace(/^"(.*)"$/, '$1') : cell);
  }
  return cells;
}

/**
 * What parts the vertices on a line. A semicolon, a tab or a comma does, so that names may hold spaces, unless it is
 * only inside some names or is a decimal comma, and spaces make every line an edge.
 */
export function delimiterOf(text: string): string {
  if (!/[,;\t]/.test(text)) return ' ';
  const sample: string[] = [];
  for (const [line] of eachLine(text)) {
    const content = line.trim();
    const start = dictionaryStart(content);
    if (content !== '' && sample.push(content.slice(0, start < 0 ? 10_000 : start).trim()) === SAMPLED_LINES) break;
  }
  const unquoted = sample.map((line) => line.replace(/"[^"]*"|\([^()]*\)/g, 'name'));
  const holding = (mark: string): number => unquoted.filter((line) => line.includes(mark)).length;
  const [delimiter] = [';', '\t', ','].filter(holding).sort((one, other) => holding(other) - holding(one));
  if (!delimiter) return ' ';
  const rows = unquoted.map((line) => line.split(/\s+/));
  const isEnd = (name: string): boolean => !/^[,;]|[,;]$|^[\d,;]*[,;][\d,;]*$/.test(name);
  const areEdges = rows.every(
    (row) => row.length >= 2 && row.slice(0, 2).every(isEnd) && row.slice(2).every(isNumeral),
  );
  if (delimiter === '\t') {
    const names = new Set(unquoted.flatMap((line) => (line.includes('\t') ? line.split('\t') : [])));
    const isSpacedToo = unquoted.some((line) => !line.includes('\t') && line.includes(' ') && !names.has(line));
    const isBeforeWeights = areEdges && unquoted.every((line) => /^\S+ \S+\t\S+$/.test(line));
    return isSpacedToo || isBeforeWeights ? ' ' : delimiter;
  }
  const isOnlyInWeights =
    delimiter === ',' && rows.every((row) => row.length <= 3 && !`${row[0]}${row[1]}`.includes(','));
  return areEdges && (isOnlyInWeights || holding(delimiter) < rows.length) ? ' ' : delimiter;
}

/** The lines of a list of edges or of neighbours, split into names and numbers. */
export const cellLines = (text: string, delimiter = delimiterOf(text)): Line[] =>
  tokenLines(text, (content) => cellsOf(content, delimiter));
