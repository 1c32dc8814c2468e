// Every family, as it is shown: items, and the resources that each uses.

import { range } from '../../core/math/arrays.js';
import type { Family, Label, MatroidKind } from '../instances/model.js';
import { numbered } from './matroid/kinds/labels.js';

export type Structure = Exclude<Family, 'matroid'> | MatroidKind;

/** A row, a vertex, a slot, a laminar set or a coordinate. */
export interface Resource {
  readonly label: Label;
  readonly capacity?: number;
  /** A batch of two or more items is shown as one more resource. */
  readonly isBatch?: boolean;
  /** In an intersection, the constraint that it belongs to. */
  readonly constraint?: number;
}

/** `amount` is a size or a coefficient, and else 1. */
export interface Entry {
  readonly resource: number;
  readonly amount: string;
}

interface Uses {
  readonly resources: readonly Resource[];
  /** By item. */
  readonly columns: readonly (readonly Entry[])[];
}

export interface Columns extends Uses {
  readonly structure: Structure;
  /** What a heading adds to the family's name, such as "uniform of rank 3". */
  readonly detail?: string;
  /** What it is, in LaTeX, after "the". */
  readonly latex: string;
  readonly prime?: number;
  /** Of an intersection. */
  readonly constraints?: readonly Structure[];
}

export function byItem(named: readonly (readonly Label[])[]): Uses {
  const { lists, labels } = numbered(named);
  return {
    resources: labels.map((label) => ({ label })),
    columns: lists.map((list) => list.map((resource) => ({ resource, amount: '1' }))),
  };
}

export function byRow(
  n: number,
  rows: readonly { items: readonly number[]; sizes?: readonly string[]; capacity?: number }[],
): Uses {
  const columns = range(n).map((): Entry[] => []);
  for (const [resource, { items, sizes }] of rows.entries())
    for (const [position, item] of items.entries()) columns[item].push({ resource, amount: sizes?.[position] ?? '1' });
  return { resources: rows.map(({ capacity }, label) => ({ label, capacity })), columns };
}
