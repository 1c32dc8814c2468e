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

/** Item 0 is in every set, and each set has `step` more items and 1 more capacity than the last. */
const chain = (depth: number, step: number): MatroidDefinition =>
  laminar(
    1 + depth * step,
    range(depth).map((level) => ({ items: range(1 + (level + 1) * step), capacity: level + 1 })),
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

/** A rule loses a little at each level of a nest, and the sweep's matroids are too small to have many levels. */
const NESTS = [
  ...[2, 3, 4].flatMap((depth) => [2, 3].map((step) => chain(depth, step))),
  ...[2, 3, 4].map((size) => truncatedPartition(3, size, 2)),
  truncatedPartition(4, 2, 3),
];

/** What a kind has of its own, beyond `alike`. */
export const nestsOf = (kind: MatroidKind): readonly MatroidDefinition[] => (kind === 'laminar' ? NESTS : []);
