import { InputError } from '../core/errors.js';
import { range } from '../core/math/arrays.js';
import { hypergraphFrom } from '../model/families/hypergraph/json.js';
import { count, onLine, tokenLines } from '../model/families/input/lines.js';
import { needMemory } from '../model/families/input/memory.js';
import type { Reader } from '../model/families/input/source.js';
import { problemNamedIn, readDimacs } from './graphs/dimacs.js';
import { checkEdgeCount, graphCounts, vertexUpTo } from './graphs/edges.js';

/** Hitting set (2025) and hypertree width (2019). */
export const isPaceHypergraph = (text: string): boolean => ['hs', 'htd'].includes(problemNamedIn(text) ?? '');

/**
 * `p hs vertices edges`, then an edge a line, with vertices from 1. Under `p htd`, each line begins with its edge's number.
 * PACE's graphs are in the DIMACS format.
 */
export const readPace: Reader = (text, notes, options, original) => {
  const problem = problemNamedIn(text);
  if (problem === undefined) throw new InputError('the file does not begin with a line such as "p hs 4 2"');
  if (!isPaceHypergraph(text)) return readDimacs(text, notes, options, original);
  const [header, ...body] = tokenLines(text).filter(({ tokens }) => tokens[0] !== 'c');
  const [n, m] = graphCounts(header, header.tokens[2], header.tokens[3]);
  checkEdgeCount(header, m, body.length);
  needMemory(50 * (n + m));
  const isNumbered = problem === 'htd';
  const edges = body.map(({ number, tokens }) =>
    onLine(number, () => tokens.slice(Number(isNumbered)).map((token) => vertexUpTo(n, token) - 1)),
  );
  const items = isNumbered
    ? body.map(({ number, tokens }) => onLine(number, () => String(count("the edge's number", tokens[0]))))
    : undefined;
  if (!isNumbered) notes.push('the sets are the items, and those kept must be disjoint; no hitting set is sought');
  const rows = range(n).map((vertex) => String(vertex + 1));
  return { instance: hypergraphFrom(edges, notes, n, undefined, { items, rows }) };
};
