// `optimal --arrival known` beside HiGHS on the whole LP over states, on random graphs with 10 vertices.
// HiGHS is timed on the states that one would write down, and again on the fewer states that `optimal` merges them into.

import { optimalBalance, problemFrom, seeded } from '../dist/index.js';
import { arrivalGraph } from '../dist/measure/bounds/arrival-graph.js';
import { solveLargeLp } from '../dist/model/polytope/highs.js';
import { duration, median, printTable, range, shown } from './measure.mjs';

const VERTICES = 10;
const GRAPHS = 5;
const ROUNDS = 9;

function cpuSeconds(action) {
  const start = process.cpuUsage();
  action();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}

/** x has two decimals, and nearly fills the busier end of each edge. */
function randomGraph(count, random) {
  const edges = random.shuffle(range(VERTICES).flatMap((to) => range(to).map((from) => [from, to]))).slice(0, count);
  const weights = edges.map(() => 0.3 + random.uniform());
  const load = (vertex) => edges.reduce((sum, ends, edge) => sum + (ends.includes(vertex) ? weights[edge] : 0), 0);
  const x = edges.map((ends, edge) => Math.floor((100 * weights[edge]) / Math.max(...ends.map(load))) / 100);
  return problemFrom({ family: 'hypergraph', edges, x });
}

/** A state is the next edge and the covered vertices. The start comes first; a move to undefined ends the run. */
function plainStates({ instance: { edges } }) {
  const [states, numbers] = [[], new Map()];
  const numberOf = (item, covered) => {
    const key = item * 2 ** VERTICES + covered;
    if (item === edges.length || numbers.has(key)) return numbers.get(key);
    const [number, ends] = [states.push(null) - 1, 2 ** edges[item][0] + 2 ** edges[item][1]];
    numbers.set(key, number);
    const fits = (covered & ends) === 0;
    states[number] = {
      item,
      fits,
      passed: numberOf(item + 1, covered),
      taken: fits ? numberOf(item + 1, covered | ends) : undefined,
    };
    return number;
  };
  numberOf(0, 0);
  return states;
}

function mergedStates({ instance }) {
  const batches = range(instance.n).map((item) => [item]);
  const { item, passed, taken } = arrivalGraph(instance, { arrival: 'known', batches }, Infinity);
  const numberOf = (state) => (state === 0 ? undefined : item.length - state);
  return range(item.length)
    .map((offer) => ({ item: item[offer], fits: true, passed: numberOf(passed[offer]), taken: numberOf(taken[offer]) }))
    .reverse();
}

/** Column 0 is the balancedness. A state has a column for its chance to decline its edge, and one to accept it. */
function byHighs({ x }, states) {
  const row = (bound) => ({ terms: new Map(), bound });
  const add = (to, column, factor) => to?.terms.set(column, (to.terms.get(column) ?? 0) + factor);
  const [flows, items] = [states.map((_, state) => row(state === 0 ? 1 : 0)), x.map(() => row(0))];
  let count = 1;
  for (const own of items) add(own, 0, 1);
  for (const [state, { item, fits, passed, taken }] of states.entries()) {
    add(flows[state], count, 1);
    add(flows[passed], count++, -1);
    if (!fits) continue;
    add(flows[state], count, 1);
    add(flows[passed], count, x[item] - 1);
    add(flows[taken], count, -x[item]);
    add(items[item], count++, -1);
  }
  const rows = [...flows, ...items].map(({ terms, bound }) => ({
    columns: [...terms.keys()],
    coefficients: [...terms.values()],
    relation: '<=',
    bound,
  }));
  return solveLargeLp({ direction: 'max', objective: range(count).map((column) => Number(column === 0)), rows }).value;
}

const random = seeded('optimal');
const table = [];
for (const count of process.argv.length > 2 ? process.argv.slice(2).map(Number) : [20, 30]) {
  const graphs = range(GRAPHS).map(() => randomGraph(count, random));
  const solvers = [
    (problem) => optimalBalance(problem, { arrival: 'known' }).balance.upper,
    (problem) => byHighs(problem, plainStates(problem)),
    (problem) => byHighs(problem, mergedStates(problem)),
  ];
  for (const problem of graphs) {
    const values = solvers.map((solve) => solve(problem));
    if (Math.max(...values) - Math.min(...values) > 1e-5) throw new Error(`the solvers disagree: ${values}`);
  }
  const rounds = range(ROUNDS).map(() => solvers.map((solve) => cpuSeconds(() => graphs.map(solve))));
  const [own, ...others] = solvers.map((_, solver) => median(rounds.map((times) => times[solver])));
  table.push([
    `${count}`,
    duration(own / GRAPHS),
    ...others.map((time) => `${duration(time / GRAPHS)} (${shown(time / own)}×)`),
  ]);
}
printTable(['edges', 'optimal, exact', 'HiGHS', 'HiGHS on merged states'], table);
