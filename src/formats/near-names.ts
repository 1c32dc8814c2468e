import { quote } from '../errors.js';
import { needMemory } from '../families/input/memory.js';

const folded = (name: string): string => name.toLowerCase().replace(/\.0*$|^0+(?=\d+$)/, '');

/** A note on names that differ only in case, a final stop, a trailing `.0` or leading zeros. They may well be one name, mistyped. */
export function nearNames(names: readonly string[] = []): string[] {
  if (names.every((name) => folded(name) === name)) return [];
  const firsts = new Map<string, string>();
  const pairs: string[] = [];
  for (const name of names) {
    needMemory(200);
    const first = firsts.get(folded(name));
    if (first === undefined) firsts.set(folded(name), name);
    else if (first !== name && pairs.push(`${quote(first)} and ${quote(name)}`) > 3) break;
  }
  const listed = `${pairs.slice(0, 3).join(', ')}${pairs.length > 3 ? ', ...' : ''}`;
  return pairs.length === 0 ? [] : [`names that differ only in case, a final stop or zeros are kept apart: ${listed}`];
}
