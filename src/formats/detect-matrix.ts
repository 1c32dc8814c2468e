import { InputError } from '../core/errors.js';
import { type Line, lineAt } from '../model/families/input/lines.js';
import { isNumeral } from '../model/families/input/numbers.js';
import { AS_EDGES, AS_WEIGHTED, repeatsAVertex } from './detect-edges.js';
import { conversion } from './foreign.js';
import { cellLines, delimiterOf } from './graphs/cells.js';
import { allOfWidth } from './layout.js';

/** A block of numbers that may be a matrix of weights. No reader takes one, but its rows pass for edges. */
export interface Matrix {
  readonly rows: readonly Line[];
  readonly isSure: boolean;
  /** Whether a name stood before each row. */
  readonly hasLabels?: boolean;
}

/** A square whose diagonal is 0 is surely a matrix, and so is a block that is full of zeros. */
export function matrixIn(rows: readonly Line[]): Matrix | undefined {
  const width = rows[0]?.tokens.length;
  if (rows.length < 2 || width < 3 || !allOfWidth(rows, width)) return undefined;
  const isSquare = rows.length === width;
  if (!isSquare && !rows.some(repeatsAVertex)) return undefined;
  if (!rows.every(({ tokens }) => tokens.every(isNumeral))) return undefined;
  const withZeros = rows.filter(({ tokens }) => tokens.filter((token) => Number(token) === 0).length > 1).length;
  const isSure =
    (isSquare && rows.every(({ tokens }, row) => Number(tokens[row]) === 0)) ||
    (width > 3 && 2 * withZeros >= rows.length) ||
    hasOnlyZerosAndOnes(rows);
  return isSure || isSquare || width > 3 || withZeros > 0 ? { rows, isSure } : undefined;
}

const hasOnlyZerosAndOnes = (rows: readonly Line[]): boolean =>
  rows.every(({ tokens }) => tokens.every((token) => Number(token) === 0 || Number(token) === 1));

/** A square matrix under a line with its size or with the names of its columns, and perhaps with a name before each row. */
export function headedMatrixIn(text: string): Matrix | undefined {
  const top = text.trimStart().slice(0, 1_000_000);
  // A square has no more lines than a line has characters, which spares a long file the splitting.
  if (lineAt(text.trim(), text.length) > 2 * (top.split('\n', 2)[1]?.length ?? 0) + 2) return undefined;
  const [header, ...body] = cellLines(text);
  if (body.length < 3 || /source|from|weight|size/i.test(header.tokens.join())) return undefined;
  const hasLabels = allOfWidth(body, body.length + 1) && body.every(({ tokens }) => header.tokens.includes(tokens[0]));
  const isHeaded = hasLabels || header.tokens.every((token) => !isNumeral(token) || Number(token) === body.length);
  const rows = hasLabels ? body.map(({ number, tokens }) => ({ number, tokens: tokens.slice(1) })) : body;
  const matrix = isHeaded && allOfWidth(rows, rows.length) ? matrixIn(rows) : undefined;
  return matrix && { ...matrix, hasLabels, isSure: matrix.isSure || hasLabels };
}

/** How to read a matrix: as a graph if it is symmetric, and else as two sides. */
export function matrixAdvice(text: string, { rows, hasLabels }: Matrix): string {
  const delimiter = delimiterOf(text);
  const settings = [
    delimiter === ' ' ? '' : `, delimiter='${delimiter.replace('\t', '\\t')}'`,
    rows[0].number > 1 ? `, skiprows=${rows[0].number - 1}` : '',
    hasLabels ? `, usecols=range(1, ${rows.length + 1})` : '',
  ];
  const array = `__import__('numpy').loadtxt(f${settings.join('')})`;
  const entry = (row: number, column: number): number => Number(rows[row]?.tokens[column]);
  const isGraph = rows.every(({ tokens }, row) =>
    tokens.every((_, column) => entry(row, column) === entry(column, row)),
  );
  const sides = `nx.Graph((f'row {i}', f'column {j}', dict(weight=w)) for i, r in enumerate(${array}.tolist()) for j, w in enumerate(r) if w)`;
  return isGraph
    ? `for the graph with these weights, ${conversion(`nx.from_numpy_array(${array})`)}`
    : `for the bipartite graph of its rows and columns, ${conversion(sides)}`;
}

export function refuseMatrix(text: string, matrix: Matrix): never {
  const kind = hasOnlyZerosAndOnes(matrix.rows) ? 'zeros and ones' : 'weights';
  const options = allOfWidth(matrix.rows, 3) ? `${AS_WEIGHTED}; ${AS_EDGES}` : AS_EDGES;
  throw new InputError(`this is a matrix of ${kind}, which is not read; ${options}; ${matrixAdvice(text, matrix)}`);
}
