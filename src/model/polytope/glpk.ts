import type { GLPK } from 'glpk.js/node';
import { now } from '../../core/math/clock.js';
import { startSolver } from './wasm.js';

/** A sparse row with one bound. Its columns are distinct. */
export interface LpRow {
  readonly columns: readonly number[];
  readonly coefficients: readonly number[];
  readonly relation: '<=' | '>=';
  readonly bound: number;
}

/** Every variable is at least 0, and at most `upper` if that is given. */
export interface LinearProgram {
  readonly direction: 'max' | 'min';
  readonly objective: readonly number[];
  readonly rows: readonly LpRow[];
  readonly upper?: readonly number[];
}

/** A hint: GLPK accepts points 1e-7 outside a polytope, so nothing is concluded from it unchecked. */
export interface LpSolution {
  readonly value: number;
  readonly primal: number[];
  readonly dual: number[];
}

let solver: GLPK | undefined;

/** GLPK reads NaN as optimal, and aborts noisily on a repeated or missing column. */
function validate({ objective, rows, upper = [] }: LinearProgram): void {
  const lastRow = new Int32Array(objective.length).fill(-1);
  if (![...objective, ...upper].every(Number.isFinite))
    throw new RangeError('an LP has a cost or bound that is not finite');
  rows.forEach(({ columns, coefficients, bound }, row) => {
    if (!Number.isFinite(bound) || !coefficients.every(Number.isFinite))
      throw new RangeError(`LP row ${row} is not finite`);
    for (const column of columns) {
      if (!(lastRow[column] < row)) throw new RangeError(`LP row ${row} repeats or lacks column ${column}`);
      lastRow[column] = row;
    }
  });
}

/** Even past the deadline an LP gets this long, which is enough for any small one. */
const LEAST_SECONDS = 0.25;

export interface TimeLimits {
  /** GLPK can cycle for ever on nearly equal columns, so there is always a limit. */
  readonly seconds?: number;
  /** In epoch milliseconds. */
  readonly deadline?: number;
}

/** The one way to GLPK. Undefined when it fails, or finds no optimum within the limits. */
export function solveLp(
  program: LinearProgram,
  { seconds = 2, deadline = Infinity }: TimeLimits = {},
): LpSolution | undefined {
  validate(program);
  const { direction, objective, rows, upper } = program;
  if (objective.length === 0) {
    const feasible = rows.every(({ relation, bound }) => (relation === '<=' ? bound >= 0 : bound <= 0));
    return feasible ? { value: 0, primal: [], dual: rows.map(() => 0) } : undefined;
  }
  solver ??= startSolver<GLPK>('GLPK', 'glpk.js/node');
  const glpk = solver;
  const names = objective.map((_, column) => `c${column}`);
  // GLPK needs a row, so one that always holds stands in for none.
  const allRows: readonly LpRow[] =
    rows.length > 0 ? rows : [{ columns: [0], coefficients: [1], relation: '>=', bound: -1 }];
  const model = {
    name: 'lp',
    objective: {
      direction: direction === 'max' ? glpk.GLP_MAX : glpk.GLP_MIN,
      name: 'objective',
      vars: objective.map((coef, column) => ({ name: names[column], coef })),
    },
    subjectTo: allRows.map(({ columns, coefficients, relation, bound }, row) => ({
      name: `r${row}`,
      vars: columns.map((column, entry) => ({ name: names[column], coef: coefficients[entry] })),
      bnds: { type: relation === '<=' ? glpk.GLP_UP : glpk.GLP_LO, lb: bound, ub: bound },
    })),
    // A double bound with equal ends fails, so such a variable is fixed.
    bounds: upper?.map((ub, column) => ({ name: names[column], type: ub > 0 ? glpk.GLP_DB : glpk.GLP_FX, lb: 0, ub })),
  };
  try {
    const tmlim = Math.min(seconds, Math.max(LEAST_SECONDS, (deadline - now()) / 1000));
    // With presolve on, an LP's errors grow to 9e-4 and its statuses blur.
    const { result } = glpk.solve(model, { msglev: glpk.GLP_MSG_OFF, presol: false, tmlim });
    if (result.status !== glpk.GLP_OPT) return undefined;
    return {
      value: result.z,
      primal: names.map((name) => result.vars[name]),
      dual: rows.map((_, row) => result.dual?.[`r${row}`] ?? 0),
    };
  } catch {
    // An abort leaves the module unusable, so the next call starts another.
    solver = undefined;
    return undefined;
  }
}
