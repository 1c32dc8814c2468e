import { InputError, quote } from '../core/errors.js';
import { range } from '../core/math/arrays.js';
import { hypergraphFrom } from '../model/families/hypergraph/json.js';
import { checkLimit } from '../model/families/input/limits.js';
import { count, isCount, LineError, onLine } from '../model/families/input/lines.js';
import { needMemory } from '../model/families/input/memory.js';
import { amount } from '../model/families/input/numbers.js';
import type { Reader } from '../model/families/input/source.js';
import { vertexUpTo } from './graphs/edges.js';
import { allOfWidth, type Fit, type Layout, layoutOf } from './layout.js';

const HMETIS_CODES = [0, 1, 10, 11];

export function hmetisFit({ header, body }: Layout): Fit {
  const [edges, vertices, code = 0, ...rest] = header.tokens.map(Number);
  if (!header.tokens.every(isCount) || vertices === undefined || rest.length > 0 || !HMETIS_CODES.includes(code))
    return undefined;
  const promised = edges + (code >= 10 ? vertices : 0);
  if (promised <= body.length / 2) return undefined;
  const isEntry = (token: string, place: number): boolean =>
    place < code % 10 || (isCount(token) && Number(token) >= 1 && Number(token) <= vertices);
  const agrees =
    body.length === promised &&
    body.slice(0, edges).every(({ tokens }) => tokens.every(isEntry)) &&
    allOfWidth(body.slice(edges), 1);
  return agrees ? 'agrees' : 'damaged';
}

/** `edges vertices [fmt]`, then an edge a line, with vertices from 1. */
export const readHmetis: Reader = (text, notes) => {
  const { header, body } = layoutOf(text);
  const [edgeCount, vertexCount, code = 0] = onLine(header.number, () => {
    const numbers = header.tokens.map((token) => count('the header entry', token));
    if (numbers.length < 2 || numbers.length > 3 || !HMETIS_CODES.includes(numbers[2] ?? 0)) {
      throw new InputError(
        `expected "edges vertices" and perhaps 0, 1, 10 or 11, not ${quote(header.tokens.join(' '))}`,
      );
    }
    checkLimit('items', numbers[0]);
    checkLimit('rows', numbers[1]);
    return numbers;
  });
  const [hasEdgeWeights, hasVertexWeights] = [code % 10 === 1, code >= 10];
  const promised = edgeCount + (hasVertexWeights ? vertexCount : 0);
  if (body.length !== promised) {
    const what = `${edgeCount} edges${hasVertexWeights ? ` and ${vertexCount} vertex weights` : ''}`;
    throw new LineError(
      (body[promised] ?? header).number,
      `the header promises ${what}, but ${body.length} lines follow it`,
    );
  }
  needMemory(50 * (edgeCount + vertexCount));
  const edgeLines = body.slice(0, edgeCount);
  const vertexOf = (token: string): number => vertexUpTo(vertexCount, token) - 1;
  const edges = edgeLines.map(({ number, tokens }) =>
    onLine(number, () => tokens.slice(Number(hasEdgeWeights)).map(vertexOf)),
  );
  const values = hasEdgeWeights
    ? edgeLines.map(({ number, tokens }) => onLine(number, () => amount('weight', tokens[0])))
    : undefined;
  if (hasVertexWeights) notes.push('the vertex weights are ignored: every vertex has capacity 1');
  return {
    instance: hypergraphFrom(edges, notes, vertexCount, values, {
      rows: range(vertexCount).map((vertex) => String(vertex + 1)),
    }),
  };
};
