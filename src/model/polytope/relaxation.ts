import { InputError } from '../../core/errors.js';
import { maximum, range, repeat, sum } from '../../core/math/arrays.js';
import { now } from '../../core/math/clock.js';
import { divide, type Rational, ratio, toNumber, ZERO } from '../../core/math/rational.js';
import { batchRows } from '../instances/batches.js';
import type { Riser } from '../instances/constraint.js';
import { oversizedItems } from '../instances/exact-rows.js';
import type { ExactRow, Instance, Relaxation } from '../instances/model.js';
import { constraintsOf } from '../instances/problem.js';
import { repairPoint, unlistedCuts } from '../instances/repair.js';
import { densestFirst } from './densest-first.js';
import { type LpRow, solveLp } from './glpk.js';
import { estimateLargeLp, type SolveOptions, solveLargeLp } from './highs.js';
import { optimumWithRow } from './priced-row.js';

export interface RelaxationOptimum {
  readonly x: number[];
  /** The same point, where it is known to lie in the relaxation exactly. */
  readonly exactX?: Rational[];
  /** No point of the relaxation is worth more, up to rounding. A solver's bound is by weak duality from its prices. */
  readonly upperBound: number;
  /** False when the deadline came first. The bound still holds, but neither it nor x is optimal. */
  readonly solved: boolean;
}

export type LinearOracle = (objective: readonly number[], upper?: readonly number[]) => RelaxationOptimum;

/** Its LPs take seconds at most, so by then it is cycling. */
const MOST_GLPK_SECONDS = 60;
/** Up to about here GLPK is done before HiGHS has warmed up. */
const MOST_FOR_GLPK = { rowsAndColumns: 2500, entries: 20_000 };
const NO_ROW: ExactRow = { items: [], sizes: [], capacity: 1n };

function dualBound(
  objective: readonly number[],
  rows: readonly LpRow[],
  upper: readonly number[],
  dual: readonly number[],
): number {
  const uncovered = objective.slice();
  let bound = 0;
  rows.forEach(({ columns, coefficients }, row) => {
    const price = Math.max(0, dual[row]);
    bound += price;
    for (const [entry, column] of columns.entries()) uncovered[column] -= price * coefficients[entry];
  });
  return uncovered.reduce((total, rest, column) => total + Math.max(0, rest) * upper[column], bound);
}

/** Without a solve: each row is priced at the best value per size among its items, and x is left to be scaled down. */
function unsolved(objective: readonly number[], rows: readonly LpRow[], upper: readonly number[]): RelaxationOptimum {
  const bulk = objective.map(() => 0);
  for (const { columns, coefficients } of rows)
    for (const [entry, column] of columns.entries()) bulk[column] += coefficients[entry];
  const prices = rows.map(({ columns }) => maximum(columns.map((column) => objective[column] / bulk[column])));
  return {
    x: upper.map((most, item) => (objective[item] > 0 ? most : 0)),
    upperBound: Math.min(dualBound(objective, rows, upper, prices), dualBound(objective, [], upper, [])),
    solved: false,
  };
}

/** An estimate's digits mean little, and short fractions are quick to repair. */
const toMillionths = (share: number): number => Math.floor(share * 1e6) / 1e6;

function overflows({ sizes, capacity }: ExactRow): boolean {
  let total = 0n;
  for (const size of sizes) {
    total += size;
    if (total > capacity) return true;
  }
  return false;
}

function lpRow({ items, sizes, capacity }: ExactRow, oversized: ReadonlySet<number>): LpRow {
  const [columns, coefficients]: number[][] = [[], []];
  items.forEach((item, position) => {
    if (sizes[position] === 0n || oversized.has(item)) return;
    columns.push(item);
    coefficients.push(divide(sizes[position], capacity));
  });
  return { columns, coefficients, relation: '<=', bound: 1 };
}

/** Every double in [0, 1] is within 2⁻⁵² of a multiple of one over this. */
const UNIT = 2 ** 52;

/** Over a matroid's polytope the greedy algorithm is optimal, under upper limits too (Edmonds). */
const greedyOracle =
  ({ n, constraint }: Instance): LinearOracle =>
  (objective, limits) => {
    const rise = constraint.greedyRiser(BigInt(UNIT)) as Riser;
    const exactX = repeat(n, ZERO);
    const wanted = range(n).filter((item) => objective[item] > 0);
    for (const item of wanted.sort((left, right) => objective[right] - objective[left]))
      exactX[item] = ratio(rise(item, BigInt(Math.floor(Math.max(0, limits?.[item] ?? 1) * UNIT))), BigInt(UNIT));
    const x = exactX.map(toNumber);
    return { x, exactX, upperBound: sum(x.map((share, item) => share * objective[item])), solved: true };
  };

/** Far past what a solver's point may lie outside its rows, so that a row which is there is not found again. */
const CUT_MARGIN = 1e-6;
const MOST_CUT_ROUNDS = 500;

/** Where the rows are not all at hand, those that the optimum overloads are added until it overloads none. */
function cuttingOracle(instance: Instance, relaxation: Relaxation, options: SolveOptions): LinearOracle {
  const rows = [...constraintsOf(instance, relaxation)];
  return (objective, limits) => {
    for (let round = 1; ; round++) {
      const { x, upperBound, solved } = oracleOver(rows, instance, options)(objective, limits);
      const within = x.map((share) => ratio(Math.floor(Math.max(0, share) * (1 - CUT_MARGIN) * 1e9), 1e9));
      const cuts = solved ? unlistedCuts(instance, within, relaxation) : [];
      const isOver = round === MOST_CUT_ROUNDS || now() >= (options.deadline ?? Infinity);
      if (cuts.length === 0 || isOver) return { x, upperBound, solved: solved && cuts.length === 0 };
      rows.push(...cuts);
    }
  };
}

