// The cases of the conjecture of Füredi, Kahn and Seymour that docs/theory/matching-gap.md proves, and the steps of
// those proofs. An edge e of size s is scaled to z_e = φ_s x_e, and Z_u is the z through the vertex u.

import { range, sum } from '../../../core/math/arrays.js';
import { ratio } from '../../../core/math/rational.js';
import type { Random } from '../../../core/random/random.js';
import { hypergraph } from '../../../model/families/hypergraph/view.js';
import type { Instance } from '../../../model/instances/model.js';
import type { Problem } from '../../../model/instances/problem.js';
import { atLeast, atMost, type Check, type Claim, type Statement, whole } from '../../../schemes/plugin/claim.js';
import { coverNumber, isCovered, someVertices } from './shared.js';

const phi = (size: number): number => size / (size * size - size + 1);
const sizeOfEdge = ({ columns }: Instance, edge: number): number => Math.max(1, columns[edge].rows.length);

/** By LP duality the conjecture holds for all weights exactly when every z lies in P_I. */
export const scaledPointIsCovered = (problem: Problem): Check =>
  atMost(
    coverNumber(problem, (instance, edge) => {
      const size = sizeOfEdge(instance, edge);
      return ratio(size, size * size - size + 1);
    }),
    1,
    ['the weight of matchings that covers the scaled x', 'the bound'],
  );

const TWO_SIZES: Statement['instances'] = {
  family: 'hypergraph',
  maxItems: 10,
  maxK: 6,
  domain: {
    accepts: ({ k, columns }) => columns.every(({ rows }) => rows.length <= 1 || rows.length >= k - 1),
    description: 'edges of size 1, k or k + 1, for one k',
  },
};

/** The least δ_e = Σ_{u∈e} Z_u − (|e| − 1) z_e − 1 over the support. */
function leastExcess({ instance, x, support }: Problem): number {
  const z = x.map((share, edge) => phi(sizeOfEdge(instance, edge)) * share);
  const Z = instance.rows.map(({ items }) => sum(items.map((edge) => z[edge])));
  return Math.min(...support.map((e) => z[e] + sum(instance.columns[e].rows.map((u) => Z[u] - z[e])))) - 1;
}

/** An edge, as one of its vertices sees it. */
interface Spoke {
  readonly size: number;
  readonly x: number;
}

/** Edges of these sizes at one vertex. The bounds are tight where the x are equal and sum to 1, so they often do or nearly. */
function someVertex(sizes: readonly number[], random: Random): { spokes: Spoke[]; Z: number; isTight: boolean } {
  const spread = random.bernoulli(0.25) ? 0 : 4 * random.uniform() ** 2;
  const weights = sizes.map(() => random.uniform() ** spread);
  const isTight = sizes.length > 0 && random.bernoulli(0.75);
  const load = isTight ? 1 : random.uniform();
  const spokes = sizes.map((size, place) => ({ size, x: (load * weights[place]) / sum(weights) }));
  return { spokes, Z: sum(spokes.map(({ size, x }) => phi(size) * x)), isTight };
}

/** An edge's term of G_u, for the multiplier h. */
const potential = ({ size, x }: Spoke, h: number, Z: number): number =>
  h * x * (Z - phi(size) + ((size - 1) / (size * size - size + 1)) * (1 / size - x)) - 1 / size;

const H = (x: number): number => (105 * x) / 8 + 1 / 12;
const C = (x: number): number => (1 - 2 * x) * ((9 * x) / 2 - 1);
/** π of a link with this x and δ, for which D_u + D_v = (1 − 2x)/3 − δ. */
const price = (x: number, delta: number): number => 2 * x + H(x) * ((1 - 2 * x) / 3 - delta);

/** Few random choices meet the hypotheses on three links, so a case tries this many. */
const LINK_DRAWS = 2000;

/**
 * Links e = uv, f = uu′ and g = vv′, and an edge from each of their ends to one more vertex. Those edges exclude each
 * other, which makes the proof's union bounds tight. Undefined if no draw meets the hypotheses.
 */
