import { InputError } from '../errors.js';

const AS_EDGES = 'write its edges with networkx (write_weighted_edgelist), or as a Source,Target,Weight table';

interface Foreign {
  readonly title: string;
  /** All of these are near the top of such a file. */
  readonly marks: readonly RegExp[];
  readonly endings?: readonly string[];
  readonly advice: string;
}

const FOREIGN: readonly Foreign[] = [
  {
    title: 'a CPLEX LP file',
    marks: [
      /^(?:\s|(?:\\|\/[*/]).*\n)*(max|min)(imi[sz]e|imum)?[\s:]/i,
      /^[ \t]*(subject to|such that|s\.?t\.?)[ \t:]*$|[<>]=|^[ \t]*\w+:.* [+-] /im,
    ],
    endings: ['lp'],
    advice: 'convert it to MPS, with "highs model.lp --write_model_file model.mps" or with writeMPS in PuLP',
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
  { title: 'XML, such as GraphML or GEXF', marks: [/^\s*<(\?xml|graphml|gexf)\b/], advice: AS_EDGES },
  { title: 'a GML graph', marks: [/^[ \t]*graph\s*\[/m], advice: AS_EDGES },
  { title: 'a Graphviz graph', marks: [/^[ \t]*(strict )?(di)?graph\b[^\n{,;]*\{[^'}]/m], advice: AS_EDGES },
  { title: 'a Pajek network', marks: [/^[ \t]*\*vertices[ \t]+\d/im], advice: AS_EDGES },
];

/** Refuses, by name, the formats that people bring and no reader takes. */
export function refuseForeign(text: string, ending: string): void {
  const top = text.slice(0, 100_000);
  const foreign = FOREIGN.find(
    ({ marks, endings }) => endings?.includes(ending) || marks.every((mark) => mark.test(top)),
  );
  if (foreign) throw new InputError(`this is ${foreign.title}, which is not read; ${foreign.advice}`);
}
