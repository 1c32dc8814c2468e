import { maximum, range } from '../../../core/math/arrays.js';
import type { Rational } from '../../../core/math/rational.js';
import { unitRow } from '../../instances/exact-rows.js';
import type { ExactRow, Hypergraph, Instance } from '../../instances/model.js';
import { hasUnitSizes, labelOf } from '../../instances/model.js';
import { attributesOf, PackingSystem, positiveRows } from '../../instances/packing-system.js';

export class HypergraphView extends PackingSystem implements Hypergraph {
  override readonly family = 'hypergraph';
  readonly edges = this.columns.map(({ rows }) => rows.slice());
  readonly vertexCount = this.rows.length;

  override rowLabel(row: number): string {
    return labelOf('vertex', this.names.rows, row);
  }
}

/** The rows of a hypergraph whose edges list distinct vertices. */
export function vertexRows(edges: readonly (readonly number[])[], atLeast = 0): ExactRow[] {
  const vertexCount = maximum(
    edges.map((edge) => maximum(edge, -1) + 1),
    atLeast,
  );
  const incident = range(vertexCount).map((): number[] => []);
  edges.forEach((edge, item) => {
    for (const vertex of edge) incident[vertex].push(item);
  });
  return incident.map(unitRow);
}

export const hypergraph = (edges: readonly (readonly number[])[], exactValues?: readonly Rational[]): Hypergraph =>
  new HypergraphView({ n: edges.length, exact: vertexRows(edges), exactValues });

export function asHypergraph(instance: Instance): Hypergraph | undefined {
  if (!hasUnitSizes(instance)) return undefined;
  const exact = positiveRows(instance).map(({ items }) => unitRow(items));
  return new HypergraphView({ n: instance.n, exact, ...attributesOf(instance) });
}
