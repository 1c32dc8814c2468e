// Backward induction in whole numbers, rounded up, written as the table that `Table.check` in lean/Proof/Table.lean reads.

import { MOST_STATES, refuse } from './limits.js';
import type { Method } from './methods.js';
import { bitOf, bitsOf, type Process, processText, slotOf, waiting } from './process.js';
import { literal } from './syntax.js';

interface Node {
  readonly place: number;
  readonly todo: bigint;
  readonly state: string;
  readonly weight: number;
  bound: bigint;
  links: bigint;
}

export interface Table {
  /** That of the first node. */
  readonly bound: bigint;
  readonly states: number;
  /** Defines `NAME.table`, and proves `NAME.checked`. */
  readonly text: string;
}

function nodesOf<State>(process: Process, method: Method<State>, before: number): Node[] {
  const { isRandom, denominator, items, groups } = process;
  const nodes = new Map<string, Node>();
  let states = before;
  const visit = (todo: bigint, state: State): Node => {
    const text = method.text(state);
    const known = nodes.get(`${todo} ${text}`);
    if (known) return known;
    const node = { place: nodes.size, todo, state: text, weight: method.weight(state), bound: 0n, links: 0n };
    nodes.set(`${todo} ${text}`, node);
    states += node.weight;
    if (states > MOST_STATES) refuse(`its table would have more than ${MOST_STATES} states; bound a smaller instance`);
    const follow = (slot: number, { place, bound }: Node): bigint => {
      node.links |= BigInt(place) << BigInt(slot);
      return bound;
    };
    const next = waiting(process, todo).slice(0, isRandom ? undefined : 1);
    let sum = 0n;
    for (const group of next) {
      const later = todo ^ bitOf(group.id);
      const passed = follow(slotOf(process, group), visit(later, method.pass(state, later)));
      sum += denominator * passed;
      for (const item of group.items.map((id) => items[id]).filter(({ waits }) => !(waits & later))) {
        const after = method.take(state, item, later);
        const taken = follow(slotOf(process, group, item.id), visit(after.todo, after.state));
        sum += item.weight * (method.worth(state, item, passed, taken) - passed);
      }
    }
    const divisor = denominator * BigInt(next.length);
    node.bound = next.length === 0 ? method.final(state) : (sum + divisor - 1n) / divisor;
    return node;
  };
  visit(bitsOf(groups.map(({ id }) => id)), method.start);
  return [...nodes.values()];
}

/** The kernel frees its memory after each theorem, so the table is checked in parts of at most this many states. */
const STATES_A_PART = 128;

const weightOf = (nodes: readonly Node[]): number => nodes.reduce((sum, { weight }) => sum + weight, 0);

function halves(nodes: readonly Node[]): [string, Node[], Node[]] {
  const middle = nodes.length >> 1;
  return [literal(nodes[middle].place), nodes.slice(0, middle), nodes.slice(middle)];
}

function treeText(nodes: readonly Node[]): string {
  const [{ todo, bound, links, state }] = nodes;
  if (nodes.length === 1) return `(Table.node ${[todo, bound, links].map(literal).join(' ')} ${state})`;
  const [pivot, left, right] = halves(nodes);
  return `(Table.fork ${pivot} ${treeText(left)} ${treeText(right)})`;
}

/** The states of the file's earlier tables count towards the limit. */
export function tableOf<State>(name: string, process: Process, method: Method<State>, earlierStates = 0): Table {
  const nodes = nodesOf(process, method, earlierStates);
  const parts: string[] = [];
  const split = (some: readonly Node[]): { term: string; proof: string } => {
    if (some.length === 1 || weightOf(some) <= STATES_A_PART) {
      const part = `${name}.part${parts.push(treeText(some)) - 1}`;
      return { term: part, proof: `${part}_checked` };
    }
    const [pivot, ...sides] = halves(some);
    const [left, right] = sides.map(split);
    return {
      term: `(Table.fork ${pivot} ${left.term} ${right.term})`,
      proof: `(Table.all_fork ${left.proof} ${right.proof})`,
    };
  };
  const { term, proof } = split(nodes);
  const type = `Table ${method.stateType}`;
  const check = `(${name}.table.check ${name}.process (${method.term(`${name}.process`)}))`;
  const text = [
    processText(name, process),
    ...parts.map((tree, part) => `noncomputable def ${name}.part${part} : ${type} := ${tree}`),
    `noncomputable def ${name}.table : ${type} := ${term}`,
    ...parts.map(
      (_, part) => `theorem ${name}.part${part}_checked : ${name}.part${part}.all ${check} := by decide +kernel`,
    ),
    `theorem ${name}.checked : ${name}.table.all ${check} := ${proof}`,
  ].join('\n');
  return { bound: nodes[0].bound, states: weightOf(nodes), text };
}
