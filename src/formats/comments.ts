/**
 * The one rule for comments. A line that begins with # or % is a comment, unless it has the shape of the data and the
 * file shows that its names begin with that mark. A comment with the shape of the data is skipped with a note, since it
 * may be a row that its writer meant to keep.
 */
import { InputError, quote } from '../core/errors.js';
import { eachLine } from '../model/families/input/lines.js';
import { needMemory } from '../model/families/input/memory.js';
import { isNumeral } from '../model/families/input/numbers.js';

/** The first lines of data show its shapes and its names. */
const SAMPLED_LINES = 1000;
const MARK = /^\s*[#%]/;

/** The command, the time and the graph's name, which networkx writes above an adjacency list. */
export const NETWORKX_BANNER = /^#.*\n# GMT .*\n#.*\n/;

function cellsOf(line: string): string[] {
  const data = line.slice(0, 2000).replace(/\{.*/, '');
  return data
    .split(/[,;|\t]/.test(data) ? /[,;|\t]/ : ' ')
    .map((cell) => cell.trim())
    .filter(Boolean);
}

/** Which cells are numbers. Lines of numbers alone have one shape, since edges differ in size. */
const shapeOf = (cells: readonly string[]): string =>
  cells.every(isNumeral) ? 'numbers' : cells.map((cell) => (isNumeral(cell) ? 'n' : 'w')).join('');

/** A test of whether a marked line is like the lines without a mark. */
function likenessTo(sample: readonly string[][]): (line: string) => boolean {
  const shapes = new Set(sample.map(shapeOf));
  const widths = new Set(sample.map(({ length }) => length));
  const names = new Set(sample.flat().filter((cell) => !isNumeral(cell)));
  return (line) => {
    const body = line.trim().slice(1);
    const cells = cellsOf(body);
    if (cells.length === 0 || /^[#%=*-]{2}/.test(body)) return false;
    const [isAttached, sharesAName] = [/^\S/.test(body), cells.some((cell) => names.has(cell))];
    // Any few words have the shape of an edge, so after a space they also need a known name.
    if (!isAttached) return shapes.has(shapeOf(cells)) && (cells.some(isNumeral) || sharesAName);
    const hasNamedEnds = cells.length > 1 && widths.has(cells.length) && isNumeral(cells[cells.length - 1]);
    return shapes.has(shapeOf(cells)) || shapes.has(shapeOf(cellsOf(line))) || sharesAName || hasNamedEnds;
  };
}

export function skippedDataNote(lines: readonly number[], remedy: string): string {
  const others = lines.length > 1 ? `, and so are ${lines.length - 1} more` : '';
  return `line ${lines[0]} looks like data, and is skipped as a comment${others}; ${remedy}`;
}

/** Without a remark after the data, as in `1 2 # a bridge`. Between delimiters, a # may be part of a name. */
function withoutRemark(line: string): string {
  const start = line.search(/\s#\s+\p{L}/u);
  if (start < 0) return line;
  const data = line.slice(0, start);
  return /^[\d\s.,;+-]+$/.test(data) || (/\S +\S/.test(data) && !/[,;|\t"{]/.test(line)) ? data : line;
}

const isHeaderOver = (cells: readonly string[], first: readonly string[] = []): boolean =>
  cells.length === first.length && cells.some((cell) => /^(size|weight|source|x)\b/i.test(cell));

/** The first lines without a mark, as cells. */
function sampleOf(text: string): string[][] {
  const sample: string[][] = [];
  for (const [line] of eachLine(text))
    if (line.trim() !== '' && !MARK.test(line) && sample.push(cellsOf(line)) === SAMPLED_LINES) break;
  return sample;
}

/** A test of whether the file shows that a line such as `#red ann` begins with a name. */
function nameTest(
  text: string,
  sample: readonly string[][],
  isLikeData: (line: string) => boolean,
): (line: string, isBelowData: boolean) => boolean {
  const marksInLines = ['#', '%'].filter(
    (mark) =>
      sample.some((cells) => cells[1]?.[0] === mark && /^.[\p{L}\p{N}]/u.test(cells[1])) ||
      new RegExp(`^${mark}[\\p{L}\\p{N}]+[ \\t,;]${mark}[\\p{L}\\p{N}]`, 'mu').test(text),
  );
  // Where no name begins with a digit, "#2" is a name with its mark, and none without it.
  const isNumbered = sample.some(([first]) => /^\d/.test(first));
  // Under a header with no other rows, the marked lines are the table.
  const isBareHeader = sample.length === 1 && sample[0].some((cell) => /weight|size|source/i.test(cell));
  return (line, isBelowData) =>
    (marksInLines.includes(line.trim()[0]) && (sample.length === 0 || isLikeData(line))) ||
    (/^#\d/.test(line) && !isNumbered && isBelowData && isLikeData(line)) ||
    (isBareHeader && isBelowData && cellsOf(line).length === sample[0].length);
}

/** The text with its comments blanked, so that every line keeps its number. */
export function withoutComments(original: string, given: string | undefined, notes: string[]): string {
  if (given !== undefined && given !== 'skip' && given !== 'keep')
    throw new InputError(`--comments is ${quote(given)}; give skip or keep`);
  if (!/[#%]/.test(original)) return original;
  const text = original.replace(NETWORKX_BANNER, '\n\n\n');
  // Below its banner, networkx writes no comment.
  const mode = given ?? (text.length < original.length ? 'keep' : undefined);
  const sample = sampleOf(text);
  const isLikeData = likenessTo(sample);
  const beginsWithName = nameTest(text, sample, isLikeData);
  const [skipped, kept]: number[][] = [[], []];
  let isBelowData = false;

  function dataOn(line: string, number: number): string {
    if (!MARK.test(line)) {
      isBelowData ||= line.trim() !== '';
      return mode === 'keep' ? line : withoutRemark(line);
    }
    // A table's first column may be headed "#".
    if (!isBelowData && /^#[,;\t]/.test(line) && isHeaderOver(cellsOf(line), sample[0])) return line;
    if (/^\s*[#%][^\s#%]/.test(line) && (mode ? mode === 'keep' : beginsWithName(line, isBelowData))) {
      if (!mode) kept.push(number);
      return line;
    }
    if (mode !== 'skip' && isLikeData(line)) skipped.push(number);
    return '';
  }

  const pieces: string[] = [];
  let [start, copied] = [0, 0];
  for (const [line, number] of eachLine(text)) {
    const { length } = dataOn(line, number);
    if (length < line.length) {
      needMemory(100);
      pieces.push(text.slice(copied, start + length));
      copied = start + line.length;
    }
    start += line.length + 1;
  }
  if (kept.length > 0)
    notes.push(`line ${kept[0]} begins with a name, not a comment; --comments skip skips such lines`);
  if (skipped.length > 0)
    notes.push(skippedDataNote(skipped, '--comments keep reads lines whose first name begins with # or %'));
  pieces.push(text.slice(copied));
  needMemory(2 * text.length);
  return pieces.join('');
}