/** For an intersection of a matroid with one row that binds, and no more. It takes no upper limits. */
function pricedRowOracle(instance: Instance, relaxation: Relaxation, otherwise: () => LinearOracle): LinearOracle {
  const { constraints = [] } = instance;
  const matroid = constraints.find(({ constraint }) => constraint.isIntegral);
  const others = constraints.filter((part) => part !== matroid);
  const [row = NO_ROW, ...more] = others.flatMap((part) => constraintsOf(part, relaxation)).filter(overflows);
  if (!matroid || more.length > 0 || relaxation === 'integral' || others.some(({ outline }) => outline))
    return otherwise();
  const oversized = oversizedItems(instance);
  let limited: LinearOracle | undefined;
  return (objective, limits) => {
    if (limits) {
      limited ??= otherwise();
      return limited(objective, limits);
    }
    const values = objective.map((value, item) => (oversized.has(item) ? 0 : value));
    const optimum = optimumWithRow(matroid, row, values);
    return { ...optimum, x: optimum.exactX.map(toNumber), solved: true };
  };
}

/** Maximises linear objectives over the relaxation. */
export function linearOracle(instance: Instance, relaxation: Relaxation, options: SolveOptions = {}): LinearOracle {
  if (relaxation === 'none')
    throw new InputError('the relaxation "none" has no LP to take x from; give the chances as x');
  const { constraint } = instance;
  if (batchRows(instance).length === 0 && constraint.greedyRiser(BigInt(UNIT))) return greedyOracle(instance);
  const bySolver = (): LinearOracle =>
    constraint.isListed && (relaxation !== 'integral' || constraint.isIntegral)
      ? oracleOver(constraintsOf(instance, relaxation), instance, options)
      : cuttingOracle(instance, relaxation, options);
  return batchRows(instance).length === 0 ? pricedRowOracle(instance, relaxation, bySolver) : bySolver();
}

/** One row by sorting, a small LP with GLPK, and with HiGHS a large one or one on which GLPK fails. */
function oracleOver(constraints: readonly ExactRow[], instance: Instance, options: SolveOptions): LinearOracle {
  const oversized = oversizedItems(instance);
  const binding = constraints.filter(overflows);
  const isLarge =
    binding.length + instance.n > MOST_FOR_GLPK.rowsAndColumns ||
    sum(binding.map(({ items }) => items.length)) > MOST_FOR_GLPK.entries;
  let rows: LpRow[] | undefined;
  return (objective, limits) => {
    if (binding.length <= 1 && !limits) {
      const wanted = objective.map((value, item) => value > 0 && !oversized.has(item));
      const exactX = densestFirst(binding[0] ?? NO_ROW, objective, wanted);
      const x = exactX.map(toNumber);
      return { x, exactX, upperBound: sum(x.map((share, item) => share * objective[item])), solved: true };
    }
    rows ??= binding.map((row) => lpRow(row, oversized));
    const upper = objective.map((_, item) => (oversized.has(item) ? 0 : (limits?.[item] ?? 1)));
    // The solvers' tolerances are absolute, so the costs are brought to a scale at which they mean little.
    const unit = (maximum(objective.map(Math.abs)) || 1) / 1000;
    const scaled = objective.map((value) => value / unit);
    const program = { direction: 'max', objective: scaled, rows, upper } as const;
    const byGlpk = isLarge ? undefined : solveLp(program, { seconds: MOST_GLPK_SECONDS, deadline: options.deadline });
    const solution = byGlpk ?? solveLargeLp(program, options);
    if (typeof solution === 'object')
      return { x: solution.primal, upperBound: unit * dualBound(scaled, rows, upper, solution.dual), solved: true };
    if (solution === 'late') {
      const crude = unsolved(objective, rows, upper);
      const estimate = estimateLargeLp(program, options.estimateDeadline ?? 0);
      const upperBound = estimate ? unit * dualBound(scaled, rows, upper, estimate.dual) : Infinity;
      if (!estimate || !(upperBound < crude.upperBound)) return crude;
      return { x: estimate.primal.map(toMillionths), upperBound, solved: false };
    }
    throw new InputError(
      `${isLarge ? 'HiGHS' : 'GLPK and HiGHS'} failed on the LP of ${instance.n} items; give x, or use --x uniform`,
    );
  };
}

type RepairedOptimum = { x: Rational[]; upperBound: number; solved: boolean };

/** `gap` asks for the same optimum three times, and a large one takes many seconds. */
const largeOptima = new WeakMap<Instance, Partial<Record<Relaxation, RepairedOptimum>>>();

/** The LP optimum for the instance's values, repaired so that it lies in the relaxation exactly. */
export function lpOptimum(
  instance: Instance,
  relaxation: Relaxation = 'natural',
  options?: SolveOptions,
): RepairedOptimum {
  const known = largeOptima.get(instance)?.[relaxation];
  if (known) return { ...known, x: known.x.slice() };
  const { x, exactX, upperBound, solved } = linearOracle(instance, relaxation, options)(instance.values);
  const optimum = { x: exactX ?? repairPoint(instance, x, relaxation), upperBound, solved };
  if (solved && !exactX && instance.n > MOST_FOR_GLPK.rowsAndColumns)
    largeOptima.set(instance, { ...largeOptima.get(instance), [relaxation]: { ...optimum, x: optimum.x.slice() } });
  return optimum;
}
