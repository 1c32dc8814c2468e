// A rule at random arrival times. What arrives is a batch or a vertex, and there are n of them. At time t, the chance
// that the set S of them has come and the items K are kept is (1 − t)^(n − |S|)·Q(S, K), where Q(S, K) grows at a rate
// that is linear in the Q of the states with one arrival fewer. The system is triangular, so each Q is one integral.

import { itemsWhere, withItem } from '../../core/math/arrays.js';
import type { Instance } from '../instances/model.js';
import { graphOf } from '../instances/model.js';
import { byBatch } from '../law/batch-law.js';
import { type Curve, integrate, NODES, TIMES, type TimeSystem, WEIGHTS } from './panels.js';
import type { Rule } from './rule.js';

const MOST_ARRIVALS = 14;
const MOST_STATES = 200_000;

/** A batch or a vertex. Each of its items is offered if the arrivals in the mask `after` have come. */
interface Arrival {
  readonly vertex?: number;
  readonly items: readonly { readonly item: number; readonly after: number }[];
}

function arrivalsOf(instance: Instance, support: readonly number[]): Arrival[] {
  const alone = (items: readonly number[]): Arrival => ({ items: items.map((item) => ({ item, after: 0 })) });
  if (!instance.vertexOrder) return byBatch(instance, support).map(alone);
  const ends = (edge: number): readonly number[] => graphOf(instance).columns[edge].rows;
  const vertices = [...new Set(support.flatMap(ends))];
  const others = (edge: number, vertex: number): number =>
    ends(edge).reduce((mask, end) => (end === vertex ? mask : mask | (1 << vertices.indexOf(end))), 0);
  return [
    ...vertices.map((vertex) => ({
      vertex,
      items: graphOf(instance)
        .rows[vertex].items.filter((edge) => support.includes(edge))
        .map((item) => ({ item, after: others(item, vertex) })),
    })),
    ...support.filter((edge) => ends(edge).length === 0).map((edge) => alone([edge])),
  ];
}

/** The states (S, K), each after all that lead to it. */
interface Chain {
  /** By state, how many arrivals are still to come. */
  readonly waiting: readonly number[];
  /**
   * For each state in turn, and each arrival to come: the state if nothing is taken, and the number of offers; then for
   * each offer its item, its curve, and the state if it is taken. The last two are −1 if the item does not fit.
   */
  readonly moves: readonly number[];
  readonly curves: readonly Curve[];
}

function chainOf(rule: Rule, instance: Instance, arrivals: readonly Arrival[], mostStates: number): Chain | undefined {
  const count = arrivals.length;
  const sets: number[][] = [[]];
  const setNumbers = new Map([['', 0]]);
  const curves: Curve[] = [];
  const questions = new Map<number, { curve: number; set: number }>();
  const ask = (set: number, item: number, arrival: number): { curve: number; set: number } => {
    const key = (set * instance.n + item) * count + arrival;
    let known = questions.get(key);
    if (known) return known;
    const [kept, larger, { vertex }] = [sets[set], withItem(sets[set], item), arrivals[arrival]];
    known = { curve: -1, set: -1 };
    if (instance.fits(larger)) {
      if (!setNumbers.has(larger.join())) setNumbers.set(larger.join(), sets.push(larger) - 1);
      known = {
        curve: curves.push((time) => rule.chance(item, time, kept, vertex)) - 1,
        set: setNumbers.get(larger.join()) as number,
      };
    }
    questions.set(key, known);
    return known;
  };
  const states = [{ arrived: 0, set: 0 }];
  const [waiting, moves]: number[][] = [[count], []];
  const stateNumbers = new Map<number, number>();
  const stateOf = (arrived: number, set: number, before: number): number => {
    const key = set * 2 ** count + arrived;
    if (!stateNumbers.has(key)) {
      stateNumbers.set(key, states.push({ arrived, set }) - 1);
      waiting.push(waiting[before] - 1);
    }
    return stateNumbers.get(key) as number;
  };
  for (const [state, { arrived, set }] of states.entries()) {
    if (states.length > mostStates) return undefined;
    for (const [arrival, { items }] of arrivals.entries()) {
      const after = arrived | (1 << arrival);
      if (after === arrived) continue;
      const offered = items.filter((offer) => (offer.after & ~arrived) === 0);
      moves.push(stateOf(after, set, state), offered.length);
      for (const { item } of offered) {
        const taken = ask(set, item, arrival);
        moves.push(item, taken.curve, taken.set < 0 ? -1 : stateOf(after, taken.set, state));
      }
    }
  }
  return { waiting, moves, curves };
}

