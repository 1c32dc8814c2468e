import { InputError } from '../core/errors.js';
import type { ReadOptions } from '../model/families/input/source.js';
import { type Choice, chooseByCounts, fitsOf, undecidable } from './detect-counts.js';
import { checkEdgeList, edgeListDoubts, repeatsAVertex, strayLine, thirdColumnWeighs } from './detect-edges.js';
import { refuseCounts } from './detect-header.js';
import { headedMatrixIn, matrixAdvice, matrixIn, refuseMatrix } from './detect-matrix.js';
import { vertexLines } from './edge-list.js';
import { refuseForeign } from './foreign.js';
import { couldListNeighbours } from './graphs/adjacency-list.js';
import { endsShareNames, findEdgeHeader } from './graphs/edge-table.js';
import { allOfWidth, type Layout, layoutOf } from './layout.js';
import { FORMATS, type Format } from './names.js';
import { DEFINITIONS } from './registry.js';
import { findHeader, roleOf, suggestsValues } from './table-header.js';

/** The endings that leave no doubt. */
const ENDINGS = new Map<string, Format>([
  ['hgr', 'hmetis'],
  ['mtx', 'matrix-market'],
  ['adjlist', 'adjacency-list'],
  ['adj', 'adjacency-list'],
  ['g6', 'graph6'],
  ['graph6', 'graph6'],
]);

const alone = (format: Format): Choice => ({ format, rivals: [] });

/** "Weight" beside the ends of an edge is its value, unless more of the table speaks of a knapsack. */
function chooseTable(text: string, options: ReadOptions): Choice | undefined {
  const [items, edges] = [findHeader(text), findEdgeHeader(text)];
  // Columns named a, b, c also begin as the ends of an edge do.
  if (!items) return edges && !headedMatrixIn(text)?.isSure ? alone('edge-table') : undefined;
  if (edges && items.line < edges.line) return alone('csv');
  const roles = items.cells.map(roleOf);
  const isKnapsack =
    options.capacity !== undefined ||
    items.cells.some((cell) => /size/i.test(cell)) ||
    roles.some((role) => role === 'value' || role === 'x' || role === 'capacity');
  if (!edges && (isKnapsack || items.cells.length < 3)) return alone('csv');
  // Under headings such as "donor" and "patient", a name in both columns shows a graph.
  const isGraph = edges
    ? !isKnapsack
    : options.bipartite ||
      (!roles.includes('name') && !items.cells.some(suggestsValues) && endsShareNames(text, items));
  if (!edges && !isGraph && items.cells.some(suggestsValues)) return alone('csv');
  return isGraph ? { format: 'edge-table', rivals: ['csv'] } : { format: 'csv', rivals: ['edge-table'] };
}

/** Bare numbers or names: counts that agree with the body decide, and then what the columns hold. */
function chooseByLines(layout: Layout, ending: string): Choice {
  const { text, header, body } = layout;
  const fits = fitsOf(layout);
  const startsWithAnEdge = ending === 'edges' || (ending === 'edgelist' && !fits.agrees.includes('counted-edges'));
  const isPlain = !/[^\d\s]/.test(text);
  const lines = isPlain ? [header, ...body] : vertexLines(text);
  if (lines.length === 0) throw new InputError('the file has only delimiters');
  const matrix =
    ending === 'edgelist' && lines[0].tokens.length === 3 ? undefined : (matrixIn(lines) ?? headedMatrixIn(text));
  if (matrix?.isSure && fits.agrees.length === 0) refuseMatrix(text, matrix);
  const counted = startsWithAnEdge ? undefined : chooseByCounts(layout, fits, ending);
  if (counted && DEFINITIONS[counted.format].endings?.includes(ending)) return alone(counted.format);
  const weighs = !counted || allOfWidth(lines, 3) ? thirdColumnWeighs(layout, ending) : undefined;
  const isStray = strayLine(lines, ending) !== undefined;
  const asWeighted: Format[] = weighs ? ['weighted-edges'] : [];
  const asNeighbours: Format[] = !isStray && couldListNeighbours(lines) ? ['adjacency-list'] : [];
  const asEdges: Format[] = isStray || lines.some(repeatsAVertex) ? [] : ['edge-list'];
  const doubts = matrix ? [`if it is a matrix: ${matrixAdvice(text, matrix)}`] : [];
  if (counted && (fits.agrees.length > 0 || weighs !== 'must'))
    return { ...counted, rivals: [...counted.rivals, ...asWeighted, ...asEdges, ...asNeighbours], doubts };
  if (weighs === 'must' && !startsWithAnEdge) refuseCounts(lines, 'weighted-edges', [...fits.agrees, ...fits.chance]);
  if (weighs === 'must')
    return { format: 'weighted-edges', rivals: [...fits.agrees, ...fits.chance, ...asEdges], doubts };
  // No edge list has fractions, so beside them counts that agree are no accident.
  if (isStray && fits.chance.length === 1) return alone(fits.chance[0]);
  if (matrix && isStray) refuseMatrix(text, matrix);
  checkEdgeList(text, lines, ending);
  if (!startsWithAnEdge && fits.chance.length > 0 && lines.some(repeatsAVertex))
    throw undecidable(layout, [...fits.chance, 'edge-list']);
  if (weighs && ending === 'edgelist') throw undecidable(layout, ['weighted-edges', 'edge-list']);
  const isRagged = !allOfWidth(lines, lines[0].tokens.length);
  if (isPlain && isRagged && DEFINITIONS.metis.endings?.includes(ending)) return alone('metis');
  const rivals = [...asWeighted, ...asNeighbours, ...fits.agrees, ...fits.chance];
  if (!startsWithAnEdge) refuseCounts(lines, 'edge-list', rivals);
  return { format: 'edge-list', rivals, doubts: [...doubts, ...edgeListDoubts(text, lines)] };
}

function choose(text: string, original: string, ending: string, options: ReadOptions): Choice {
  const marked = FORMATS.find((format) => DEFINITIONS[format].isMarked?.(text, original));
  // A multiline adjacency list has the banner of a plain one, and the attributes of an edge list.
  if (marked && marked !== 'adjacency-list' && marked !== 'weighted-edges') return alone(marked);
  refuseForeign(original, ending);
  if (marked) return alone(marked);
  if (text.trim() === '')
    throw new InputError('the file has only comments; --comments keep reads names that begin with # or %');
  const named = ENDINGS.get(ending);
  return (
    chooseTable(text, options) ??
    (named ? alone(named) : { ...chooseByLines(layoutOf(text, original), ending), isGuess: true })
  );
}

export interface Detected {
  readonly format: Format;
  /** If it is a guess: the other readings, and how to choose one. */
  readonly otherwise?: string;
}

/** The format that the file gives evidence of. Where none fits, it is refused. */
export function detectFormat(text: string, original: string, fileName: string, options: ReadOptions): Detected {
  if (original.trim() === '') throw new InputError('the file is empty');
  const ending = /\.([a-z]+6?)(?:\.gz)?$/i.exec(fileName)?.[1].toLowerCase() ?? '';
  const { format, rivals, doubts = [], isGuess } = choose(text, original, ending, options);
  const others = rivals.map((rival) => `--format ${rival} would read ${DEFINITIONS[rival].title}`).concat(doubts);
  if (!isGuess && others.length === 0) return { format };
  const otherwise = others.join('; ') || '--format names another format';
  return { format, otherwise: [DEFINITIONS[format].lookalike, otherwise].filter(Boolean).join('; ') };
}
