// The tables that prove a bound, and the few lines that hand them to the theorems under lean/Proof.

import type Fraction from 'fraction.js';
import { range } from '../../core/math/arrays.js';
import { overCommonDenominator, sumBig } from '../../core/math/rational.js';
import type { ModelRecord } from '../verifier/model.js';
import type { Row } from './constraints.js';
import { refuse } from './limits.js';
import { hindsight, offline, online } from './methods.js';
import type { LeanProblem } from './problem.js';
import { bitsOf, type Process } from './process.js';
import { neededRows } from './rooms.js';
import { definition, list, rational } from './syntax.js';
import { tableOf } from './table.js';

export interface Proof {
  /** What is proved, and the definitions that it needs beyond `problem`. */
  readonly conclusion: string;
  readonly data: readonly string[];
  readonly modules: readonly string[];
  readonly tables: string;
  readonly states: number;
  /** A term of the conclusion's type, given `well_formed`. */
  readonly term: string;
}

type Arrival = ModelRecord['arrival'];

/** Undefined if the rounding at this scale loses the bound. */
type Prover = (problem: LeanProblem, arrival: Arrival, upper: Fraction, scale: bigint) => Proof | undefined;

export const DECIDE = 'by decide +kernel';

function processOf(problem: LeanProblem, rows: readonly Row[], isRandom: boolean, scale: bigint): Process {
  const { x, values, groups, edges } = problem;
  const { numerators, denominator } = overCommonDenominator(x);
  const items = numerators.map((weight, id) => ({
    id,
    weight,
    value: scale * values[id],
    size: rows.map(({ sizes }) => sizes[id]),
    waits: bitsOf(edges?.[id] ?? []),
  }));
  return { isRandom, byVertex: edges !== undefined, denominator, rows, items, groups };
}

/** The most that a rule earns, when the Lean term `values` gives the items' values times the scale. */
function earnings(problem: LeanProblem, arrival: Arrival, scale: bigint, values: string) {
  const places = neededRows(problem.rows);
  const rows = places.map((place) => problem.rows[place]);
  const process = processOf(problem, rows, arrival === 'random', scale);
  const [table, module, theorem] =
    arrival === 'offline'
      ? [tableOf('earnings', process, offline(process)), 'Proof.Offline', 'offline_bound']
      : [tableOf('earnings', process, online(process)), 'Proof.Online', 'online_bound'];
  return {
    table,
    module,
    process,
    term: `(${theorem} ${list(places)} ${values} well_formed earnings.checked (${DECIDE}))`,
  };
}

export const balanceProof: Prover = (problem, arrival, upper, scale) => {
  const { table, module, process, term } = earnings(problem, arrival, scale, `(scaled ${scale} values)`);
  const worth = sumBig(process.items.map(({ value, weight }) => value * weight));
  if (upper.mul(worth).lt(table.bound * process.denominator)) return undefined;
  return {
    conclusion: `problem.NoSchemeBeats ${rational(upper)}`,
    data: [],
    modules: [module, 'Proof.Duality'],
    tables: `${definition('values', 'List Nat', list(problem.values))}\n${table.text}`,
    states: table.states,
    term: `${term}.noSchemeBeats\n    (${DECIDE})`,
  };
};

export const prophetProof: Prover = (problem, arrival, upper, scale) => {
  const { table, module, term } = earnings(problem, arrival, scale, `(scaled ${scale} values)`);
  const most = scale * sumBig(problem.values);
  const process = processOf(problem, problem.rows, arrival === 'random' && problem.edges !== undefined, scale);
  const prophet = tableOf('prophet', process, hindsight(process, most));
  if (upper.mul(most - prophet.bound).lt(table.bound)) return undefined;
  return {
    conclusion: `problem.NoSchemeBeatsProphet values ${rational(upper)}`,
    data: [definition('values', 'List Nat', list(problem.values))],
    modules: [module, 'Proof.Benchmark'],
    tables: `${table.text}\n${prophet.text}`,
    states: table.states + prophet.states,
    term: `${term}.noSchemeBeatsProphet\n    (hindsight_bound ${scale} values prophet.checked (${DECIDE})) (${DECIDE})`,
  };
};

/**
 * A table holds whole numbers, so the values are scaled up. Nine digits serve a bound that was rounded up to four.
 * One that is the ratio itself needs the scale at which no division leaves a remainder.
 */
export function proofOf(prover: Prover, problem: LeanProblem, arrival: Arrival, upper: Fraction): Proof {
  const { denominator } = overCommonDenominator(problem.x);
  const exactScale = range(problem.groups.length).reduce(
    (scale, turn) => scale * denominator * (arrival === 'random' ? BigInt(turn + 1) : 1n),
    1n,
  );
  return (
    prover(problem, arrival, upper, denominator * 10n ** 9n) ??
    prover(problem, arrival, upper, exactScale) ??
    refuse(`on the instance as Lean defines it, some scheme earns more than ${upper.toFraction()}`)
  );
}
