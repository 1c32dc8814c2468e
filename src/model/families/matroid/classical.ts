// The matroids on which schemes are classically tight, or go wrong. Item 0 is the one that is worst off.

import { range, repeat } from '../../../core/math/arrays.js';
import type { MatroidDefinition, MatroidKind } from '../../instances/model.js';
import { graphic } from './kinds/graphic.js';
import type { DefinitionOf } from './kinds/kind.js';
import { numbered } from './kinds/labels.js';
import { laminar } from './kinds/laminar.js';
import { linear } from './kinds/linear.js';
import { transversal } from './kinds/transversal.js';
import { uniform } from './kinds/uniform.js';

type Graphic = DefinitionOf<'graphic'>;

export const slotName = (slot: number): string => (slot < 26 ? String.fromCharCode(97 + slot) : `s${slot}`);

/** A cycle of `length` sides, in which n edges are dealt out over the sides. */
const thickCycle = (length: number, n: number): Graphic =>
  graphic(range(n).map((edge) => [edge % length, (edge + 1) % length]));

export const completeGraph = (vertices: number): Graphic =>
  graphic(range(vertices).flatMap((one) => range(vertices - one - 1).map((gap) => [one, one + gap + 1])));

export const wheel = (spokes: number): Graphic =>
  graphic([
    ...range(spokes).map((spoke) => [0, spoke + 1]),
    ...range(spokes).map((spoke) => [spoke + 1, ((spoke + 1) % spokes) + 1]),
  ]);

/** An edge, and paths of two edges between its ends. Any one path spans it. */
export const hat = (paths: number): Graphic =>
  graphic([[0, 1], ...range(2 * paths).map((edge) => [edge % 2, 2 + Math.floor(edge / 2)])]);

/** A graph by its incidence vectors modulo 2. */
export function binary({ edges }: Graphic): MatroidDefinition {
  const { lists, labels } = numbered(edges);
  // The last vertex's coordinate is the sum of the others.
  const coordinates = range(labels.length - 1);
  return linear(
    2,
    lists.map(([one, other]) => coordinates.map((vertex) => Number(vertex === one) ^ Number(vertex === other))),
  );
}

/** Every vector of 0s and 1s but 0. In three dimensions it is the Fano matroid modulo 2, and the non-Fano modulo 3. */
export const cube = (prime: number, dimension: number): MatroidDefinition =>
  linear(
    prime,
    range(2 ** dimension - 1).map((point) => range(dimension).map((bit) => ((point + 1) >> bit) & 1)),
  );

/** A rim of slots, with an item on each slot and one between each two neighbours. */
export const whirl = (spokes: number): MatroidDefinition =>
  transversal(
    range(spokes)
      .flatMap((spoke) => [[spoke, (spoke + 1) % spokes], [spoke]])
      .map((slots) => slots.map(slotName)),
  );

/** Item 0 is in every set, and each set has `step` more items and 1 more capacity than the last. */
export const chain = (depth: number, step: number): MatroidDefinition =>
  laminar(
    1 + depth * step,
    range(depth).map((level) => ({ items: range(1 + (level + 1) * step), capacity: level + 1 })),
  );

/** The same matroid as `chain`, by slots. */
export const staircase = (depth: number, step: number): MatroidDefinition =>
  transversal(
    range(1 + depth * step).map((item) =>
      range(depth)
        .slice(0, Math.max(1, Math.ceil(item / step)))
        .map(slotName),
    ),
  );

/** Groups of `size` items that each give one, and a common capacity. */
const truncatedPartition = (groups: number, size: number, capacity: number): MatroidDefinition =>
  laminar(groups * size, [
    { items: range(groups * size), capacity },
    ...range(groups).map((group) => ({ items: range(size).map((place) => group * size + place), capacity: 1 })),
  ]);

/** Up to this many points of a moment curve are distinct, and the rest are their copies. */
const CURVE_PRIME = 11;

/**
 * n alike items of a given rank. That is the uniform matroid where the kind has it at a fair cost, and otherwise
 * parallel copies of a smaller uniform one. In every kind it is uniform at rank 1, and a circuit at rank n − 1.
 */
export function alike(kind: MatroidKind, n: number, rank: number): MatroidDefinition {
  switch (kind) {
    case 'uniform':
      return uniform(n, rank);
    case 'laminar':
      return laminar(n, [{ items: range(n), capacity: rank }]);
    case 'graphic':
      return thickCycle(rank + 1, n);
    case 'transversal':
      return transversal(repeat(n, range(rank).map(slotName)));
    case 'linear':
      if (rank === 1 || rank >= Math.min(n - 1, CURVE_PRIME)) return binary(thickCycle(rank + 1, n));
      return linear(
        CURVE_PRIME,
        range(n).map((item) => range(rank).map((power) => (item % CURVE_PRIME) ** power % CURVE_PRIME)),
      );
  }
}

const GRAPHS = [...[4, 5, 6].map(completeGraph), ...[4, 5, 6].map(wheel), ...[2, 3, 4, 5, 6].map(hat)];
const CHAINS = [2, 3, 4].flatMap((depth) => [2, 3].map((step) => [depth, step] as const));

/** What each kind has of its own, beyond `alike`. */
export const CLASSICAL: Readonly<Record<MatroidKind, readonly MatroidDefinition[]>> = {
  uniform: [uniform(6, 3), uniform(8, 4), uniform(12, 6)],
  laminar: [
    ...CHAINS.map(([depth, step]) => chain(depth, step)),
    ...[2, 3, 4].map((size) => truncatedPartition(3, size, 2)),
    truncatedPartition(4, 2, 3),
  ],
  graphic: GRAPHS,
  transversal: [...[3, 4, 5].map(whirl), ...CHAINS.map(([depth, step]) => staircase(depth, step))],
  linear: [cube(2, 3), cube(3, 3), cube(2, 4), ...[completeGraph(4), wheel(4), hat(2), hat(3), hat(5)].map(binary)],
};
