// A rule that does not look at the kept set, at random times, where the items and rows form a forest and a row holds one
// item. Until a row is filled, the subtrees that hang from it run independently. So the row is empty at time t with the
// chance that none of its items would have filled it by then: a product. An item fills it at the rate x · (the rule's
// chance) · (the chance that its other rows are empty, each in its own subtree). One pass up and one down gives all of these.

import { compareBig, itemsWhere, maximum, sum } from '../../core/math/arrays.js';
import { sumBig } from '../../core/math/rational.js';
import type { Instance } from '../instances/model.js';
import { type Curve, combine, integrate, NODES, type TimeSystem, WEIGHTS } from './panels.js';
import type { Rule } from './rule.js';

const LINK_WORK = 15;
/** Chances are divided out of products, so none may be 0. */
const LEAST_CHANCE = 1e-50;

/** Items and rows are both vertices of the forest: the support by position, and after it the rows that can bind. */
interface Forest {
  /** Each vertex after its parent. Roots are items. */
  readonly order: readonly number[];
  /** −1 for a root. */
  readonly parent: readonly number[];
  /** The most x that an item has among its rivals. */
  readonly mostRivalry: number;
}

function forestOf(instance: Instance, x: readonly number[], support: readonly number[]): Forest | undefined {
  const positions = new Map(support.map((item, position) => [item, position]));
  const neighbours: number[][] = support.map(() => []);
  const rivalry = support.map(() => 0);
  for (const { items, sizes, capacity } of instance.exact) {
    const isPresent = (entry: number): boolean => sizes[entry] > 0n && positions.has(items[entry]);
    const present = sizes.filter((_, entry) => isPresent(entry)).sort(compareBig);
    if (sumBig(present) <= capacity) continue;
    if (present[0] + present[1] <= capacity) return undefined;
    const members = items.filter((_, entry) => isPresent(entry)).map((item) => positions.get(item) as number);
    const load = sum(members.map((member) => x[support[member]]));
    for (const member of members) {
      neighbours[member].push(neighbours.length);
      rivalry[member] += load - x[support[member]];
    }
    neighbours.push(members);
  }
  const order: number[] = [];
  const parent = new Array<number>(neighbours.length);
  for (const root of support.keys()) {
    if (parent[root] !== undefined) continue;
    parent[root] = -1;
    for (let next = order.push(root) - 1; next < order.length; next++) {
      for (const child of neighbours[order[next]]) {
        if (child === parent[order[next]]) continue;
        if (parent[child] !== undefined) return undefined;
        parent[child] = order[next];
        order.push(child);
      }
    }
  }
  return { order, parent, mostRivalry: maximum(rivalry) };
}

class ForestSystem implements TimeSystem {
  readonly balance: number[];
  readonly curves: readonly Curve[];
  readonly panelWork: number;
  readonly rate: number;
  /** By link, named by its lower vertex: the chance that the link's item would have filled its row, as the panel starts. */
  readonly state: Float64Array;
  /** By vertex and node: the chance that it is not blocked from below; what it tells its parent; and that not from above. */
  private readonly below: Float64Array;
  private readonly upward: Float64Array;
  private readonly above: Float64Array;
  private hasReadKept = false;
  private readonly rates = new Float64Array(NODES);
  private readonly values = new Float64Array(NODES);

  constructor(
    rule: Rule,
    private readonly x: readonly number[],
    private readonly support: readonly number[],
    private readonly forest: Forest,
  ) {
    const { length } = forest.order;
    this.balance = x.map(() => 0);
    this.curves = support.map((item) => (time) => {
      const chance = this.hasReadKept ? undefined : rule.commonChance(item, time);
      this.hasReadKept = chance === undefined;
      return chance ?? 0;
    });
    this.panelWork = LINK_WORK * length;
    this.rate = forest.mostRivalry;
    this.state = new Float64Array(length);
    [this.below, this.upward, this.above] = [0, 0, 0].map(() => new Float64Array(length * NODES));
  }

  isVoid(): boolean {
    return this.hasReadKept;
  }

  cross(_: number, width: number, chances: Float64Array, free?: Float64Array): void {
    const { below, upward, above, rates, values, x, support } = this;
    const { order, parent } = this.forest;
    // From the chance in `values` that a vertex is unblocked but for one link, to the chance that it does not block that link.
    const send = (sender: number, link: number): void => {
      if (sender >= support.length) return;
      for (let node = 0; node < NODES; node++)
        rates[node] = x[support[sender]] * chances[sender * NODES + node] * values[node];
      this.state[link] = integrate(this.state[link], width, rates, 0, values);
      for (let node = 0; node < NODES; node++) values[node] = Math.max(LEAST_CHANCE, 1 - values[node]);
    };
    below.fill(1);
    above.fill(1);
    for (const vertex of order.toReversed()) {
      if (parent[vertex] < 0) continue;
      for (let node = 0; node < NODES; node++) values[node] = below[vertex * NODES + node];
      send(vertex, vertex);
      upward.set(values, vertex * NODES);
      for (let node = 0; node < NODES; node++) below[parent[vertex] * NODES + node] *= values[node];
    }
    for (const vertex of order) {
      const [at, from] = [vertex * NODES, parent[vertex] * NODES];
      if (parent[vertex] >= 0) {
        for (let node = 0; node < NODES; node++)
          values[node] = (above[from + node] * below[from + node]) / upward[at + node];
        send(parent[vertex], vertex);
        above.set(values, at);
      }
      if (vertex >= support.length) continue;
      for (let node = 0; node < NODES; node++) rates[node] = chances[at + node] * above[at + node] * below[at + node];
      for (let node = 0; free && node < NODES; node++)
        free[support[vertex] * NODES + node] = above[at + node] * below[at + node];
      this.balance[support[vertex]] += width * combine(WEIGHTS, rates);
    }
  }
}

/** For items that are active independently and arrive alone. Undefined where the recursion does not apply. */
export function forestSystem(rule: Rule, instance: Instance, x: readonly number[]): TimeSystem | undefined {
  if (instance.outline || instance.vertexOrder || instance.batches?.some(({ length }) => length > 1)) return undefined;
  const support = itemsWhere(instance.n, (item) => x[item] > 0);
  const forest = forestOf(instance, x, support);
  return forest && support.every((item) => rule.commonChance(item, 0.5) !== undefined)
    ? new ForestSystem(rule, x, support, forest)
    : undefined;
}
