import { range } from '../../../core/math/arrays.js';
import { filterRow, lowestTerms } from '../../instances/exact-rows.js';
import type { ExactRow } from '../../instances/model.js';
import { orderAmong, type PackingSystem } from '../../instances/packing-system.js';
import type { Problem } from '../../instances/problem.js';
import { withInstance } from '../../instances/problem.js';
import type { Candidate } from '../family.js';

/** The problem on other rows. Row i stands for the old row `origins[i]`. */
export function withRows(problem: Problem, exact: readonly ExactRow[], origins = range(exact.length)): Problem {
  const { n, exactValues, order, batches, vertexOrder } = problem.instance;
  const View = problem.instance.constructor as typeof PackingSystem;
  const arrival = vertexOrder ? { vertexOrder: orderAmong(vertexOrder, origins) } : { order, batches };
  return withInstance(problem, new View({ n, exact, exactValues, ...arrival }));
}

/** What is left after dropping each run of indices: halves first, single ones last. */
export function* withoutRuns(length: number): Generator<number[]> {
  for (let run = Math.ceil(length / 2); run >= 1 && length > 1; run = run === 1 ? 0 : Math.ceil(run / 2)) {
    for (let end = length; end > 0; end -= run)
      yield range(length).filter((index) => index < end - run || index >= end);
  }
}

export function* dropRows(problem: Problem): Generator<Candidate> {
  const { exact, columns } = problem.instance;
  // An item is not left in no row: that is a case of its own, and reads as a mistake.
  const inSomeRow = columns.filter(({ rows }) => rows.length > 0).length;
  for (const kept of withoutRuns(exact.length)) {
    const rows = kept.map((row) => exact[row]);
    if (new Set(rows.flatMap(({ items }) => items)).size === inSomeRow)
      yield { problem: withRows(problem, rows, kept) };
  }
  for (const [index, row] of exact.entries()) {
    for (const item of row.items) {
      if (row.items.length === 1 || columns[item].rows.length === 1) continue;
      yield { problem: withRows(problem, exact.with(index, lowestTerms(filterRow(row, (other) => other !== item)))) };
    }
  }
}
