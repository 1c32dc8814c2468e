import { at, InputError, quote } from '../../core/errors.js';
import { range, repeat } from '../../core/math/arrays.js';
import { projectiveLines } from '../../core/math/projective-plane.js';
import { isPositive, ONE, parseRational, type Rational, ratio, toText } from '../../core/math/rational.js';
import { didYouMean } from '../../core/suggest.js';
import { exactRow, oversizedItems } from '../instances/exact-rows.js';
import { assertInside, createProblem, type Problem } from '../instances/problem.js';
import { uniformPoint } from '../instances/repair.js';
import { hypergraph } from './hypergraph/view.js';
import { knapsack } from './knapsack/view.js';
import { packing } from './packing/view.js';

type Parameters = Readonly<Record<string, Rational>>;

export interface NamedFamily {
  readonly name: string;
  readonly summary: string;
  /** Every parameter, with its default. `eps` is a fraction; the others are counts. */
  readonly defaults: Readonly<Record<string, string>>;
  build(parameters: Parameters): Problem;
}

const count = (value: Rational): number => Number(value.n);
const TWO = ratio(2);

function uniformKnapsack(n: number, size: Rational): Problem {
  const instance = knapsack(repeat(n, size));
  return createProblem(instance, uniformPoint(instance));
}

const equalRows = (rows: number[][], size: Rational) =>
  rows.map((items) => exactRow(items, repeat(items.length, size)));

export const NAMED_FAMILIES: readonly NamedFamily[] = [
  {
    name: 'projective-plane',
    summary: 'the lines of a plane of prime-power order as edges; any two meet',
    defaults: { order: '2' },
    build({ order }) {
      const instance = hypergraph(projectiveLines(count(order)));
      return createProblem(instance, uniformPoint(instance));
    },
  },
  {
    name: 'example-4.1',
    summary: 'n items of size (1 + eps)/(k + 1), with uniform x',
    defaults: { k: '1', n: '10', eps: '1/100' },
    build: ({ k, n, eps }) => uniformKnapsack(count(n), ONE.add(eps).div(k.add(ONE))),
  },
  {
    name: 'tight-4.5',
    summary: 'three small items on which Algorithm 6 nears 4/9',
    defaults: { eps: '1/100' },
    build: ({ eps }) => createProblem(knapsack(repeat(3, TWO.add(eps).inverse())), [eps, ONE, ONE]),
  },
  {
    name: 'tight-4.6',
    summary: 'two big items on which Algorithm 7 nears 1/4',
    defaults: { eps: '1/100' },
    build: ({ eps }) => createProblem(knapsack(repeat(2, ONE.add(eps).inverse())), [eps, ONE]),
  },
  {
    name: 'tight-4.7',
    summary: 'three small items on which Algorithm 7 nears 1/3',
    defaults: { eps: '1/100' },
    build: ({ eps }) =>
      createProblem(knapsack([...repeat(2, ONE.sub(eps).div(TWO)), ratio(1, 2)]), [ONE, ONE, eps.mul(TWO)]),
  },
  {
    name: 'padded-triangle',
    summary: 'a triangle with a vertex added inside each edge (Section 6)',
    defaults: {},
    build: () =>
      createProblem(
        hypergraph([
          [0, 1, 3],
          [1, 2, 4],
          [0, 2, 5],
        ]),
        repeat(3, ratio(1, 3)),
      ),
  },
  {
    name: 'example-d.1',
    summary: 'n items of size 1/(k + 1) + eps; the integrality gap nears (k + 1)/k',
    defaults: { k: '2', n: '3', eps: '1/100' },
    build: ({ k, n, eps }) => uniformKnapsack(count(n), k.add(ONE).inverse().add(eps)),
  },
  {
    name: 'tight-d.3',
    summary: 'd rows and d + 1 items of which no two fit; the integrality gap nears d + 1',
    defaults: { d: '2', eps: '1/100' },
    build({ d, eps }) {
      const items = range(count(d) + 1);
      const rows = range(count(d)).map((row) =>
        exactRow(
          items,
          items.map((item) => (item === row ? ONE.sub(eps) : eps.mul(TWO))),
        ),
      );
      const share = ONE.sub(eps.mul(TWO)).div(ONE.add(eps.mul(ratio(2 * count(d) - 3))));
      return createProblem(packing(items.length, rows), [...repeat(count(d), share), ONE]);
    },
  },
  {
    name: 'example-d.2',
    summary: 'the points of a plane of order k − 1 as items of size 1/(2 − eps) in its lines',
    defaults: { k: '3', eps: '1/100' },
    build({ k, eps }) {
      const lines = projectiveLines(count(k) - 1);
      const instance = packing(lines.length, equalRows(lines, TWO.sub(eps).inverse()));
      return createProblem(instance, repeat(lines.length, TWO.sub(eps).div(k)));
    },
  },
  {
    name: 'example-d.3',
    summary: '2k − 1 items in a cycle of rows; the strengthened LP has a gap near 2k − 1',
    defaults: { k: '3', eps: '1/100' },
    build({ k, eps }) {
      const n = 2 * count(k) - 1;
      const rows = range(n).map((row) =>
        exactRow(
          range(count(k)).map((step) => (row + step) % n),
          [ONE, ...repeat(count(k) - 1, eps)],
        ),
      );
      return createProblem(packing(n, rows), repeat(n, ONE.sub(eps.mul(k))));
    },
  },
  {
    name: 'disjoint-triples',
    summary: 'disjoint rows of three items of size 0.34, x = 0.98; 44 rows refute Algorithm 2 as printed',
    defaults: { rows: '44' },
    build({ rows }) {
      const triples = range(count(rows)).map((row) => [3 * row, 3 * row + 1, 3 * row + 2]);
      return createProblem(
        packing(3 * triples.length, equalRows(triples, ratio(34, 100))),
        repeat(3 * triples.length, ratio(98, 100)),
      );
    },
  },
];

const LARGEST_COUNT: Readonly<Record<string, number>> = { n: 100_000, rows: 100_000, k: 1000, d: 1000, order: 16 };

function parseParameter(name: string, text: string | number): Rational {
  const value = at(name, () => parseRational(text));
  const largest = LARGEST_COUNT[name];
  const valid = isPositive(value) && (largest ? value.d === 1n && value.n <= largest : value.lt(ONE));
  if (valid) return value;
  const wanted = largest ? `a whole number from 1 to ${largest}` : 'between 0 and 1';
  throw new InputError(`${name} must be ${wanted}, not ${toText(value)}`);
}

/** A member of a named family, such as `namedProblem('example-4.1', { k: 2, n: 1000 })`. */
export function namedProblem(name: string, given: Readonly<Record<string, string | number>> = {}): Problem {
  const family = NAMED_FAMILIES.find((candidate) => candidate.name === name);
  if (!family) {
    const hint = didYouMean(
      name,
      NAMED_FAMILIES.map((known) => known.name),
    );
    throw new InputError(`no family is named ${quote(name)}.${hint} "crs-check family" lists them`);
  }
  return at(name, () => {
    const known = Object.keys(family.defaults);
    const unknown = Object.keys(given).find((key) => !known.includes(key));
    if (unknown !== undefined)
      throw new InputError(`no parameter ${quote(unknown)}; it has ${known.join(', ') || 'none'}`);
    const entries = Object.entries({ ...family.defaults, ...given });
    const problem = family.build(Object.fromEntries(entries.map(([key, text]) => [key, parseParameter(key, text)])));
    if (oversizedItems(problem.instance).size > 0) throw new InputError('eps is so large that a size exceeds 1');
    assertInside(problem);
    return problem;
  });
}
