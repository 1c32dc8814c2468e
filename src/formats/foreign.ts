import { InputError } from '../core/errors.js';

/** A command that turns a graph into node-link JSON, which keeps any name and any weight. `graph` reads it in Python. */
export const conversion = (graph: string): string =>
  `convert it with: python3 -c "import json, sys, networkx as nx; f = sys.argv[1]; json.dump(nx.node_link_data(${graph}), sys.stdout)" FILE > graph.json`;

/** By the vertices' numbers, since networkx cannot read its own Pajek files where a name holds a quotation mark. */
const PAJEK_EDGES = `nx.parse_edgelist([' '.join(line.split()[:3]) for part in open(f, errors='replace').read().lower().replace('*arcs', '*edges').split('*edges')[1:] for line in part.splitlines()[1:]], data=[('weight', float)], create_using=nx.MultiGraph)`;

/** networkx stops at a repeated edge, unless the graph says that it may have some. */
const GML_MULTIGRAPH =
  "nx.parse_gml(' multigraph 1 ]'.join(open(f, errors='replace').read().rsplit(']', 1)), label=None)";

const AS_NODE_LINK = 'write the graph with json.dump(nx.node_link_data(G), file)';
export const SPACES_ADVICE = `if names hold spaces, put tabs between them, or ${AS_NODE_LINK}`;

interface Foreign {
  readonly title: string;
  /** All of these are near the top of such a file. */
  readonly marks: readonly RegExp[];
  readonly endings?: readonly string[];
  readonly advice: string;
}

const FOREIGN: readonly Foreign[] = [
  {
    title: 'an lp_solve model',
    marks: [/^(?:\s|\/[*/].*\n)*(max|min)(imi[sz]e)?:[^;]*;/i],
    advice: 'convert it to MPS with: lp_solve -S3 FILE -wfmps model.mps',
  },
  {
    title: 'a CPLEX LP file',
    marks: [
      /^(?:\s|\\.*\n)*(max|min)(imi[sz]e|imum)?[\s:]/i,
      /^[ \t]*(subject to|such that|s\.?t\.?)[ \t:]*$|[<>]=|^[ \t]*\w+:.* [+-] /im,
    ],
    endings: ['lp'],
    advice:
      'convert it to MPS with: glpsol --lp FILE --check --wfreemps model.mps, and if it maximises, add the line "OBJSENSE MAX" above ROWS',
  },
  {
    title: 'a CATS auction',
    marks: [/^[ \t]*goods[ \t]+\d+[ \t]*$/im, /^[ \t]*bids[ \t]+\d+[ \t]*$/im],
    advice:
      'convert it to JSON with each bid\'s goods as an edge and its price as the value: {"family": "hypergraph", "edges": [[0, 2]], "values": [7.5]}',
  },
  {
    title: 'a PrefLib file',
    marks: [/^#[ \t]*(DATA TYPE:[ \t]*(soc|soi|toc|toi|cat|wmd)\b|NUMBER ALTERNATIVES:)/m],
    endings: ['soc', 'soi', 'toc', 'toi', 'wmd'],
    advice:
      'rankings are no packing problem, and a kidney pool (wmd) becomes one when its exchange cycles are written as the edges of a hypergraph',
  },
  {
    title: 'JSON with comments',
    marks: [/^\s*\/[*/]/, /^\s*\{\s*"/m],
    advice: 'remove them, or write one as "comment": "..."',
  },
  { title: 'a GEXF graph', marks: [/^\s*</, /<gexf\b/], advice: conversion('nx.read_gexf(f)') },
  { title: 'XML, such as GraphML', marks: [/^\s*<(\?xml|graphml)\b/], advice: conversion('nx.read_graphml(f)') },
  { title: 'a GML graph', marks: [/^[ \t]*graph\s*\[/m], advice: conversion(GML_MULTIGRAPH) },
  {
    title: 'a Graphviz graph',
    marks: [/^[ \t]*(strict )?(di)?graph\b[^\n{,;]*\{[^'}]/m],
    advice: conversion('nx.nx_pydot.read_dot(f)'),
  },
  { title: 'a Pajek network', marks: [/^[ \t]*\*vertices[ \t]+\d/im], advice: conversion(PAJEK_EDGES) },
  {
    title: 'a sparse6 graph',
    marks: [/^(>>sparse6<<|:[?-~]+(\n|$))/],
    endings: ['s6'],
    advice: conversion('nx.read_sparse6(f)'),
  },
  {
    title: 'a multiline adjacency list',
    marks: [/^(#.*\n)*.*[ \t,;]\d+\n.*[ \t,;]\{(['"].*)?\}\n/, /^# GMT |^\S+ 0$/m],
    advice: `${AS_NODE_LINK}, or if no name holds a space or a #, ${conversion('nx.read_multiline_adjlist(f, create_using=nx.MultiGraph)')}`,
  },
];

/** Refuses, by name, the formats that people bring and no reader takes. */
export function refuseForeign(text: string, ending: string): void {
  const top = text.slice(0, 100_000);
  const foreign = FOREIGN.find(
    ({ marks, endings }) => endings?.includes(ending) || marks.every((mark) => mark.test(top)),
  );
  if (foreign) throw new InputError(`this is ${foreign.title}, which is not read; ${foreign.advice}`);
}
