import { InputError } from '../core/errors.js';
import type { Line } from '../model/families/input/lines.js';
import type { Reader } from '../model/families/input/source.js';
import { cellLines } from './graphs/cells.js';
import { graphFrom } from './graphs/edges.js';
import { allOfWidth } from './layout.js';
import { replaced } from './text.js';

/** Between whole numbers, any mix of commas, semicolons and spaces parts the vertices. */
export const vertexLines = (text: string): Line[] =>
  /[^\d\s,;]/.test(text) ? cellLines(text) : cellLines(replaced(text, /[,;\t]/g, ' '), ' ');

/** An edge of any size a line. */
export const readEdgeList: Reader = (text, notes, { bipartite }) => {
  const lines = vertexLines(text);
  if (bipartite && !allOfWidth(lines, 2)) throw new InputError('--bipartite needs two vertices on every line');
  return graphFrom(
    lines.map(({ tokens }) => ({ ends: tokens })),
    notes,
    bipartite,
  );
};
