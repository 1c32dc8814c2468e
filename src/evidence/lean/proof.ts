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
import { comment, definition, list, rational } from './syntax.js';
import { type Table, tableOf } from './table.js';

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

/** The most that any rule earns, with the values scaled up, and the term that proves it. */
interface Earnings {
  readonly process: Process;
  readonly scale: bigint;
  readonly table: Table;
  readonly module: string;
  readonly term: string;
}

/** Undefined if the rounding at this scale loses the bound. */
type Prover = (problem: LeanProblem, earnings: Earnings, upper: Fraction) => Proof | undefined;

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

function earningsOf(problem: LeanProblem, arrival: Arrival, scale: bigint): Earnings {
  const places = neededRows(problem.rows);
  const rows = places.map((place) => problem.rows[place]);
  const process = processOf(problem, rows, arrival === 'random', scale);
  const [table, module, theorem] =
    arrival === 'offline'
      ? [tableOf('earnings', process, offline(process)), 'Proof.Offline', 'offline_bound']
      : [tableOf('earnings', process, online(process)), 'Proof.Online', 'online_bound'];
  const term = `(${theorem} ${list(places)} (scaled ${scale} values) well_formed earnings.checked (${DECIDE}))`;
  return { table, module, process, scale, term };
}

const valuesOf = ({ values }: LeanProblem): string => definition('values', 'List Nat', list(values));

/** The table's bound is at most this share of Σ v x. */
const isWithin = ({ table, process }: Earnings, share: Fraction): boolean =>
  share.mul(sumBig(process.items.map(({ value, weight }) => value * weight))).gte(table.bound * process.denominator);

const ofBalance: Prover = (problem, earnings, upper) => {
  const { table, module, term } = earnings;
  if (!isWithin(earnings, upper)) return undefined;
  return {
    conclusion: `problem.NoSchemeBeats ${rational(upper)}`,
    data: [],
    modules: [module, 'Proof.Duality'],
    tables: `${valuesOf(problem)}\n${table.text}`,
    states: table.states,
    term: `${term}.noSchemeBeats\n    (${DECIDE})`,
  };
};

const againstLp =
  (...remarks: string[]): Prover =>
  (problem, earnings, upper) => {
    const { table, module, term } = earnings;
    if (!isWithin(earnings, upper)) return undefined;
    return {
      conclusion: `problem.NoSchemeEarnsMore values ${rational(upper)} (problem.lpValue values)`,
      data: [...remarks.map(comment), valuesOf(problem)],
      modules: [module, 'Proof.Value'],
      tables: table.text,
      states: table.states,
      term: `${term}.noSchemeEarnsMore\n    Rat.le_refl (${DECIDE})`,
    };
  };

const againstProphet: Prover = (problem, { table, module, term, scale }, upper) => {
  const most = scale * sumBig(problem.values);
  const process = processOf(problem, problem.rows, false, scale);
  const prophet = tableOf('prophet', process, hindsight(process, most), table.states);
  if (upper.mul(most - prophet.bound).lt(table.bound)) return undefined;
  return {
    conclusion: `problem.NoSchemeEarnsMore values ${rational(upper)} (problem.prophet values)`,
    data: [valuesOf(problem)],
    modules: [module, 'Proof.Prophet'],
    tables: `${table.text}\n${prophet.text}`,
    states: table.states + prophet.states,
    term: `${term}.noSchemeEarnsMore\n    (hindsight_bound ${scale} values prophet.checked (${DECIDE})) (${DECIDE})`,
  };
};

const AGAINST: Record<NonNullable<ModelRecord['against']>, Prover> = {
  lp: againstLp(),
  submodular: againstLp('The submodular function is the sum of these values. Its mean on the active set is Σ v x.'),
  prophet: againstProphet,
};

/**
 * A table holds whole numbers, so the values are scaled up. Nine digits serve a bound that was rounded up to four.
 * One that is the ratio itself needs the scale at which no division leaves a remainder.
 */
export function proofOf(problem: LeanProblem, { arrival, against }: ModelRecord, upper: Fraction): Proof {
  const prover = against ? AGAINST[against] : ofBalance;
  const { denominator } = overCommonDenominator(problem.x);
  const exactScale = range(problem.groups.length).reduce(
    (scale, turn) => scale * denominator * (arrival === 'random' ? BigInt(turn + 1) : 1n),
    1n,
  );
  return (
    prover(problem, earningsOf(problem, arrival, denominator * 10n ** 9n), upper) ??
    prover(problem, earningsOf(problem, arrival, exactScale), upper) ??
    refuse(`on the instance as Lean defines it, some scheme earns more than ${upper.toFraction()}`)
  );
}
