/**
 * A line of counts is also a valid edge, so a format that no reader knows would pass for an edge list. One count may agree
 * with the lines below by chance, and in a small file it often does. So a first line is doubted when two things speak for a
 * header: two of its numbers, or one number and its shape.
 */
import { quote } from '../core/errors.js';
import { isCount, type Line, LineError } from '../model/families/input/lines.js';
import { allOfWidth, tokenCount } from './layout.js';
import { FORMATS, type Format } from './names.js';

/** PaToH's, the longest header in use, has six numbers. */
const MOST_COUNTS = 6;

interface Vertices {
  readonly used: ReadonlySet<number>;
  readonly largest: number;
}

function verticesOf(body: readonly Line[], columns: number): Vertices {
  const used = new Set<number>();
  let largest = 0;
  for (const { tokens } of body)
    for (const token of tokens.slice(0, columns).filter(isCount)) {
      used.add(Number(token));
      largest = Math.max(largest, Number(token));
    }
  return { used, largest };
}

/** Whether numbers at two different places pass these tests. */
const hasPair = (counts: readonly number[], one: (count: number) => boolean, other: typeof one): boolean =>
  counts.some((first, place) => one(first) && counts.some((second, its) => its !== place && other(second)));

/** A number of lines, and the number of entries on them, with or without one more that leads each. Weights may follow. */
const countsEntries = (counts: readonly number[], body: readonly Line[]): boolean =>
  counts.some((lines, place) => {
    if (lines < 2 || lines > body.length || 2 * lines < body.length) return false;
    const entries = tokenCount(body.slice(0, lines));
    return counts.some((count, its) => its !== place && (count === entries || count === entries - lines));
  });

/** A row of n values and a row of n sizes, as a knapsack is often typed. */
function countsColumns(counts: readonly number[], body: readonly Line[]): boolean {
  const rows = body.filter(({ tokens }) => tokens.length > 1);
  return counts.length <= 2 && rows.length >= 2 && counts.some((count) => count > 2 && allOfWidth(rows, count));
}

function couldBeCounts(counts: readonly number[], body: readonly Line[]): boolean {
  const isLines = (count: number): boolean => count === body.length;
  const width = body[0].tokens.length;
  const isUniform = allOfWidth(body, width);
  const { used, largest } = verticesOf(body, Infinity);
  const isVertexCount = (count: number, { used: own, largest: most }: Vertices): boolean =>
    count === most || count === most + 1 || count === own.size;
  if (countsColumns(counts, body) && counts.some((count) => !used.has(count) || count > 3)) return true;
  if (counts.length === 1) {
    const [count] = counts;
    const hasFewSingles = body.filter(({ tokens }) => tokens.length === 1).length <= 2;
    const agrees = [0, 1, 2].some((extra) => isLines(count + extra)) || count >= largest || !used.has(count);
    return count > 1 && agrees && hasFewSingles && body.some(({ tokens }) => tokens.length > 1);
  }
  if (counts.length > 2 && countsEntries(counts, body) && counts.filter((count) => count >= largest).length > 1)
    return true;
  // A sorted list of edges begins so.
  const startsLeast = counts[0] <= 1 || [...used].every((vertex) => vertex >= counts[0]);
  if (startsLeast && counts.every((count, place) => place === 0 || count > counts[place - 1])) return false;
  if (isUniform && width === counts.length) {
    // A third column may hold weights. Between pairs, the formats with counts have had their say.
    const readings = [verticesOf(body, 2), { used, largest }];
    const isVertices = (count: number): boolean => readings.some((reading) => isVertexCount(count, reading));
    return width > 2 && hasPair(counts.slice(0, 2), isLines, isVertices);
  }
  const least = isUniform && width === 3 ? verticesOf(body, 2).largest : largest;
  return (
    hasPair(counts.slice(0, 3), isLines, (count) => count >= least) ||
    (isUniform && body.length > 2 && counts.some((count) => isLines(count) || count > largest))
  );
}

/** Asks for `--format` where the first of the lines that would be read as edges could count the others. */
export function refuseCounts([header, ...body]: readonly Line[], format: Format, rivals: readonly Format[]): void {
  const { tokens } = header;
  if (body.length < 2 || tokens.length > MOST_COUNTS || !tokens.every(isCount)) return;
  if (!couldBeCounts(tokens.map(Number), body)) return;
  const others = rivals.length > 0 ? rivals.map((rival) => `--format ${rival}`).join(' or ') : 'another --format';
  throw new LineError(
    header.number,
    `${quote(tokens.join(' '))} could be a header of counts; give --format ${format} if it is an edge, or ${others}, or remove it if the other lines are the edges; the formats are ${FORMATS.join(', ')}`,
  );
}