class ChainSystem implements TimeSystem {
  readonly balance: number[];
  readonly curves: readonly Curve[];
  readonly panelWork: number;
  /** Apart from the rule, each Q is a polynomial of low degree. */
  readonly rate = 1;
  /** Each Q at the start of the panel, and its rate of growth at the nodes. */
  readonly state: Float64Array;
  private readonly rates: Float64Array;

  constructor(
    private readonly chain: Chain,
    private readonly x: readonly number[],
  ) {
    const { waiting, moves, curves } = chain;
    this.balance = x.map(() => 0);
    this.curves = curves;
    this.panelWork = 12 * waiting.length + moves.length;
    this.state = new Float64Array(waiting.length).fill(1, 0, 1);
    this.rates = new Float64Array(waiting.length * NODES);
  }

  cross(from: number, width: number, chances: Float64Array, free?: Float64Array): void {
    const { state: start, rates, balance, x } = this;
    const { waiting, moves } = this.chain;
    const measures = new Float64Array(waiting[0] * NODES);
    for (let others = 0; others < waiting[0]; others++)
      for (let node = 0; node < NODES; node++)
        measures[others * NODES + node] = width * WEIGHTS[node] * (1 - from - TIMES[node] * width) ** others;
    const values = new Float64Array(NODES);
    const offered = free && new Float64Array(free.fill(0).length);
    rates.fill(0);
    for (let state = 0, at = 0; state < waiting.length; state++) {
      start[state] = integrate(start[state], width, rates, state * NODES, values);
      const measure = (waiting[state] - 1) * NODES;
      for (let arrival = 0; arrival < waiting[state]; arrival++) {
        const passed = NODES * moves[at++];
        for (let node = 0; node < NODES; node++) rates[passed + node] += values[node];
        for (let offers = moves[at++]; offers > 0; offers--) {
          const item = moves[at++];
          const curve = NODES * moves[at++];
          const taken = NODES * moves[at++];
          for (let node = 0; free && offered && node < NODES; node++) {
            offered[item * NODES + node] += measures[measure + node] * values[node];
            if (curve >= 0) free[item * NODES + node] += measures[measure + node] * values[node];
          }
          for (let node = 0; curve >= 0 && node < NODES; node++) {
            const flow = values[node] * chances[curve + node];
            balance[item] += measures[measure + node] * flow;
            rates[passed + node] -= x[item] * flow;
            rates[taken + node] += x[item] * flow;
          }
        }
      }
    }
    if (free && offered) for (const [at, mass] of offered.entries()) free[at] = mass > 0 ? free[at] / mass : 1;
  }
}

/** For independent batches, or for vertices. Undefined if the states are more than `work` pays for. */
export function chainSystem(
  rule: Rule,
  instance: Instance,
  x: readonly number[],
  work: number,
): TimeSystem | undefined {
  const support = itemsWhere(instance.n, (item) => x[item] > 0);
  const arrivals = support.length <= MOST_ARRIVALS ** 2 ? arrivalsOf(instance, support) : undefined;
  if (!arrivals || arrivals.length > MOST_ARRIVALS) return undefined;
  const mostStates = Math.min(MOST_STATES, work / (12 + 2 * support.length) / 3);
  const chain = 2 ** arrivals.length <= mostStates ? chainOf(rule, instance, arrivals, mostStates) : undefined;
  return chain && new ChainSystem(chain, x);
}
