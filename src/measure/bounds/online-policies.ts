import type { Allowance } from '../../core/math/allowance.js';
import { largerBig } from '../../core/math/arrays.js';
import { batchesInOrder } from '../../model/instances/batches.js';
import type { Problem } from '../../model/instances/problem.js';
import { type ArrivalGraph, type Arrivals, arrivalGraph, type BoundArrival } from './arrival-graph.js';
import type { Policies } from './best-mixture.js';
import { correlatedPolicies } from './correlated-policies.js';
import { ExactInduction, Induction } from './induction.js';

/** How a problem's items come. */
export function scheduleOf({ instance }: Problem, arrival: BoundArrival): Arrivals {
  if (arrival === 'random' && instance.vertexOrder) return { arrival: 'random-vertices' };
  return { arrival, batches: batchesInOrder(instance) };
}

const wordsOf = (value: bigint): number => value.toString(16).length / 16;

function policiesOn(graph: ArrivalGraph, { x: shares, exactX }: Problem): Policies {
  const x = Float64Array.from(shares);
  const [induction, exact] = [new Induction(graph), new ExactInduction(graph, exactX)];
  const pay = (allowance: Allowance, words: number): void => allowance.spend(induction.work * (8 + words));
  return {
    exactX,
    whole: exact.whole,
    best(prices, allowance) {
      const balance = new Float64Array(x.length);
      induction.at(x, prices, 0);
      induction.differentiate(x, x.slice(), balance);
      allowance.spend(50 + induction.work / 2);
      return balance;
    },
    replayed(prices, allowance) {
      induction.at(x, prices, 0);
      pay(allowance, wordsOf(exact.whole));
      return exact.balance(induction.takes);
    },
    bestExactly(prices, allowance) {
      pay(allowance, 2 * wordsOf(exact.whole) + wordsOf(prices.reduce(largerBig)));
      return exact.balance(exact.best(prices));
    },
  };
}

/** On a problem whose x is positive. Throws `TooManyStates` past `mostStates`. */
export function onlinePolicies(problem: Problem, arrival: BoundArrival, mostStates: number): Policies {
  if (problem.statedLaw) return correlatedPolicies(problem, problem.statedLaw, arrival, mostStates);
  return policiesOn(arrivalGraph(problem.instance, scheduleOf(problem, arrival), mostStates), problem);
}
