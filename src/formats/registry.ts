import { InputError, quote } from '../core/errors.js';
import { didYouMean } from '../core/suggest.js';
import { parseJson } from '../model/families/input/json-text.js';
import type { Reader, ReadOptions } from '../model/families/input/source.js';
import { readEdgeList } from './edge-list.js';
import { hasAdjacencyMarks, readAdjacencyList } from './graphs/adjacency-list.js';
import { countedEdgesFit, readCountedEdges } from './graphs/counted-edges.js';
import { hasProblemLine, readDimacs } from './graphs/dimacs.js';
import { readEdgeTable } from './graphs/edge-table.js';
import { isGraph6, readGraph6 } from './graphs/graph6.js';
import { hasKonectBanner, readKonect } from './graphs/konect.js';
import { hasMatrixMarketBanner, readMatrixMarket } from './graphs/matrix-market.js';
import { metisFit, readMetis } from './graphs/metis.js';
import { looksLikeNodeLink, readNodeLinkDocument } from './graphs/node-link.js';
import { hasDictionaries, readWeightedEdges } from './graphs/weighted-edges.js';
import { looksLikeHif, readHifDocument } from './hif.js';
import { hmetisFit, readHmetis } from './hmetis.js';
import { readItemTable } from './item-table.js';
import { jookenFit, readJooken } from './jooken.js';
import { readInstanceDocument } from './json.js';
import { kplibFit, readKplib } from './kplib.js';
import type { Fit, Layout } from './layout.js';
import { mknapFit, readMknap } from './mknap.js';
import { hasMknap2Titles, mknap2Fit, readMknap2 } from './mknap2.js';
import { hasMpsSections, readMps } from './mps.js';
import { FORMATS, type Format } from './names.js';
import { isPaceHypergraph, readPace } from './pace.js';
import { pisingerFit, readPisinger } from './pisinger.js';
import { hasPisingerCounts, readPisingerCsv } from './pisinger-csv.js';
import { readSetPacking, setPackingFit } from './set-packing.js';

interface FormatDefinition {
  /** As in "read as ...". */
  readonly title: string;
  readonly read: Reader;
  /** The options that apply, besides the encoding. */
  readonly takes?: readonly (keyof ReadOptions)[];
  /** Whether the text says outright that it is in this format. */
  isMarked?(text: string, original: string): boolean;
  /** Its comments are its own, or part of its banner, so the shared rule has nothing to say of them. */
  readonly hasOwnComments?: boolean;
  /** For a format of bare numbers. */
  fit?(layout: Layout): Fit;
  /** What else has just this layout. */
  readonly lookalike?: string;
  /** The endings that speak for it, where its counts leave doubt. */
  readonly endings?: readonly string[];
}

