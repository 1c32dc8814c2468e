import type { ExactSet, Problem } from '../../instances/problem.js';
import { CompensatedSum, sum } from '../../math/arrays.js';
import { nearbyRational, ONE, toNumber, toText } from '../../math/rational.js';
import { EnumeratedChances } from '../chances.js';
import { type Attempt, exactValue, type Method, type Question, type TableRow } from '../measurement.js';

/** A table has a row for each active set, so it is kept to as many sets as this many items have. */
const MOST_TABLE_ITEMS = 16;
const MOST_OUTCOMES = 400_000;
/** Covers the floating-point error of the recorded chances. */
const TABLE_ERROR = 2e-11;
const MOST_UNEXPLORED = 1e-6;

/** Whether only samples can confirm a balance that was read in this way, however exact the reading. */
export const isBeyondTables = (method: Method | undefined, { support }: Problem): boolean =>
  method === 'integration' || (method === 'enumeration' && support.length - 1 > MOST_TABLE_ITEMS);

function setsOf({ runner: { law }, items: [item], active }: Question): ExactSet[] | undefined {
  if (active) return [{ active, chance: ONE }];
  return law.extent(item).sets <= 2 ** MOST_TABLE_ITEMS ? law.exactSets(item) : undefined;
}

/** For one item: every outcome of the code on every set that holds it, written down for the verifier. */
export const byTable: Attempt = (question) => {
  const { runner, items, work } = question;
  const sets = items.length === 1 ? setsOf(question) : undefined;
  if (!sets) return undefined;
  const allowance = question.allowance.part(work);
  const chances = new EnumeratedChances(runner);
  const rows: TableRow[] = [];
  let [seen, unseen, outcomeCount] = [0, 0, 0];
  for (const { active, chance } of sets.reverse()) {
    const sums = new Map<number, CompensatedSum>();
    chances.visit = (_, probability) => {
      const kept = runner.shares[items[0]];
      if (!sums.has(kept)) sums.set(kept, new CompensatedSum());
      sums.get(kept)?.add(probability);
      return outcomeCount + sums.size < MOST_OUTCOMES;
    };
    if (!chances.compute(active, allowance)) return undefined;
    const masses = [...sums].map(([kept, { value }]) => [kept, value]).sort(([left], [right]) => left - right);
    outcomeCount += masses.length;
    const unexplored = Math.max(0, 1 - sum(masses.map(([, probability]) => probability)));
    seen += toNumber(chance) * sum(masses.map(([kept, probability]) => kept * probability));
    unseen += toNumber(chance) * unexplored;
    const outcomes = masses.map(([kept, probability]) => ({
      probability: toText(nearbyRational(probability, 1e-14)),
      kept: toText(nearbyRational(kept)),
    }));
    rows.push({ active, chance: toText(chance), outcomes, unexplored: unexplored < 1e-13 ? '0' : String(unexplored) });
  }
  if (unseen > MOST_UNEXPLORED) return undefined;
  const value = {
    ...exactValue({ lower: seen - TABLE_ERROR, upper: seen + unseen + TABLE_ERROR }),
    rows: rows.reverse(),
  };
  return { method: 'enumeration', items, groups: [], of: () => value };
};
