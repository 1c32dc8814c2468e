import { repeat } from '../../core/math/arrays.js';
import { batchesInOrder } from '../instances/batches.js';
import { type Batches, graphOf, type Instance } from '../instances/model.js';
import { lastEnd } from '../law/random-vertices.js';

/** A fixed order of arrival. An item that is in no batch is a batch of one. */
export interface FixedOrder {
  readonly batches: Batches;
  /** By item. The batches, or the vertices, are evenly spaced in time. */
  readonly times: readonly number[];
  /** By edge, where vertices arrive: the vertex that brings it. */
  readonly vertices: readonly (number | undefined)[];
}

export const timeOfTurn = (turn: number, turns: number): number => (turn + 1) / (turns + 1);

/** Some batches in this order, as the first of so many turns. */
export function scheduleFor(n: number, batches: Batches, turns = batches.length): FixedOrder {
  const times = repeat(n, 1);
  for (const [turn, items] of batches.entries()) for (const item of items) times[item] = timeOfTurn(turn, turns);
  return { batches, times, vertices: [] };
}

/** The instance's own order, or else its numbering. */
export function scheduleOf(instance: Instance): FixedOrder {
  const { n, vertexOrder } = instance;
  const batches = batchesInOrder(instance);
  if (!vertexOrder) return scheduleFor(n, batches);
  const vertexTimes = repeat(vertexOrder.length, 0);
  for (const [turn, vertex] of vertexOrder.entries()) vertexTimes[vertex] = timeOfTurn(turn, vertexOrder.length);
  const vertices = graphOf(instance).columns.map(({ rows }) => lastEnd(rows, vertexTimes));
  const beforeAll = timeOfTurn(0, vertexOrder.length) / 2;
  return {
    batches,
    times: vertices.map((vertex) => (vertex === undefined ? beforeAll : vertexTimes[vertex])),
    vertices,
  };
}

/** The batches that can bring an item, with just those items. */
export const supportedBatches = ({ batches }: FixedOrder, x: readonly number[]): number[][] =>
  batches.map((items) => items.filter((item) => x[item] > 0)).filter(({ length }) => length > 0);
