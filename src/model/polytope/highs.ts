import type { Highs, ModelData } from 'highs';
import { sum } from '../../core/math/arrays.js';
import { now } from '../../core/math/clock.js';
import type { LinearProgram, LpSolution } from './glpk.js';
import { startSolver } from './wasm.js';

export interface SolveOptions {
  /** In epoch milliseconds. */
  readonly deadline?: number;
  /** If the deadline passes with no optimum, one is estimated until this later time. */
  readonly estimateDeadline?: number;
  onIteration?(done: number): void;
}

/** Presolve gains nothing on a few long rows, and can take longer than the solve. */
const FEWEST_PRESOLVED_ROWS = 50;

/** The primal simplex takes about a step for each item in the optimum, so it wins where a long row holds few. */
const MOST_ITEMS_FOR_PRIMAL = 100;
const [DUAL_SIMPLEX, PRIMAL_SIMPLEX] = [1, 4];

function methodFor({ objective, rows }: LinearProgram): { presolve: 'on' | 'off'; simplex_strategy: number } {
  if (rows.length >= FEWEST_PRESOLVED_ROWS) return { presolve: 'on', simplex_strategy: DUAL_SIMPLEX };
  const holdsFew = rows.some(
    ({ coefficients, bound }) => objective.length * bound < MOST_ITEMS_FOR_PRIMAL * sum(coefficients),
  );
  return { presolve: 'off', simplex_strategy: holdsFew ? PRIMAL_SIMPLEX : DUAL_SIMPLEX };
}

let solver: Highs | undefined;

/** HiGHS always gets a minimum: its methods differ on the sign of a maximum's prices. */
const signOf = ({ direction }: LinearProgram): number => (direction === 'max' ? -1 : 1);

function modelData(program: LinearProgram): ModelData {
  const { objective, rows, upper } = program;
  const [numCols, numRows] = [objective.length, rows.length];
  const starts = new Int32Array(numRows + 1);
  for (const [row, { columns }] of rows.entries()) starts[row + 1] = starts[row] + columns.length;
  const [indices, values] = [new Int32Array(starts[numRows]), new Float64Array(starts[numRows])];
  for (const [row, { columns, coefficients }] of rows.entries()) {
    indices.set(columns, starts[row]);
    values.set(coefficients, starts[row]);
  }
  return {
    numCols,
    numRows,
    colCost: objective.map((cost) => signOf(program) * cost),
    colLower: new Float64Array(numCols),
    colUpper: upper ?? new Float64Array(numCols).fill(Infinity),
    rowLower: rows.map(({ relation, bound }) => (relation === '>=' ? bound : -Infinity)),
    rowUpper: rows.map(({ relation, bound }) => (relation === '<=' ? bound : Infinity)),
    matrix: { format: 'csr', numRows, numCols, starts, indices, values },
  };
}

/** Why there is no optimum: the deadline came, or the solver gave up. */
export type Unsolved = 'late' | 'failed';

/** The one way to HiGHS, which is loaded on first use. It gives the point that it has reached, optimal or not. */
function run(
  program: LinearProgram,
  method: Record<string, string | number>,
  { deadline = Infinity, onIteration }: SolveOptions,
): { solution?: LpSolution; status: 'optimal' | Unsolved } {
  if (now() >= deadline) return { status: 'late' };
  solver ??= startSolver<Highs>('HiGHS', 'highs');
  const { callbackType, modelStatus } = solver.constants;
  let isInCallback = false;
  const report = (done: number): void => {
    isInCallback = true;
    onIteration?.(done);
    isInCallback = false;
  };
  try {
    const model = solver.createModel(modelData(program));
    model.options.set({
      output_flag: false,
      ...method,
      ...(deadline < Infinity && { time_limit: Math.max(0, deadline - now()) / 1000 }),
    });
    model.run(
      onIteration && { [callbackType.simplexInterrupt]: ({ data }) => void report(data.simplex_iteration_count ?? 0) },
    );
    const { colValue, rowDual } = model.getSolution();
    const [sign, ending] = [signOf(program), model.getModelStatus()];
    const solution = {
      value: sign * model.getObjectiveValue(),
      primal: Array.from(colValue),
      dual: Array.from(rowDual, (price) => sign * price),
    };
    model.dispose();
    return {
      solution,
      status: ending === modelStatus.optimal ? 'optimal' : ending === modelStatus.timeLimit ? 'late' : 'failed',
    };
  } catch (error) {
    // A throw may leave the module aborted or its heap full, so the next call starts another.
    solver = undefined;
    if (isInCallback) throw error;
    return { status: 'failed' };
  }
}

/** By the simplex method. */
export function solveLargeLp(program: LinearProgram, options: SolveOptions = {}): LpSolution | Unsolved {
  const { solution, status } = run(program, { solver: 'simplex', ...methodFor(program) }, options);
  return status === 'optimal' ? (solution as LpSolution) : status;
}

/** By a first-order method, which nears the optimum in seconds where the simplex needs minutes. Nothing is promised. */
export const estimateLargeLp = (program: LinearProgram, deadline: number): LpSolution | undefined =>
  run(program, { solver: 'pdlp', presolve: 'off', kkt_tolerance: 1e-4 }, { deadline }).solution;
