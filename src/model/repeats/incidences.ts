// Every family, as it is shown: items, and the resources that each uses.

import { range } from '../../core/math/arrays.js';
import type { InstanceFile } from '../families/instance-file.js';
import { numbered } from '../families/matroid/kinds/labels.js';
import type { Label, MatroidKind } from '../instances/model.js';

export type Structure = 'knapsack' | 'hypergraph' | 'packing' | MatroidKind;

/** A row, a vertex, a slot, a laminar set or a coordinate. */
export interface Resource {
  readonly label: Label;
  readonly capacity?: number;
  /** A batch of two or more items is shown as one more resource. */
  readonly isBatch?: boolean;
}

export interface ShownItem {
  readonly x: string;
  readonly value?: string;
  /** `amount` is a size or a coefficient, and else 1. */
  readonly entries: readonly { readonly resource: number; readonly amount: string }[];
}

export interface Incidences {
  readonly structure: Structure;
  readonly prime?: number;
  readonly items: readonly ShownItem[];
  readonly resources: readonly Resource[];
}

type Columns = Omit<Incidences, 'items'> & { readonly columns: readonly ShownItem['entries'][] };

function byItem(structure: Structure, named: readonly (readonly Label[])[]): Columns {
  const { lists, labels } = numbered(named);
  return {
    structure,
    resources: labels.map((label) => ({ label })),
    columns: lists.map((list) => list.map((resource) => ({ resource, amount: '1' }))),
  };
}

function byRow(
  structure: Structure,
  n: number,
  rows: readonly { items: readonly number[]; sizes?: readonly string[]; capacity?: number }[],
): Columns {
  const columns = range(n).map((): ShownItem['entries'][number][] => []);
  for (const [resource, { items, sizes }] of rows.entries())
    for (const [position, item] of items.entries()) columns[item].push({ resource, amount: sizes?.[position] ?? '1' });
  return { structure, resources: rows.map(({ capacity }, label) => ({ label, capacity })), columns };
}

function columnsOf({ x, sizes, edges, rows, uniform, laminar, graphic, transversal, linear }: InstanceFile): Columns {
  const n = x.length;
  if (sizes) return byRow('knapsack', n, [{ items: range(n), sizes }]);
  if (edges) return byItem('hypergraph', edges);
  if (rows) return byRow('packing', n, rows);
  if (uniform) return byRow('uniform', n, [{ items: range(n), capacity: uniform.rank }]);
  if (graphic) return byItem('graphic', graphic);
  if (transversal) return byItem('transversal', transversal);
  if (!linear) return byRow('laminar', n, laminar ?? []);
  return {
    structure: 'linear',
    prime: linear.prime,
    resources: range(linear.vectors[0]?.length ?? 0).map((label) => ({ label })),
    columns: linear.vectors.map((vector) =>
      vector.flatMap((amount, resource) => (amount === 0 ? [] : [{ resource, amount: String(amount) }])),
    ),
  };
}

export function incidencesOf(file: InstanceFile): Incidences {
  const { columns, resources, ...rest } = columnsOf(file);
  const { batches = [] } = file;
  const inBatch = new Map(
    batches.flatMap((items, place) => items.map((item) => [item, { resource: resources.length + place, amount: '1' }])),
  );
  return {
    ...rest,
    resources: [...resources, ...batches.map((_, label) => ({ label, isBatch: true }))],
    items: columns.map((entries, item) => ({
      x: file.x[item],
      value: file.values?.[item],
      entries: entries.concat(inBatch.get(item) ?? []),
    })),
  };
}
