import { LineError } from '../model/families/input/lines.js';
import { endsOf } from './graphs/counted-edges.js';
import { allOfWidth, type Fit, type Layout } from './layout.js';
import { FORMATS, type Format } from './names.js';
import { DEFINITIONS } from './registry.js';

/** A format, and the others that the file also fits. */
export interface Choice {
  readonly format: Format;
  readonly rivals: readonly Format[];
  /** Other readings, which no option gives. */
  readonly doubts?: readonly string[];
  /** Only the numbers speak for it: no banner, heading or sure ending does. */
  readonly isGuess?: boolean;
}

/** The formats of bare numbers, by how the file fits them. */
export type Fits = Record<NonNullable<Fit>, Format[]>;

export function fitsOf(layout: Layout): Fits {
  const fits: Fits = { agrees: [], chance: [], damaged: [] };
  for (const format of FORMATS) {
    const fit = DEFINITIONS[format].fit?.(layout);
    if (fit) fits[fit].push(format);
  }
  return fits;
}

export function undecidable({ header }: Layout, formats: readonly Format[]): LineError {
  const titles = formats.map((format) => DEFINITIONS[format].title).join(' or ');
  const options = formats.map((format) => `--format ${format}`).join(' or ');
  return new LineError(header.number, `this could be ${titles}; give ${options}`);
}

/** Pairs of whole numbers under two counts are valid both ways. A graph uses its vertices; sizes are sparse in the capacity. */
function knapsackOrGraph(layout: Layout, knapsack: Format, graph: Format): Format {
  const { header, body } = layout;
  const pairs = body.filter(({ tokens }) => tokens.length === 2);
  const used = endsOf(pairs).size / Number(header.tokens[1] ?? body[0].tokens[0]);
  const hasLoops = pairs.some(({ tokens: [one, other] }) => one === other);
  if (used === 1 && !hasLoops) return graph;
  if (used > 0.75 && (graph === 'hmetis' || !hasLoops)) throw undecidable(layout, [knapsack, graph]);
  return knapsack;
}

function likeliest(layout: Layout, formats: readonly Format[], ending: string): Format {
  if (formats.length === 1) return formats[0];
  const named = formats.find((format) => DEFINITIONS[format].endings?.includes(ending));
  if (named) return named;
  // Lists of neighbours do not mirror each other by chance, unless they are the three edges of a triangle.
  if (formats.includes('metis') && !(formats.includes('hmetis') && layout.body.length === 3)) return 'metis';
  const isGraph = (format: Format): boolean => ['hmetis', 'counted-edges', 'metis'].includes(format);
  const [[graph], others] = [formats.filter(isGraph), formats.filter((format) => !isGraph(format))];
  if (others.length === 0) return graph;
  if (others.length === 1 && ['pisinger', 'kplib'].includes(others[0]))
    return knapsackOrGraph(layout, others[0], graph);
  throw undecidable(layout, formats);
}

/** A header that does not match its body is an error of that format, never silently an edge list. */
export function chooseByCounts(layout: Layout, { agrees, chance, damaged }: Fits, ending: string): Choice | undefined {
  if (agrees.length > 0) {
    const format = likeliest(layout, agrees, ending);
    // On pairs, these two give the same graph.
    const isTwin = (other: Format): boolean =>
      other === 'counted-edges' && agrees.includes('hmetis') && allOfWidth(layout.body, 2);
    return { format, rivals: [...agrees, ...chance].filter((other) => other !== format && !isTwin(other)) };
  }
  if (damaged.length === 0) return undefined;
  const named = FORMATS.find((format) => DEFINITIONS[format].endings?.includes(ending));
  // Pisinger's and hMETIS's shapes are the loosest, so another that fits is the better guess.
  const specific = damaged.find((format) => format !== 'pisinger' && format !== 'hmetis');
  return { format: named ?? specific ?? damaged[0], rivals: chance };
}
