// The decision process of lean/Proof/Table.lean: what arrives, in whole numbers.

import type { Row } from './constraints.js';
import { literal } from './syntax.js';

export interface Item {
  readonly id: number;
  readonly weight: bigint;
  readonly value: bigint;
  /** By row. */
  readonly size: readonly bigint[];
  /** The vertices that must have come before it does, as bits. */
  readonly waits: bigint;
}

/** An item, batch or vertex that arrives, with every item that may come with it. */
export interface Group {
  readonly id: number;
  readonly items: readonly number[];
}

export interface Process {
  readonly isRandom: boolean;
  readonly byVertex: boolean;
  /** An item is active with chance `weight / denominator`. */
  readonly denominator: bigint;
  readonly rows: readonly Row[];
  readonly items: readonly Item[];
  /** In their order of arrival. */
  readonly groups: readonly Group[];
}

export const bitOf = (place: number): bigint => 1n << BigInt(place);
export const bitsOf = (places: readonly number[]): bigint => places.reduce((bits, place) => bits | bitOf(place), 0n);

export const waiting = ({ groups }: Process, todo: bigint): Group[] => groups.filter(({ id }) => todo & bitOf(id));

const LINK_BITS = 16;

/** Where a node keeps the links of a group: first that for no active item, and then one for each item. */
export function slotOf({ isRandom, groups }: Process, group: Group, item?: number): number {
  // In a fixed order a node has links for only one group.
  const before = isRandom ? groups.slice(0, groups.indexOf(group)) : [];
  const taken = before.reduce((count, { items }) => count + 1 + items.length, 0);
  return LINK_BITS * (taken + (item === undefined ? 0 : 1 + group.items.indexOf(item)));
}

export function processText(name: string, process: Process): string {
  const { isRandom, denominator, items, groups } = process;
  const groupText = (group: Group): string => {
    const members = group.items.map((id) => {
      const { weight, value, waits, size } = items[id];
      const numbers = [id, slotOf(process, group, id), weight, value].map(literal).join(' ');
      return `.mk ${numbers} [${size.map(literal).join(', ')}] ${literal(waits)}`;
    });
    return `.mk ${literal(group.id)} ${literal(slotOf(process, group))} [${members.join(', ')}]`;
  };
  return [
    ...groups.map((group) => `noncomputable def ${name}.group${group.id} : Group := ${groupText(group)}`),
    `noncomputable def ${name}.process : Process := .mk ${isRandom} ${literal(denominator)} [${groups.map(({ id }) => `${name}.group${id}`).join(', ')}]`,
  ].join('\n');
}
