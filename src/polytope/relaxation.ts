import { InputError } from '../errors.js';
import type { Instance, Relaxation } from '../instances/model.js';
import { constraintsOf, oversizedItems } from '../instances/problem.js';
import { repairPoint } from '../instances/repair.js';
import { maximum } from '../math/arrays.js';
import { divide, type Rational } from '../math/rational.js';
import { type LpRow, type LpSolution, solveLp } from './glpk.js';

export interface RelaxationOptimum {
  readonly x: number[];
  /** By weak duality from GLPK's prices, so no point of the relaxation is worth more, up to rounding. */
  readonly upperBound: number;
}

export type LinearOracle = (objective: readonly number[], upper?: readonly number[]) => RelaxationOptimum;

const MOST_SECONDS = 600;

function dualBound(
  objective: readonly number[],
  rows: readonly LpRow[],
  upper: readonly number[],
  { dual }: LpSolution,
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

/** Maximises linear objectives over the relaxation with GLPK. */
export function linearOracle(instance: Instance, relaxation: Relaxation): LinearOracle {
  const oversized = oversizedItems(instance);
  const rows = constraintsOf(instance, relaxation)
    .filter(({ sizes, capacity }) => sizes.reduce((total, size) => total + size, 0n) > capacity)
    .map(({ items, sizes, capacity }): LpRow => {
      const entries = [...items.keys()].filter((position) => sizes[position] > 0n && !oversized.has(items[position]));
      return {
        columns: entries.map((entry) => items[entry]),
        coefficients: entries.map((entry) => divide(sizes[entry], capacity)),
        relation: '<=',
        bound: 1,
      };
    });
  return (objective, limits) => {
    const upper = objective.map((_, item) => (oversized.has(item) ? 0 : (limits?.[item] ?? 1)));
    // GLPK's tolerances are absolute, so the costs are brought to a scale at which they mean little.
    const unit = (maximum(objective.map(Math.abs)) || 1) / 1000;
    const scaled = objective.map((value) => value / unit);
    const solution = solveLp({ direction: 'max', objective: scaled, rows, upper }, MOST_SECONDS);
    if (!solution)
      throw new InputError(`GLPK found no optimum for the LP on ${instance.n} items; give x, or use --x uniform`);
    return { x: solution.primal, upperBound: unit * dualBound(scaled, rows, upper, solution) };
  };
}

/** The LP optimum for the instance's values, repaired so that it lies in the relaxation exactly. */
export function lpOptimum(
  instance: Instance,
  relaxation: Relaxation = 'natural',
): { x: Rational[]; upperBound: number } {
  const { x, upperBound } = linearOracle(instance, relaxation)(instance.values);
  return { x: repairPoint(instance, x, relaxation), upperBound };
}
