import { quote } from '../core/errors.js';
import { needMemory } from '../model/families/input/memory.js';

const folded = (name: string): string =>
  name
    .normalize('NFKC')
    .trim()
    .toLowerCase()
    .replace(/\.0*$|^0+(?=\d+$)/, '');

/** A note on names that differ only in case, width, spaces around them, a final stop, a trailing `.0` or leading zeros. */
export function nearNames(names: readonly string[] = []): string[] {
  if (!names.some((name) => /[^a-z\d _-]|^[ 0].| $/.test(name))) return [];
  const firsts = new Map<string, string>();
  const pairs: string[] = [];
  for (const name of names) {
    needMemory(200);
    const first = firsts.get(folded(name));
    if (first === undefined) firsts.set(folded(name), name);
    else if (first !== name && pairs.push(`${quote(first)} and ${quote(name)}`) > 3) break;
  }
  const listed = `${pairs.slice(0, 3).join(', ')}${pairs.length > 3 ? ', ...' : ''}`;
  return pairs.length === 0
    ? []
    : [`names that differ only in case, spaces, a final stop or zeros are kept apart: ${listed}`];
}
