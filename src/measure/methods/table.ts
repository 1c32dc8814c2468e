import { CompensatedSum, sum } from '../../core/math/arrays.js';
import { nearbyRational, ONE, toNumber, toText } from '../../core/math/rational.js';
import type { Problem } from '../../model/instances/problem.js';
import { EnumeratedChances } from '../chances.js';
import { type Attempt, exactValue, type Method, type Question, type TableRow } from '../measurement.js';

/** A table has a row for each active set, so it is kept to as many sets as this many items have. */
const MOST_TABLE_ITEMS = 16;
const MOST_OUTCOMES = 400_000;
/** Covers the floating-point error of the recorded chances. */
const TABLE_ERROR = 2e-11;
/** Outcomes may grow faster with the set, as the orders of a shuffle do. */
const LEAST_FULLEST_SHARE = 1 / 10;
const MOST_UNEXPLORED = 1e-6;

/** Whether only samples can confirm a balance that was read in this way, however exact the reading. */
export const isBeyondTables = (method: Method | undefined, { support }: Problem): boolean =>
  method === 'integration' || (method === 'enumeration' && support.length - 1 > MOST_TABLE_ITEMS);

interface SetOutcomes {
  /** Ascending by what the item gets. */
  readonly masses: readonly (readonly [kept: number, probability: number])[];
  readonly unexplored: number;
}

/** By active set, as text. The sets' exact chances are dear, so they are left until it is known that this reaches. */
function outcomesBySet({
  runner,
  items: [item],
  active,
  work,
  allowance,
}: Question): Map<string, SetOutcomes> | undefined {
  const part = allowance.part(work);
  const chances = new EnumeratedChances(runner);
  const bySet = new Map<string, SetOutcomes>();
  let outcomeCount = 0;
  const record = (set: readonly number[]): boolean => {
    const sums = new Map<number, CompensatedSum>();
    chances.visit = (_, probability) => {
      const kept = runner.shares[item];
      if (!sums.has(kept)) sums.set(kept, new CompensatedSum());
      sums.get(kept)?.add(probability);
      return outcomeCount + sums.size < MOST_OUTCOMES;
    };
    // The first set is the fullest. With a coin for each of u uncertain items, it takes (2/3)^u of the whole.
    const share =
      active || bySet.size > 0 ? 1 : Math.max(LEAST_FULLEST_SHARE, runner.law.extent(item).sets ** -Math.log2(3 / 2));
    if (!chances.compute(set, part.part(share * part.left))) return false;
    const masses = [...sums].map(([kept, { value }]) => [kept, value] as const).sort(([left], [right]) => left - right);
    outcomeCount += masses.length;
    bySet.set(set.join(), { masses, unexplored: Math.max(0, 1 - sum(masses.map(([, probability]) => probability))) });
    return true;
  };
  return (active ? record(active) : runner.law.everySet(record, item)) ? bySet : undefined;
}

/** For one item: every outcome of the code on every set that holds it, written down for the verifier. */
export const byTable: Attempt = (question) => {
  const { runner, items, active } = question;
  const applies =
    items.length === 1 &&
    (active || (runner.draws === runner.law && runner.law.extent(items[0]).sets <= 2 ** MOST_TABLE_ITEMS));
  const bySet = applies && outcomesBySet(question);
  if (!bySet) return undefined;
  let [seen, unseen] = [0, 0];
  const rows = (active ? [{ active, chance: ONE }] : runner.law.exactSets(items[0])).map(
    ({ active: set, chance }): TableRow => {
      const { masses, unexplored } = bySet.get(set.join()) as SetOutcomes;
      seen += toNumber(chance) * sum(masses.map(([kept, probability]) => kept * probability));
      unseen += toNumber(chance) * unexplored;
      const outcomes = masses.map(([kept, probability]) => ({
        probability: toText(nearbyRational(probability, 1e-14)),
        kept: toText(nearbyRational(kept)),
      }));
      return {
        active: set,
        chance: toText(chance),
        outcomes,
        unexplored: unexplored < 1e-13 ? '0' : String(unexplored),
      };
    },
  );
  if (unseen > MOST_UNEXPLORED) return undefined;
  const value = { ...exactValue({ lower: seen - TABLE_ERROR, upper: seen + unseen + TABLE_ERROR }), rows };
  return { method: 'enumeration', items, groups: [], of: () => value };
};
