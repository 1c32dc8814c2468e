// The states of an online policy, and what can happen in each. A batch arrives; at most one of its items is active; the
// policy takes that item or passes. A lone item is a batch of one. Batches are independent, so a state needs only the
// sets that still fit, and a batch of which nothing fits is left out, since its arrival changes nothing.

import { range } from '../../core/math/arrays.js';
import type { Instance } from '../../model/instances/model.js';
import { graphOf } from '../../model/instances/model.js';
import { NOTHING_FITS, SetDiagram, TooManyStates } from './set-diagram.js';

export type BoundArrival = 'known' | 'random';

/** How the items come: in batches, or as the edges from each vertex to those before it, the vertices at random. */
export type Arrivals =
  | { readonly arrival: BoundArrival; readonly batches: readonly (readonly number[])[] }
  | { readonly arrival: 'random-vertices' };

/**
 * A state's arrivals are equally likely, and lie from `firstArrival[state]` up to the next state's. An arrival's offers
 * lie likewise. State 0 is the end, the last state is the start, and every move leads to a lower state.
 */
export interface ArrivalGraph {
  readonly firstArrival: Int32Array;
  /** By arrival: the next state if nothing is taken. */
  readonly passed: Int32Array;
  readonly firstOffer: Int32Array;
  /** By offer: its item, and the next state if that is taken. */
  readonly item: Int32Array;
  readonly taken: Int32Array;
  /** The work of building it. */
  readonly work: number;
}

/** Items by their turns, and the vertices that have come once they have. */
interface Batch {
  readonly turns: readonly number[];
  readonly arrived: number;
}

type NextBatches = (family: number, arrived: number) => Batch[];

const MOST_VERTICES = 24;
const STATE_WORK = 60;

function nextOfBatches(sets: SetDiagram, batches: readonly (readonly number[])[], isKnown: boolean): NextBatches {
  const batchAt: Batch[] = [];
  for (const { length } of batches) {
    const batch = { turns: range(length).map((place) => batchAt.length + place), arrived: 0 };
    for (const turn of batch.turns) batchAt[turn] = batch;
  }
  if (isKnown) return (family) => [batchAt[sets.first[family]]];
  return (family) => [...new Set(sets.fitting(family).map((turn) => batchAt[turn]))];
}

function nextOfVertices(sets: SetDiagram, { columns, rows }: Instance): NextBatches {
  if (rows.length > MOST_VERTICES) throw new TooManyStates();
  const ends = columns.map((column) => column.rows.reduce((bits, vertex) => bits | (1 << vertex), 0));
  return (family, arrived) => {
    const edges = sets.fitting(family);
    const open = edges.reduce((bits, edge) => bits | ends[edge], 0);
    return range(rows.length)
      .filter((vertex) => open & ~arrived & (1 << vertex))
      .map((vertex) => {
        const now = (arrived & open) | (1 << vertex);
        return { turns: edges.filter((edge) => (ends[edge] & ~now) === 0), arrived: now };
      });
  };
}

/** Throws `TooManyStates` past `mostStates`. */
export function arrivalGraph(instance: Instance, schedule: Arrivals, mostStates: number): ArrivalGraph {
  // Any of the batches may have come with nothing active.
  if (schedule.arrival === 'random' && 2 ** schedule.batches.length > mostStates) throw new TooManyStates();
  const order = 'batches' in schedule ? schedule.batches.flat() : range(instance.n);
  const sets = new SetDiagram(instance, order, mostStates);
  const next =
    'batches' in schedule
      ? nextOfBatches(sets, schedule.batches, schedule.arrival === 'known')
      : nextOfVertices(sets, graphOf(instance));
  const [firstArrival, firstOffer] = [[0, 0], [0]];
  const [passed, item, taken]: number[][] = [[], [], []];
  const states = new Map<number, number>();
  const vertexSets = 'batches' in schedule ? 1 : 2 ** graphOf(instance).rows.length;
  const stateAfter = (family: number, { turns, arrived }: Batch): number =>
    stateOf(
      turns.reduce((rest, turn) => sets.after(rest, turn, false), family),
      arrived,
    );

  function stateOf(family: number, arrived: number): number {
    if (family === NOTHING_FITS) return 0;
    const key = family * vertexSets + arrived;
    const known = states.get(key);
    if (known !== undefined) return known;
    const arrivals = next(family, arrived).map((batch) => ({
      ifPassed: stateAfter(family, batch),
      offers: batch.turns
        .filter((turn) => sets.fits(family, turn))
        .map((turn) => [order[turn], stateAfter(sets.after(family, turn, true), batch)]),
    }));
    for (const { ifPassed, offers } of arrivals) {
      passed.push(ifPassed);
      for (const [offered, ifTaken] of offers) {
        item.push(offered);
        taken.push(ifTaken);
      }
      firstOffer.push(item.length);
    }
    firstArrival.push(passed.length);
    if (states.size >= mostStates) throw new TooManyStates();
    return states.set(key, states.size + 1).size;
  }

  stateOf(sets.root, 0);
  return {
    firstArrival: Int32Array.from(firstArrival),
    passed: Int32Array.from(passed),
    firstOffer: Int32Array.from(firstOffer),
    item: Int32Array.from(item),
    taken: Int32Array.from(taken),
    work: STATE_WORK * (sets.visited + passed.length),
  };
}
