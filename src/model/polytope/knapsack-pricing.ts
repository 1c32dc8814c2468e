import type { ExactRow } from '../instances/model.js';
import type { Incumbent } from './pricing.js';

interface State {
  readonly size: number;
  readonly weight: bigint;
  readonly scaled: number;
  readonly item: number;
  readonly parent?: State;
  bound: number;
}

function itemsOf(state: State): number[] {
  const items: number[] = [];
  for (let step = state; step.parent; step = step.parent) items.push(step.item);
  return items;
}

/** Two lists ascending in size as one, without the states that a smaller one outweighs. */
function mergeUndominated(left: readonly State[], right: readonly State[]): State[] {
  const merged: State[] = [];
  for (let [i, j] = [0, 0]; i < left.length || j < right.length; ) {
    const state = j === right.length || (i < left.length && left[i].size <= right[j].size) ? left[i++] : right[j++];
    const last = merged.at(-1);
    if (last && state.weight <= last.weight) continue;
    if (last?.size === state.size) merged.pop();
    merged.push(state);
  }
  return merged;
}

/**
 * Nemhauser and Ullmann's list of undominated (size, weight) states, cut by Dantzig's bound. The row's sums must be
 * exact in doubles. Past `mostStates` only the most promising are kept; the result says whether none was lost.
 */
export function searchKnapsack(
  row: ExactRow,
  candidates: readonly number[],
  best: Incumbent,
  mostStates: number,
): boolean {
  const { weights, scaled, allowance } = best;
  const sizeOf = new Map(row.items.map((item, position) => [item, Number(row.sizes[position])]));
  const capacity = Number(row.capacity);
  const order = candidates
    .map((item) => ({ item, size: sizeOf.get(item) ?? 0 }))
    .sort((left, right) => left.size / scaled[left.item] - right.size / scaled[right.item]);
  const [sizeBefore, weightBefore] = [[0], [0n]];
  for (const [position, { item, size }] of order.entries()) {
    sizeBefore.push(sizeBefore[position] + size);
    weightBefore.push(weightBefore[position] + weights[item]);
  }

  let complete = true;
  let states: State[] = [{ size: 0, weight: 0n, scaled: 0, item: -1, bound: 0 }];
  for (let next = 0; next <= order.length && states.length > 0; next++) {
    // From the largest state down, the room grows, so one pointer finds every state's greedy completion.
    let [stop, greedy] = [next, 0];
    for (let index = states.length - 1; index >= 0; index--) {
      const state = states[index];
      const limit = capacity - state.size + sizeBefore[next];
      while (stop < order.length && sizeBefore[stop + 1] <= limit) greedy += scaled[order[stop++].item];
      state.bound = state.scaled + greedy;
      if (best.mayBeBeatenBy(state.bound)) {
        const weight = state.weight + weightBefore[stop] - weightBefore[next];
        if (weight > best.weight)
          best.accept([...itemsOf(state), ...order.slice(next, stop).map(({ item }) => item)], weight);
      }
      if (stop < order.length)
        state.bound += (scaled[order[stop].item] * (limit - sizeBefore[stop])) / order[stop].size;
    }
    if (next === order.length) break;
    allowance.spend(8 * states.length + stop - next);
    if (allowance.exhausted) return false;
    states = states.filter(({ bound }) => best.mayBeBeatenBy(bound));
    if (states.length > mostStates) {
      complete = false;
      states = states
        .sort((left, right) => right.bound - left.bound)
        .slice(0, mostStates / 2)
        .sort((left, right) => left.size - right.size);
    }
    const { item, size } = order[next];
    const extended = states
      .filter((state) => state.size + size <= capacity)
      .map(
        (parent): State => ({
          size: parent.size + size,
          weight: parent.weight + weights[item],
          scaled: parent.scaled + scaled[item],
          item,
          parent,
          bound: 0,
        }),
      );
    states = mergeUndominated(states, extended);
  }
  return complete;
}
