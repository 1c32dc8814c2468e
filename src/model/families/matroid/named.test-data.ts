// Well-known matroids, for tests.

import { range } from '../../../core/math/arrays.js';
import { slotName } from './classical.js';
import { graphic } from './kinds/graphic.js';
import { linear } from './kinds/linear.js';
import { transversal } from './kinds/transversal.js';

export const completeGraph = (vertices) =>
  graphic(range(vertices).flatMap((one) => range(vertices - one - 1).map((gap) => [one, one + gap + 1])));

export const wheel = (spokes) =>
  graphic([
    ...range(spokes).map((spoke) => [0, spoke + 1]),
    ...range(spokes).map((spoke) => [spoke + 1, ((spoke + 1) % spokes) + 1]),
  ]);

/** An edge, and paths of two edges between its ends. Any one path spans it. */
export const hat = (paths) =>
  graphic([[0, 1], ...range(2 * paths).map((edge) => [edge % 2, 2 + Math.floor(edge / 2)])]);

/** Every vector of 0s and 1s but 0. In three dimensions it is the Fano matroid modulo 2, and the non-Fano modulo 3. */
export const cube = (prime, dimension) =>
  linear(
    prime,
    range(2 ** dimension - 1).map((point) => range(dimension).map((bit) => ((point + 1) >> bit) & 1)),
  );

/** A rim of slots, with an item on each slot and one between each two neighbours. */
export const whirl = (spokes) =>
  transversal(
    range(spokes)
      .flatMap((spoke) => [[spoke, (spoke + 1) % spokes], [spoke]])
      .map((slots) => slots.map(slotName)),
  );
