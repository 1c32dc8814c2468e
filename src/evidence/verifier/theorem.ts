// What an impossibility certificate proves, in words. The tables are over every family and every key of a domain, so a new
// one does not compile until a theorem can state it.

import type { ModelRecord, Problems } from './model.js';

/** As much of a notation as a theorem needs. The verifier imports none. */
export interface Marks {
  math(formula: string): string;
  number(value: number | string): string;
  fraction(text: string): string;
}

const UNMARKED: Marks = { math: String, number: String, fraction: String };

type Domain = ModelRecord['domain'];

const isOnGraphs = ({ graph, bipartite }: Domain): boolean => Boolean(graph || bipartite);
const graphsOf = ({ graph, bipartite }: Domain): string =>
  `${bipartite ? 'bipartite ' : ''}${graph ? '' : 'multi'}graphs`;

const FAMILIES: Record<ModelRecord['family'], (problems: Problems, marks: Marks) => string> = {
  knapsack: () => 'knapsacks',
  hypergraph: ({ domain }) => `matchings in ${isOnGraphs(domain) ? graphsOf(domain) : 'hypergraphs'}`,
  packing: ({ domain }) => `packing problems${isOnGraphs(domain) ? ` on ${graphsOf(domain)}` : ''}`,
  matroid: ({ domain: { kind } }) => `${kind ? `${kind} ` : ''}matroids`,
  intersection: ({ constraints = [] }, marks) =>
    `intersections of ${constraints.map((part) => (hasConditions(part, marks) ? `(${problemsInWords(part, marks)})` : problemsInWords(part, marks))).join(' and ')}`,
};

const IN_THE_NOUN = (): undefined => undefined;

/** Each key's condition, to follow "with". Undefined where it is not set, or the family's noun says it. */
const CONDITIONS: Record<keyof Domain, (problems: Problems, marks: Marks) => string | undefined> = {
  graph: IN_THE_NOUN,
  bipartite: IN_THE_NOUN,
  kind: IN_THE_NOUN,
  maxK({ family, domain }, { math, number }) {
    if (domain.maxK === undefined) return undefined;
    if (family !== 'hypergraph') return `${math('k')} at most ${number(domain.maxK)}`;
    return isOnGraphs(domain) ? undefined : `edges of at most ${number(domain.maxK)} vertices`;
  },
  sizeAbove: ({ domain: { sizeAbove } }, { fraction }) => sizeAbove && `sizes above ${fraction(sizeAbove)}`,
  sizeAtMost: ({ domain: { sizeAtMost } }, { fraction }) => sizeAtMost && `sizes at most ${fraction(sizeAtMost)}`,
  sizes: ({ domain: { sizes } }, { fraction }) =>
    sizes && `every positive size equal to ${sizes.map(fraction).join(' or ')}`,
  rank({ domain: { rank } }, { number }) {
    if (!rank) return undefined;
    const [least, most] = rank;
    return `rank ${most === null ? `at least ${number(least)}` : least === most ? number(most) : `from ${number(least)} to ${number(most)}`}`;
  },
  tight({ family, domain }, { math }) {
    const filled = {
      matroid: 'every dependent connected component',
      knapsack: 'the capacity',
      hypergraph: 'every vertex',
    };
    return domain.tight
      ? `an ${math('x')} that fills ${filled[family as keyof typeof filled] ?? 'every row'}`
      : undefined;
  },
};

const conditionsOf = (problems: Problems, marks: Marks): string[] =>
  Object.values(CONDITIONS).flatMap((condition) => condition(problems, marks) ?? []);

const hasConditions = (problems: Problems, marks: Marks): boolean => conditionsOf(problems, marks).length > 0;

/** `matchings in bipartite graphs`, `knapsacks with sizes above 1/2`. */
export function problemsInWords(problems: Problems, marks: Marks): string {
  const noun = FAMILIES[problems.family](problems, marks);
  const conditions = conditionsOf(problems, marks);
  return conditions.length > 0 ? `${noun} with ${conditions.join(' and ')}` : noun;
}

const RELAXATIONS: Record<ModelRecord['relaxation'], string> = {
  natural: 'lies in the natural LP',
  strengthened: 'lies in the strengthened LP',
  integral: 'is a mixture of feasible sets',
  none: 'is any vector of chances',
};

export const relaxationInWords = ({ relaxation }: Pick<ModelRecord, 'relaxation'>, { math }: Marks): string =>
  `${math('x')} ${RELAXATIONS[relaxation]}`;

/** Which items are active together, and then what it is that arrives. */
export const ACTIVATIONS: Record<ModelRecord['activation'], { active: string; arriving: string }> = {
  independent: { active: 'items are active independently', arriving: 'they' },
  batches: { active: 'at most one item of each batch is active', arriving: 'the batches' },
  vertices: { active: 'at most one edge from each vertex to those before it is active', arriving: 'the vertices' },
};

const ORDERS = { known: 'a fixed order, even one that the scheme is told', random: 'a uniformly random order' };

/** A linear function is submodular, and its benchmark is the LP's value. So one proof bounds both. */
const BENCHMARKS: Record<NonNullable<ModelRecord['against']>, string> = {
  lp: "the LP's value",
  prophet: "the prophet's value",
  submodular: "every monotone submodular function's value on the active set",
};

/** What no scheme does. */
function guaranteeOf({ against }: ModelRecord, upper: string, { number, fraction }: Marks): string {
  const bound = upper.includes('/') ? fraction(upper) : number(upper);
  return against ? `guarantees more than ${bound} of ${BENCHMARKS[against]}` : `is more than ${bound}-balanced`;
}

/** A clause with no capital and no full stop. */
export function theoremOf(model: ModelRecord, upper: string, marks = UNMARKED): string {
  const { active, arriving } = ACTIVATIONS[model.activation];
  const [scheme, rest] =
    model.arrival === 'offline'
      ? ['scheme', `and ${active}`]
      : ['online scheme', `${active}, and ${arriving} arrive in ${ORDERS[model.arrival]}`];
  return `no ${scheme} for ${problemsInWords(model, marks)} ${guaranteeOf(model, upper, marks)}, where ${relaxationInWords(model, marks)}, ${rest}`;
}