const readJson: Reader = (text, notes, options) => {
  if (/^\s*\{.*\}\n\{/.test(text))
    throw new InputError('this is JSON with an instance a line; take one with: sed -n 1p FILE > instance.json');
  const document = parseJson(text);
  if (looksLikeNodeLink(document)) {
    if (options.capacity !== undefined) throw new InputError('--capacity does not apply: every vertex has capacity 1');
    return readNodeLinkDocument(document, notes, options);
  }
  if (options.values !== undefined || options.bipartite)
    throw new InputError(`--${options.bipartite ? 'bipartite' : 'values'} does not apply to this JSON file`);
  return !options.format && looksLikeHif(document)
    ? readHifDocument(document, notes)
    : readInstanceDocument(document, notes, options);
};

export const DEFINITIONS: Readonly<Record<Format, FormatDefinition>> = {
  json: {
    title: 'JSON',
    read: readJson,
    takes: ['capacity', 'values', 'bipartite'],
    isMarked: (text) => /^\s*[{[]/.test(text) && !isGraph6(text),
  },
  csv: { title: 'a table of knapsack items', read: readItemTable, takes: ['capacity', 'values', 'decimal'] },
  pisinger: { title: 'a Pisinger knapsack', read: readPisinger, fit: pisingerFit },
  'pisinger-csv': { title: "Pisinger's CSV", read: readPisingerCsv, takes: ['index'], isMarked: hasPisingerCounts },
  kplib: { title: 'a kplib knapsack', read: readKplib, fit: kplibFit, endings: ['kp'] },
  jooken: { title: 'a Jooken knapsack', read: readJooken, fit: jookenFit },
  mknap: { title: "OR-Library's mknap1", read: readMknap, takes: ['index'], fit: mknapFit },
  mknap2: {
    title: "OR-Library's mknap2",
    read: readMknap2,
    takes: ['index'],
    isMarked: hasMknap2Titles,
    fit: mknap2Fit,
  },
  'set-packing': {
    title: "Delorme's set packing",
    read: readSetPacking,
    fit: setPackingFit,
    lookalike: "OR-Library's set covering has the same layout, and is another problem",
  },
  mps: { title: 'MPS', read: readMps, isMarked: hasMpsSections, hasOwnComments: true },
  hmetis: { title: 'an hMETIS hypergraph', read: readHmetis, fit: hmetisFit, endings: ['hgr'] },
  pace: { title: 'a PACE hypergraph', read: readPace, isMarked: isPaceHypergraph },
  hif: { title: 'HIF', read: (text, notes) => readHifDocument(parseJson(text), notes) },
  'edge-list': { title: 'an edge list, with every entry a vertex', read: readEdgeList, takes: ['bipartite'] },
  'weighted-edges': {
    title: 'a graph with weights in the third column',
    read: readWeightedEdges,
    takes: ['values', 'decimal', 'bipartite'],
    isMarked: hasDictionaries,
  },
  'counted-edges': {
    title: 'a graph under a line of counts',
    read: readCountedEdges,
    takes: ['bipartite'],
    fit: countedEdgesFit,
  },
  'edge-table': { title: 'a table of edges', read: readEdgeTable, takes: ['values', 'decimal', 'bipartite'] },
  konect: {
    title: 'a KONECT graph',
    read: readKonect,
    isMarked: (_, original) => hasKonectBanner(original),
    hasOwnComments: true,
  },
  dimacs: { title: 'a DIMACS graph', read: readDimacs, isMarked: hasProblemLine },
  'matrix-market': {
    title: 'Matrix Market',
    read: readMatrixMarket,
    takes: ['bipartite'],
    isMarked: (_, original) => hasMatrixMarketBanner(original),
  },
  metis: { title: 'a METIS graph', read: readMetis, fit: metisFit, endings: ['graph', 'metis'] },
  'adjacency-list': {
    title: 'a vertex and its neighbours a line',
    read: readAdjacencyList,
    isMarked: hasAdjacencyMarks,
  },
  graph6: { title: 'graph6', read: readGraph6, takes: ['index'], isMarked: isGraph6 },
  'node-link': {
    title: 'node-link JSON',
    read: (text, notes, options) => readNodeLinkDocument(parseJson(text), notes, options),
    takes: ['values', 'bipartite'],
  },
};

const ALIASES: Readonly<Record<string, Format>> = {
  tsv: 'csv',
  knapsack: 'pisinger',
  orlib: 'mknap',
  mknap1: 'mknap',
  hgr: 'hmetis',
  edges: 'edge-list',
  edgelist: 'edge-list',
  networkx: 'weighted-edges',
  mtx: 'matrix-market',
  adjlist: 'adjacency-list',
  g6: 'graph6',
};

export function formatNamed(name: string): Format {
  const lower = name.toLowerCase();
  const format = Object.hasOwn(ALIASES, lower) ? ALIASES[lower] : FORMATS.find((known) => known === lower);
  if (!format)
    throw new InputError(
      `unknown format ${quote(name)}.${didYouMean(name, FORMATS)} The formats are ${FORMATS.join(', ')}`,
    );
  return format;
}