function threeLinks(isTriangle: boolean, random: Random): Check | undefined {
  const ends = isTriangle ? 3 : 4;
  const links = [
    [0, 1],
    [0, 2],
    [1, ends - 1],
  ];
  for (let draw = 0; draw < LINK_DRAWS; draw++) {
    const z = links.map(() => random.uniform() / 2);
    const Z = range(ends).map(() => (2 / 3) * (1 - random.uniform() ** 3));
    const rest = Z.map((total, u) => total - sum(z.filter((_, link) => links[link].includes(u))));
    const [e, f, g] = links.map(([u, v], link) => Z[u] + Z[v] - z[link] - 1);
    const holds = Math.min(e, f, g, ...rest) > 0 && sum(rest) <= 1 && e <= Math.min(z[1], z[2]) && f + g <= z[0];
    if (holds) return isCovered(hypergraph([...links, ...range(ends).map((u) => [u, ends])]), [...z, ...rest]);
  }
  return undefined;
}

export const MATCHING_GAP_CLAIMS: readonly Claim[] = [
  {
    id: 'conjecture-1.1-two-sizes',
    statement: 'The conjecture of Füredi, Kahn and Seymour holds when every edge has size 1, k or k + 1.',
    instances: TWO_SIZES,
    runs: 100,
    test: scaledPointIsCovered,
  },
  {
    id: 'two-sizes-last-edge',
    statement: 'With edges of size 1, k or k + 1, at a vertex of P some edge with x_e > 0 has δ_e ≤ 0.',
    instances: TWO_SIZES,
    runs: 100,
    test: ({ instance, random }) =>
      someVertices(instance, random).map((vertex) =>
        atMost(leastExcess(vertex), 0, ['the least δ_e at a vertex', '0']),
      ),
  },
  {
    id: 'two-sizes-potential',
    statement: 'A vertex whose edges have size k or k + 1 has G_u ≤ 0.',
    parameters: { k: whole(2, 8), smaller: whole(0, 9), larger: whole(0, 9) },
    runs: 1000,
    test({ parameters: { k, smaller, larger }, random }) {
      const sizes = range(smaller + larger).map((place) => (place < smaller ? k : k + 1));
      const { spokes, Z, isTight } = someVertex(sizes, random);
      const h = (size: number): number => (size === k ? (k ** 3 + 1) / (k - 1) : k * k + k + 1);
      return atMost(sum(spokes.map((spoke) => potential(spoke, h(spoke.size), Z))) + Number(isTight), 0, ['G_u', '0']);
    },
  },
  {
    id: 'conjecture-1.1-rank-4',
    statement: 'The conjecture of Füredi, Kahn and Seymour holds when every edge has at most 4 vertices.',
    instances: { family: 'hypergraph', maxItems: 13, maxK: 4 },
    runs: 100,
    test: scaledPointIsCovered,
  },
  {
    id: 'rank-4-potential',
    statement: 'In rank 4, G_u is at most Σ (x_e + H(x_e) D_u) over the links at u.',
    parameters: { links: whole(0, 3), triples: whole(0, 4), quadruples: whole(0, 4) },
    runs: 1000,
    test({ parameters: { links, triples, quadruples }, random }) {
      const sizes = [links, triples, quadruples].flatMap((count, place) => range(count).map(() => place + 2));
      const { spokes, Z, isTight } = someVertex(sizes, random);
      const G = sum(spokes.slice(links).map((spoke) => potential(spoke, spoke.size === 3 ? 105 / 8 : 13, Z)));
      const prices = sum(spokes.slice(0, links).map(({ x }) => x + H(x) * (2 / 3 - Z)));
      return atMost(G + Number(isTight), prices, ['G_u', "the links' part of their prices"]);
    },
  },
  {
    id: 'rank-4-three-links',
    statement: 'A link e between links f and g can be added last with them, if δ_e ≤ z_f, z_g and δ_f + δ_g ≤ z_e.',
    parameters: { triangle: whole(0, 1) },
    runs: 100,
    test: ({ parameters: { triangle }, random }) => threeLinks(triangle === 1, random),
  },
  {
    id: 'rank-4-charges',
    statement: 'A link has price at most 1 + C(x), and a link f with δ_f ≥ 2x/5, or 4x/15, can pay 2C(x), or C(x).',
    parameters: { x: { min: 2 / 9, max: 1 / 2 }, other: { min: 0, max: 1 / 2 } },
    runs: 1000,
    // A price falls as δ grows, so each bound is tested at the least δ.
    test: ({ parameters: { x, other } }) => [
      atMost(price(x, 0), 1 + C(x), ['the price', '1 + C(x)']),
      atLeast(1 - price(other, (2 * x) / 5), 2 * C(x), ['1 − π_f', '2C(x)']),
      atLeast(1 - price(other, (4 * x) / 15), C(x), ['1 − π_f', 'C(x)']),
    ],
  },
];
