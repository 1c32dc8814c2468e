// Online policies under a stated law. What was active tells of what will be, so a state holds all that the policy has
// seen, and an item that no longer fits still arrives. Earnings are not conditioned on the state: they are weighted by
// the chance of what was seen, which keeps them whole.

import { groupBy, range } from '../../core/math/arrays.js';
import { divide, isPositive, overCommonDenominator, sumBig } from '../../core/math/rational.js';
import type { ExactSet, Problem } from '../../model/instances/problem.js';
import type { BoundArrival } from './arrival-graph.js';
import type { Policies } from './best-mixture.js';
import { scaledUp } from './proven-mixture.js';
import { NOTHING_FITS, SetDiagram, TooManyStates } from './set-diagram.js';

/** An item arrives, active or not. `taken` is present if it is active and fits. */
interface Outcome {
  readonly item: number;
  readonly chance: bigint;
  readonly passed: number;
  readonly taken?: number;
}

/** The outcomes of all the items that may come next, each of which is as likely to. Every move leads to a lower state. */
interface State {
  readonly arrivals: bigint;
  readonly outcomes: readonly Outcome[];
}

const OUTCOME_WORK = 20;

function statesOf({ instance }: Problem, law: readonly ExactSet[], arrival: BoundArrival, mostStates: number): State[] {
  const order = instance.order ?? range(instance.n);
  const diagram = new SetDiagram(instance, order, mostStates);
  const { numerators: chances } = overCommonDenominator(law.map(({ chance }) => chance));
  const states: State[] = [{ arrivals: 1n, outcomes: [] }];
  const known = new Map<string, number>();
  let work = 0;
  const visit = (family: number, toCome: readonly number[], sets: readonly number[]): number => {
    if (family === NOTHING_FITS) return 0;
    // The sets that agree with one of them on the items that have come are these.
    const key = `${family} ${sets[0]} ${toCome}`;
    if (known.has(key)) return known.get(key) as number;
    const next = arrival === 'known' ? toCome.slice(0, 1) : toCome;
    work += next.length * (1 + sets.length / OUTCOME_WORK);
    if (work > mostStates) throw new TooManyStates();
    const outcomes = next.flatMap((turn) => {
      const [item, rest] = [order[turn], toCome.filter((other) => other !== turn)];
      const isActive = (set: number): boolean => law[set].active.includes(item);
      return groupBy(sets, isActive).map((alike) => ({
        item,
        chance: sumBig(alike.map((set) => chances[set])),
        passed: visit(diagram.after(family, turn, false), rest, alike),
        taken:
          isActive(alike[0]) && diagram.fits(family, turn)
            ? visit(diagram.after(family, turn, true), rest, alike)
            : undefined,
      }));
    });
    known.set(key, states.length);
    return states.push({ arrivals: BigInt(next.length), outcomes }) - 1;
  };
  visit(diagram.root, range(instance.n), range(law.length));
  return states;
}

/** On a problem whose x is positive. Throws `TooManyStates` past `mostStates`. */
export function correlatedPolicies(
  problem: Problem,
  sets: readonly ExactSet[],
  arrival: BoundArrival,
  mostStates: number,
): Policies {
  const { exactX } = problem;
  const law = sets.filter(({ chance }) => isPositive(chance));
  const states = statesOf(problem, law, arrival, mostStates);
  const orders = [...new Set(states.map(({ arrivals }) => arrivals))].reduce((product, count) => product * count);
  const inverses = overCommonDenominator(exactX.map((share) => share.inverse()));
  const whole = orders * inverses.denominator * overCommonDenominator(law.map(({ chance }) => chance)).denominator;
  const work = OUTCOME_WORK * states.reduce((total, { outcomes }) => total + outcomes.length, 0);

  const bestExactly: Policies['bestExactly'] = (prices, allowance) => {
    allowance.spend(work);
    const values = prices.map((price, item) => price * inverses.numerators[item] * orders);
    const earned: bigint[] = [];
    const gainOf = ({ item, chance, passed, taken }: Outcome): bigint =>
      taken === undefined ? -1n : chance * values[item] + earned[taken] - earned[passed];
    const earnedAt = (outcome: Outcome): bigint =>
      earned[outcome.passed] + (gainOf(outcome) > 0n ? gainOf(outcome) : 0n);
    for (const { arrivals, outcomes } of states) earned.push(sumBig(outcomes.map(earnedAt)) / arrivals);
    const kept = exactX.map(() => 0n);
    const reached = states.map(() => 0n).with(-1, orders);
    for (let state = states.length - 1; state > 0; state--) {
      const share = reached[state] / states[state].arrivals;
      for (const outcome of share > 0n ? states[state].outcomes : []) {
        const isTaken = gainOf(outcome) >= 0n;
        reached[isTaken ? (outcome.taken as number) : outcome.passed] += share;
        if (isTaken) kept[outcome.item] += share * outcome.chance;
      }
    }
    return kept.map((chance, item) => chance * inverses.numerators[item]);
  };
  const replayed: Policies['replayed'] = (prices, allowance) => bestExactly(scaledUp(prices), allowance);
  return {
    exactX,
    whole,
    bestExactly,
    replayed,
    best: (prices, allowance) => Float64Array.from(replayed(prices, allowance), (kept) => divide(kept, whole)),
  };
}
