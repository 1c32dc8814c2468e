// A rule at random arrival times. At time t, the chance that the items S have come and K of them are kept is
// (1 − t)^(n − |S|)·Q(S, K), where Q(S, K) grows at a rate that is linear in the Q of the states with one item fewer.
// The system is triangular, so each Q is one integral, taken panel by panel.

import type { Problem } from '../instances/problem.js';
import type { Allowance } from '../math/allowance.js';
import { range, subset } from '../math/arrays.js';
import { enclose, type Interval } from '../math/interval.js';
import { type Curve, crossAllPanels, integrate, NODES, TIMES, type TimeSystem, WEIGHTS } from './panels.js';
import type { Rule } from './rule.js';

const MOST_ITEMS = 14;
const MOST_STATES = 200_000;

const stateWork = ({ support }: Problem): number => 12 + 2 * support.length;

/** The states (S, K), as masks over the support, each after all that lead to it; and the questions put to the rule. */
interface Chain {
  readonly states: readonly { arrived: number; kept: number; waiting: number }[];
  readonly indexOf: ReadonlyMap<number, number>;
  readonly offers: readonly { item: number; kept: number[] }[];
  /** By kept mask and then by position in the support, the offer's index, or −1 if the item does not fit. */
  readonly offerAt: readonly number[][];
}

function chainOf({ instance, support }: Problem, mostStates: number): Chain | undefined {
  const n = support.length;
  const [offers, offerAt, feasible]: [Chain['offers'][number][], number[][], number[]] = [[], [], [0]];
  let count = 0;
  for (const mask of feasible) {
    const kept = subset(support, mask);
    count += 2 ** (n - kept.length);
    if (count > mostStates) return undefined;
    offerAt[mask] = support.map((item, bit) => {
      if (mask & (1 << bit) || !instance.fits([...kept, item])) return -1;
      if (1 << bit > mask) feasible.push(mask | (1 << bit));
      return offers.push({ item, kept }) - 1;
    });
  }
  const states = range(2 ** n).flatMap((arrived) => {
    const waiting = n - subset(support, arrived).length;
    return feasible.filter((kept) => (kept & ~arrived) === 0).map((kept) => ({ arrived, kept, waiting }));
  });
  return {
    states,
    indexOf: new Map(states.map(({ arrived, kept }, index) => [(arrived << n) | kept, index])),
    offers,
    offerAt,
  };
}

class ChainSystem implements TimeSystem {
  readonly balance: number[];
  readonly curves: readonly Curve[];
  readonly panelWork: number;
  /** Apart from the rule, each Q is a polynomial of low degree. */
  readonly rate = 1;
  /** Each Q at the start of the panel, and its rate of growth at the nodes. */
  private readonly start: Float64Array;
  private readonly rates: Float64Array;

  constructor(
    rule: Rule,
    private readonly problem: Problem,
    private readonly chain: Chain,
  ) {
    this.balance = problem.x.map(() => 0);
    this.curves = chain.offers.map(
      ({ item, kept }) =>
        (time) =>
          rule.chance(item, time, kept),
    );
    this.panelWork = stateWork(problem) * chain.states.length;
    this.start = new Float64Array(chain.states.length).fill(1, 0, 1);
    this.rates = new Float64Array(chain.states.length * NODES);
  }

  cross(from: number, width: number, chances: Float64Array): void {
    const { start, rates, balance } = this;
    const { states, indexOf, offerAt } = this.chain;
    const { support, x } = this.problem;
    const n = support.length;
    const measures = new Float64Array(n * NODES);
    for (let others = 0; others < n; others++)
      for (let node = 0; node < NODES; node++)
        measures[others * NODES + node] = width * WEIGHTS[node] * (1 - from - TIMES[node] * width) ** others;
    const values = new Float64Array(NODES);
    rates.fill(0);
    for (let state = 0; state < states.length; state++) {
      const { arrived, kept, waiting } = states[state];
      start[state] = integrate(start[state], width, rates, state * NODES, values);
      for (let bit = 0; bit < n; bit++) {
        if (arrived & (1 << bit)) continue;
        const item = support[bit];
        const key = ((arrived | (1 << bit)) << n) | kept;
        const passed = NODES * (indexOf.get(key) as number);
        for (let node = 0; node < NODES; node++) rates[passed + node] += values[node];
        const offer = offerAt[kept][bit];
        if (offer < 0) continue;
        const taken = NODES * (indexOf.get(key | (1 << bit)) as number);
        const share = x[item];
        let gain = 0;
        for (let node = 0; node < NODES; node++) {
          const flow = values[node] * chances[offer * NODES + node];
          gain += measures[(waiting - 1) * NODES + node] * flow;
          rates[passed + node] -= share * flow;
          rates[taken + node] += share * flow;
        }
        balance[item] += gain;
      }
    }
  }
}

/** Each item's balancedness when items are active independently, or undefined past the allowance. */
export function integrateBalance(rule: Rule, problem: Problem, allowance: Allowance): Interval[] | undefined {
  const mostStates = Math.min(MOST_STATES, allowance.left / stateWork(problem) / 3);
  const { length } = problem.support;
  const chain = length <= MOST_ITEMS && 2 ** length <= mostStates ? chainOf(problem, mostStates) : undefined;
  if (!chain) return undefined;
  const system = new ChainSystem(rule, problem, chain);
  const error = crossAllPanels(system, allowance);
  return error === undefined ? undefined : system.balance.map((value) => enclose(value, 0, error));
}
