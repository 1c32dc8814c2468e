import { z } from 'zod';
import { at, InputError, quote } from '../../../core/errors.js';
import { repeat } from '../../../core/math/arrays.js';
import { parseShape } from '../../../core/shape.js';
import type { Instance } from '../../instances/model.js';
import { attributesOf, PackingSystem } from '../../instances/packing-system.js';
import { wholeNumber } from '../input/json-text.js';

const capacity = wholeNumber.refine(
  (count) => count >= 1 && Number.isSafeInteger(count),
  'expected a whole number of edges, at least 1',
);

const parsed = <Shape extends z.ZodType>(shape: Shape, capacities: unknown): z.output<Shape> =>
  (parseShape(z.object({ capacities: shape }), { capacities }) as { capacities: z.output<Shape> }).capacities;

function byVertex({ rows, names }: Instance, given: unknown): number[] {
  if (Array.isArray(given)) {
    if (given.length === rows.length) return parsed(z.array(capacity), given);
    throw new InputError(
      `capacities has ${given.length} entries for ${rows.length} vertices; give one a vertex, or an object such as { "0": 2 }`,
    );
  }
  if (typeof given !== 'object' || given === null) return repeat(rows.length, parsed(capacity, given));
  const numbers = new Map(rows.map((_, vertex) => [names.rows?.[vertex] ?? String(vertex), vertex]));
  const capacities = repeat(rows.length, 1);
  for (const [name, count] of Object.entries(given)) {
    const vertex = numbers.get(name);
    if (vertex === undefined) throw new InputError(`capacities names ${quote(name)}, which is no vertex`);
    capacities[vertex] = at(`capacities[${quote(name)}]`, () => parseShape(capacity, count));
  }
  return capacities;
}

/** A vertex of capacity b holds b edges. That is a packing whose sizes are 1/b, unless every b is 1. */
export function withCapacities(hypergraph: Instance, given: unknown): Instance {
  if (given === undefined) return hypergraph;
  const capacities = byVertex(hypergraph, given);
  if (capacities.every((count) => count === 1)) return hypergraph;
  const exact = hypergraph.exact.map((row, vertex) => ({ ...row, capacity: BigInt(capacities[vertex]) }));
  return new PackingSystem({ n: hypergraph.n, exact, ...attributesOf(hypergraph) });
}
