import { range, subset } from '../../core/math/arrays.js';
import { enclosedBy, type Figure } from '../../core/math/figure.js';
import {
  isPositive,
  larger,
  nearbyRational,
  ONE,
  type Rational,
  ratio,
  smaller,
  sumBig,
  sumRationals,
  toNumber,
  ZERO,
} from '../../core/math/rational.js';
import type { Problem } from '../../model/instances/problem.js';
import { lawOf } from '../../model/law/law-of.js';
import { type LpRow, type LpSolution, solveLp } from '../../model/polytope/glpk.js';
import { feasibleSets } from './offline-policies.js';

/** An active set that does not fit. One that fits is kept whole, which costs a monotone scheme nothing. */
interface Conflict {
  readonly mask: number;
  readonly items: readonly number[];
  /** The LP column of y_item(A), and Pr[A is the active set | item is active], by item. */
  readonly shareColumn: number[];
  readonly chance: Rational[];
  /** Its maximal feasible subsets, each with the LP column of its weight. */
  readonly options: { readonly set: number; readonly column: number }[];
}

interface Model {
  readonly conflicts: readonly Conflict[];
  /** For each item, the chance that its active set fits. */
  readonly unopposed: readonly Rational[];
  /** Pairs of columns with y(smaller) ≥ y(larger). Their rows follow the items' rows. */
  readonly orderings: readonly (readonly [number, number])[];
  readonly columnCount: number;
}

function modelOf(problem: Problem): Model {
  const { exactX } = problem;
  const everything = range(exactX.length);
  const fits = feasibleSets(problem);
  const chances = lawOf(problem).exactTable(everything);
  const whole = sumBig(chances);
  const byMask = new Map<number, Conflict>();
  const orderings: [number, number][] = [];
  const unopposed = everything.map(() => ONE);
  let columnCount = 1;
  for (const mask of range(fits.length).filter((candidate) => !fits[candidate])) {
    const items = subset(everything, mask);
    const conflict: Conflict = { mask, items, shareColumn: [], chance: [], options: [] };
    for (const item of items) {
      conflict.shareColumn[item] = columnCount++;
      conflict.chance[item] = ratio(chances[mask], whole).div(exactX[item]);
      unopposed[item] = unopposed[item].sub(conflict.chance[item]);
    }
    for (let set = mask; set > 0; set = (set - 1) & mask) {
      if (fits[set] && items.every((item) => set & (1 << item) || !fits[set | (1 << item)]))
        conflict.options.push({ set, column: columnCount++ });
    }
    for (const removed of items) {
      const inner = byMask.get(mask ^ (1 << removed));
      for (const item of inner?.items ?? [])
        orderings.push([inner?.shareColumn[item] as number, conflict.shareColumn[item]]);
    }
    byMask.set(mask, conflict);
  }
  return { conflicts: [...byMask.values()], unopposed, orderings, columnCount };
}

const holding = ({ options }: Conflict, item: number): number[] =>
  options.filter(({ set }) => set & (1 << item)).map(({ column }) => column);

/** Column 0 is the balancedness. Every row is ≤ with a bound of at least 0, so the simplex starts feasible. */
function rowsOf({ conflicts, unopposed, orderings }: Model): LpRow[] {
  const row = (columns: readonly number[], coefficients: readonly number[], bound: number): LpRow => ({
    columns,
    coefficients,
    relation: '<=',
    bound,
  });
  return [
    ...unopposed.map((chance, item) => {
      const own = conflicts.filter(({ mask }) => mask & (1 << item));
      return row(
        [0, ...own.map(({ shareColumn }) => shareColumn[item])],
        [1, ...own.map((conflict) => -toNumber(conflict.chance[item]))],
        toNumber(chance),
      );
    }),
    ...orderings.map((pair) => row(pair, [-1, 1], 0)),
    ...conflicts.flatMap((conflict) => [
      row(
        conflict.options.map(({ column }) => column),
        conflict.options.map(() => 1),
        1,
      ),
      ...conflict.items.map((item) =>
        row([conflict.shareColumn[item], ...holding(conflict, item)], [1, ...holding(conflict, item).map(() => -1)], 0),
      ),
    ]),
  ];
}

