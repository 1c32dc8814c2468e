import type { ExactSet, Problem } from '../instances/problem.js';
import { lawOf } from '../law/law-of.js';
import type { Allowance } from '../math/allowance.js';
import { CompensatedSum, sum } from '../math/arrays.js';
import { confidenceInterval, meanOf, standardError, Tallies } from '../math/confidence.js';
import { around, type Interval, midpoint } from '../math/interval.js';
import { nearbyRational, ONE, toNumber, toText } from '../math/rational.js';
import { chanceInterval, closedFormOf, EnumeratedChances } from '../measure/chances.js';
import { claimedBalance } from '../measure/claimed-balance.js';
import { type Form, Runner } from '../measure/runner.js';
import { type Method, shortcutBalance } from '../measure/shortcut.js';
import type { Evidence, TableRow } from './certificate.js';
import { numberText } from './confirm-output.js';
import type { Trial } from './trial.js';
import type { Quantity } from './witness.js';

/** Measures one quantity, and can show its work. */
export interface Estimator {
  readonly interval: Interval;
  readonly estimate: number;
  /** The standard error of the estimate; 0 when nothing is sampled. */
  readonly error: number;
  evidence(): Evidence;
  /** Takes more samples. Absent on an exact estimator. */
  refine?(allowance: Allowance): void;
}

/** A table has a row for each active set, so it is kept to this many items with x below 1. */
const MOST_TABLE_ITEMS = 16;
const MOST_OUTCOMES = 400_000;
/** Covers the rounding of recorded chances, which are doubles. */
const TABLE_ROUNDING = 2e-11;

/** Whether only samples can confirm a balance that was read in this way, however exact the reading. */
export const isBeyondTables = (method: Method | undefined, { support }: Problem): boolean =>
  method === 'integration' || (method === 'enumeration' && support.length - 1 > MOST_TABLE_ITEMS);

const endsOf = ({ lower, upper }: Interval): { lower: string; upper: string } => ({
  lower: String(lower),
  upper: String(upper),
});
const fixed = (interval: Interval, evidence: () => Evidence): Estimator => ({
  interval,
  estimate: midpoint(interval),
  error: 0,
  evidence,
});

function activeSetsOf({ problem }: Trial, { items: [item], active }: Quantity): ExactSet[] | undefined {
  if (active) return [{ active, chance: ONE }];
  const law = lawOf(problem);
  return law.extent(item).sets <= 2 ** MOST_TABLE_ITEMS ? law.exactSets(item) : undefined;
}

function tableEstimator(trial: Trial, quantity: Quantity, runner: Runner): Estimator | undefined {
  const sets = quantity.items.length === 1 ? activeSetsOf(trial, quantity) : undefined;
  if (!sets) return undefined;
  const [item] = quantity.items;
  const allowance = trial.allowance.part(trial.effort.enumeration);
  const chances = new EnumeratedChances(runner);
  const rows: TableRow[] = [];
  let [seen, unseen, outcomeCount] = [0, 0, 0];
  for (const { active, chance } of sets.reverse()) {
    const sums = new Map<number, CompensatedSum>();
    chances.visit = (_, probability) => {
      const kept = runner.shares[item];
      if (!sums.has(kept)) sums.set(kept, new CompensatedSum());
      sums.get(kept)?.add(probability);
      return outcomeCount + sums.size < MOST_OUTCOMES;
    };
    if (!chances.compute(active, allowance)) return undefined;
    const law = new Map([...sums].map(([kept, { value }]) => [kept, value]));
    outcomeCount += law.size;
    const unexplored = Math.max(0, 1 - sum([...law.values()]));
    seen += toNumber(chance) * sum([...law].map(([kept, probability]) => kept * probability));
    unseen += toNumber(chance) * unexplored;
    const outcomes = [...law]
      .sort(([left], [right]) => left - right)
      .map(([kept, probability]) => ({
        probability: toText(nearbyRational(probability, 1e-14)),
        kept: numberText(kept),
      }));
    rows.push({ active, chance: toText(chance), outcomes, unexplored: unexplored < 1e-13 ? '0' : String(unexplored) });
  }
  const interval = { lower: seen - TABLE_ROUNDING, upper: seen + unseen + TABLE_ROUNDING };
  return fixed(interval, () => ({ kind: 'table', ...endsOf(interval), rows: rows.toReversed() }));
}

/** Several items are sampled together on plain R(x): the share of them that is kept, over their common x. */
function samplingEstimator({ problem, random, budget }: Trial, { items, active }: Quantity, runner: Runner): Estimator {
  const tallies = new Tallies(1);
  const law = lawOf(problem);
  const isPooled = items.length > 1;
  const scale = isPooled ? problem.x[items[0]] : 1;
  const counts = new Uint8Array(problem.instance.n);
  for (const item of items) counts[item] = 1;
  return {
    get interval() {
      const { lower, upper } = confidenceInterval(tallies.latest(0), budget);
      return { lower: lower / scale, upper: upper / scale };
    },
    get estimate() {
      return meanOf(tallies.latest(0)) / scale;
    },
    get error() {
      return (standardError(tallies.latest(0)) + 1 / tallies.latest(0).samples) / scale;
    },
    evidence() {
      return { kind: 'samples', ...endsOf(this.interval), errorBound: budget, ...tallies.latest(0) };
    },
    refine(allowance) {
      for (const last = tallies.latest(0); tallies.latest(0) === last && !allowance.exhausted; ) {
        const drawn = active ?? law.draw(random, isPooled ? undefined : items[0]);
        runner.run(drawn, random);
        allowance.spend(runner.cost(drawn.length) + law.drawWork);
        let kept = 0;
        for (const item of drawn) kept += counts[item] * runner.shares[item];
        tallies.add(0, kept / items.length);
      }
    },
  };
}

function statedValue(trial: Trial, { source, items, active }: Quantity): Interval | undefined {
  const { scheme, problem, effort, allowance } = trial;
  if (source === 'claim') {
    const claims = claimedBalance(scheme, problem);
    return around(
      items.reduce((least, item) => Math.min(least, claims[item]), Infinity),
      0,
    );
  }
  const closedForm = closedFormOf(scheme, problem);
  if (!active)
    return shortcutBalance(new Runner(scheme, problem), closedForm, allowance.part(effort.enumeration))?.balance[
      items[0]
    ];
  closedForm.chances?.compute(active, allowance);
  return closedForm.chances && chanceInterval(closedForm.chances, items[0]);
}

/** Enumerates the scheme's own code where that is possible, and otherwise samples it. */
export function estimatorFor(trial: Trial, quantity: Quantity): Estimator | undefined {
  if (quantity.source === 'claim' || quantity.source === 'shortcut') {
    const interval = statedValue(trial, quantity);
    return interval && fixed(interval, () => ({ kind: 'stated', ...endsOf(interval) }));
  }
  const runner = new Runner(trial.scheme, trial.problem, quantity.source satisfies Form);
  const table = tableEstimator(trial, quantity, runner);
  return table && table.interval.upper - table.interval.lower < 1e-6
    ? table
    : samplingEstimator(trial, quantity, runner);
}
