// A rule at random arrival times. At time t, the chance that the items S have come and K of them are kept is
// (1 − t)^(n − |S|)·Q(S, K), where Q(S, K) grows at a rate that is linear in the Q of the states with one item fewer.
// The system is triangular, so each Q is one integral, taken on Gauss panels that are halved where the rule jumps.

import type { Problem } from '../instances/problem.js';
import type { Allowance } from '../math/allowance.js';
import { WORK_SECOND } from '../math/allowance.js';
import { range, subset, sum } from '../math/arrays.js';
import type { Interval } from '../math/interval.js';
import { enclose } from '../math/interval.js';
import { gaussPoints } from '../math/quadrature.js';
import type { Rule } from './rule.js';

const NODES = 10;
/** A panel is halved until its width times the rule's departure from a polynomial is below this. */
const PANEL_ERROR = 2e-11;
const BASE_ERROR = 1e-10;
const MOST_ITEMS = 14;
const MOST_STATES = 200_000;
/** Where the rule is held against its interpolant: just inside a panel's ends and, when work is plentiful, all along it. */
const PROBES = [1e-12, 1 - 1e-12, ...range(63).map((step) => (step + 1) / 64)];
const THOROUGH = { panels: 32, probes: PROBES.length, workPerState: 2000, leastWork: 0.1 * WORK_SECOND };
const BRIEF = { panels: 2, probes: 2 };

interface Panel {
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
  /** Row i integrates the interpolant from 0 to node i. */
  readonly partial: readonly number[][];
  /** Row i evaluates the interpolant at probe i. */
  readonly atProbes: readonly number[][];
}

let knownPanel: Panel | undefined;

function unitPanel(): Panel {
  const points = gaussPoints(NODES);
  const nodes = points.map(({ node }) => node);
  const lagrange = (index: number, time: number): number =>
    nodes.reduce(
      (product, node, other) => (other === index ? product : (product * (time - node)) / (nodes[index] - node)),
      1,
    );
  return {
    nodes,
    weights: points.map(({ weight }) => weight),
    partial: nodes.map((end) =>
      nodes.map((_, index) => end * sum(points.map(({ node, weight }) => weight * lagrange(index, end * node)))),
    ),
    atProbes: PROBES.map((time) => nodes.map((_, index) => lagrange(index, time))),
  };
}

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

class Integrator {
  readonly balance: number[];
  error = BASE_ERROR;
  private readonly panel: Panel;
  /** Each Q at the start of the panel, and its rate of growth at the nodes. */
  private readonly start: Float64Array;
  private readonly rates: Float64Array;

  constructor(
    private readonly rule: Pick<Rule, 'chance'>,
    private readonly problem: Problem,
    private readonly chain: Chain,
  ) {
    knownPanel ??= unitPanel();
    this.panel = knownPanel;
    this.balance = problem.x.map(() => 0);
    this.start = new Float64Array(chain.states.length).fill(1, 0, 1);
    this.rates = new Float64Array(chain.states.length * NODES);
  }

  /** False if the allowance ended first. */
  cover(from: number, width: number, probes: number, allowance: Allowance): boolean {
    if (allowance.exhausted) return false;
    const { offers, states } = this.chain;
    const { nodes, atProbes } = this.panel;
    const chances = new Float64Array(offers.length * NODES);
    let departure = 0;
    for (let offer = 0; offer < offers.length; offer++) {
      const { item, kept } = offers[offer];
      for (let node = 0; node < NODES; node++)
        chances[offer * NODES + node] = this.rule.chance(item, from + nodes[node] * width, kept);
      for (let probe = 0; probe < probes; probe++) {
        let interpolated = 0;
        for (let node = 0; node < NODES; node++) interpolated += atProbes[probe][node] * chances[offer * NODES + node];
        departure = Math.max(
          departure,
          Math.abs(interpolated - this.rule.chance(item, from + PROBES[probe] * width, kept)),
        );
      }
    }
    allowance.spend(4 * (NODES + probes) * offers.length);
    if (departure * width > PANEL_ERROR)
      return [from, from + width / 2].every((start) => this.cover(start, width / 2, probes, allowance));
    this.error += departure * width;
    this.cross(from, width, chances);
    allowance.spend(stateWork(this.problem) * states.length);
    return true;
  }

  private cross(from: number, width: number, chances: Float64Array): void {
    const {
      start,
      rates,
      balance,
      panel: { nodes, weights, partial },
      chain: { states, indexOf, offerAt },
      problem: { support, x },
    } = this;
    const n = support.length;
    const measures = new Float64Array(n * NODES);
    for (let others = 0; others < n; others++)
      for (let node = 0; node < NODES; node++)
        measures[others * NODES + node] = width * weights[node] * (1 - from - nodes[node] * width) ** others;
    const values = new Float64Array(NODES);
    rates.fill(0);
    for (let state = 0; state < states.length; state++) {
      const { arrived, kept, waiting } = states[state];
      let growth = 0;
      for (let node = 0; node < NODES; node++) {
        const row = partial[node];
        let integral = 0;
        for (let other = 0; other < NODES; other++) integral += row[other] * rates[state * NODES + other];
        values[node] = start[state] + width * integral;
        growth += weights[node] * rates[state * NODES + node];
      }
      start[state] += width * growth;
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

const stateWork = ({ support }: Problem): number => 12 + 2 * support.length;

/** Each item's balancedness under a rule at random times, or undefined past the allowance. It proposes, and never accuses. */
export function integrateBalance(
  rule: Pick<Rule, 'chance'>,
  problem: Problem,
  allowance: Allowance,
): Interval[] | undefined {
  const affordable = allowance.left / stateWork(problem);
  const chain =
    problem.support.length <= MOST_ITEMS ? chainOf(problem, Math.min(MOST_STATES, affordable / 3)) : undefined;
  if (!chain) return undefined;
  const { panels, probes } =
    affordable > THOROUGH.workPerState * chain.states.length && allowance.left > THOROUGH.leastWork ? THOROUGH : BRIEF;
  const integrator = new Integrator(rule, problem, chain);
  if (!range(panels).every((panel) => integrator.cover(panel / panels, 1 / panels, probes, allowance)))
    return undefined;
  return integrator.balance.map((value) => enclose(value, 0, integrator.error));
}
