import { ascending } from '../../../../core/math/arrays.js';
import type { Label } from '../../../instances/model.js';
import { remembered } from './remembered.js';

type Lists = readonly (readonly Label[])[];

/** The same lists with their labels numbered from 0, in the order of first use. */
export const numbered = remembered(
  (lists: Lists): { readonly lists: readonly number[][]; readonly labels: Label[] } => {
    const labels = [...new Set(lists.flat())];
    const numbers = new Map(labels.map((label, number) => [label, number]));
    return { lists: lists.map((list) => list.map((label) => numbers.get(label) as number)), labels };
  },
);

/** Items with the same labels get the same key. */
export const keysOf = (lists: Lists): string[] => numbered(lists).lists.map((list) => list.toSorted(ascending).join());
