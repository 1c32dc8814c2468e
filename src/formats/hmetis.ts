import { InputError, quote } from '../errors.js';
import { hypergraphFrom } from '../families/hypergraph/json.js';
import { checkLimit } from '../families/input/limits.js';
import { amount, count, LineError, onLine, tokenLines } from '../families/input/lines.js';
import type { Reader } from '../families/input/source.js';
import { range } from '../math/arrays.js';

export const HMETIS_CODES = [0, 1, 10, 11];

/** `edges vertices [fmt]`, then an edge a line, with vertices from 1. */
export const readHmetis: Reader = (text, notes) => {
  const [header, ...body] = tokenLines(text);
  if (!header) throw new InputError('the file is empty');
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
  const edgeLines = body.slice(0, edgeCount);
  const vertexOf = (token: string): number => {
    const vertex = count('vertex', token);
    if (vertex < 1 || vertex > vertexCount)
      throw new InputError(`vertex ${token} is outside 1 to ${vertexCount}, the range in the header`);
    return vertex - 1;
  };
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