type ToFraction = (value: number) => Rational;

/** The balancedness of GLPK's scheme, once it is made feasible and monotone exactly. */
function lowerBound({ conflicts, unopposed, orderings }: Model, { primal }: LpSolution, read: ToFraction): Rational {
  const shares: Rational[] = [];
  for (const conflict of conflicts) {
    const weights = new Map(conflict.options.map(({ column }) => [column, read(primal[column])]));
    const total = larger(ONE, sumRationals([...weights.values()]));
    for (const item of conflict.items)
      shares[conflict.shareColumn[item]] = sumRationals(
        holding(conflict, item).map((column) => weights.get(column) as Rational),
      ).div(total);
  }
  // Smaller sets come first in the orderings, so one pass suffices.
  for (const [inner, outer] of orderings) shares[outer] = smaller(shares[outer], shares[inner]);
  return unopposed
    .map((chance, item) =>
      conflicts.reduce(
        (total, conflict) =>
          conflict.chance[item] ? total.add(conflict.chance[item].mul(shares[conflict.shareColumn[item]])) : total,
        chance,
      ),
    )
    .reduce(smaller);
}

/** Lagrangian duality: with any prices on the items and the orderings, each active set can be optimised alone. */
function upperBound(
  { conflicts, unopposed, orderings, columnCount }: Model,
  { dual }: LpSolution,
  read: ToFraction,
): Rational {
  const prices = unopposed.map((_, item) => read(dual[item]));
  if (!prices.some(isPositive)) return ONE;
  const pressure = range(columnCount).map(() => ZERO);
  for (const [index, [inner, outer]] of orderings.entries()) {
    const price = read(dual[prices.length + index]);
    pressure[inner] = pressure[inner].add(price);
    pressure[outer] = pressure[outer].sub(price);
  }
  const best = conflicts.map(({ items, shareColumn, chance, options }) => {
    const gains = items.map((item) => larger(ZERO, prices[item].mul(chance[item]).add(pressure[shareColumn[item]])));
    return options
      .map(({ set }) => sumRationals(gains.filter((_, position) => set & (1 << items[position]))))
      .reduce(larger);
  });
  return sumRationals([...best, ...prices.map((price, item) => price.mul(unopposed[item]))]).div(sumRationals(prices));
}

const onFineGrid: ToFraction = (value) => ratio(Math.max(0, Math.round(value * 2 ** 52)), 2n ** 52n);
const toSimpleFraction: ToFraction = (value) => {
  const simple = nearbyRational(value < 1e-12 ? 0 : value, 1e-10);
  return simple.d < 1e7 ? simple : onFineGrid(value);
};

const MOST_SECONDS = 600;

/** The best balancedness of a monotone scheme on a problem whose x is positive: exact when the two proven bounds meet. */
export function connectedMonotoneOptimum(problem: Problem, deadline: number): Figure {
  const model = modelOf(problem);
  const solution = solveLp(
    {
      direction: 'max',
      objective: range(model.columnCount).map((column) => Number(column === 0)),
      rows: rowsOf(model),
    },
    { seconds: MOST_SECONDS, deadline },
  );
  if (!solution) return enclosedBy(model.unopposed.reduce(smaller), ONE);
  // Unrelated small denominators have a huge common one, so simple fractions are used only where they are few.
  const isSimple = (values: readonly number[]): boolean =>
    new Set(values.map((value) => toSimpleFraction(value).d)).size <= 60;
  const readers = (values: readonly number[]): ToFraction[] =>
    isSimple(values) ? [toSimpleFraction, onFineGrid] : [onFineGrid];
  return enclosedBy(
    readers(solution.primal)
      .map((read) => lowerBound(model, solution, read))
      .reduce(larger),
    readers(solution.dual)
      .map((read) => upperBound(model, solution, read))
      .reduce(smaller, ONE),
  );
}
