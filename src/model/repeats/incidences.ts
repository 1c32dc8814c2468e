// An instance as its family shows it, with its x, its values and its batches.

import type { InstanceFile } from '../families/instance-file.js';
import { familyNamed } from '../families/registry.js';
import type { Columns, Entry, Structure } from '../families/shown.js';

export interface ShownItem {
  readonly x: string;
  readonly value?: string;
  readonly entries: readonly Entry[];
}

export interface Incidences extends Omit<Columns, 'columns'> {
  readonly items: readonly ShownItem[];
}

export function incidencesOf(file: InstanceFile): Incidences {
  const { columns, resources, ...rest } = familyNamed(file.family).wording.columns(file);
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

/** What a resource belongs to: in an intersection, one of its constraints. */
export const structureOf = (
  { structure, constraints, resources }: Omit<Incidences, 'items'>,
  resource: number,
): Structure => constraints?.[resources[resource]?.constraint ?? -1] ?? structure;
