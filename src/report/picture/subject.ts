import { itemsText } from '../../core/notation/plain.js';
import type { ItemClass, Pattern } from '../../model/repeats/pattern.js';
import type { Ink } from './picture.js';

/** What a picture is drawn of. */
export interface Subject {
  readonly pattern: Pattern;
  /** The items that a statement is about. */
  readonly focus: ReadonlySet<number>;
}

export const isRepeated = ({ items, twins }: ItemClass): boolean => items.length > twins;

export const inkOf = ({ focus }: Subject, entry: ItemClass): Ink =>
  entry.items.some((item) => focus.has(item)) ? 'alarm' : isRepeated(entry) ? 'repeated' : 'strong';

/** At most three numbers wide, so it only says where the class begins. */
export function numbersOf({ items }: ItemClass): string {
  const words = itemsText(items);
  return items.length <= 2 ? words : `${items[0]}, ...`;
}

export function clipped(name: string, length: number): string {
  const letters = [...name.replace(/[\p{Cc}\uFFFE\uFFFF]/gu, ' ')];
  return letters.length > length ? `${letters.slice(0, length - 1).join('')}…` : letters.join('');
}
