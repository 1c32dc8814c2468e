import { tokenLines } from '../../model/families/input/lines.js';
import type { Reader } from '../../model/families/input/source.js';
import { edgesOf, graphFrom } from './edges.js';

const BANNER = /^\s*%[ \t]*(sym|asym|bip)\b[ \t]*(\w*)[^\n]*(?:\n\s*%[ \t]*(\d+)[ \t]+\d+[ \t]+\d+)?/;

export const hasKonectBanner = (text: string): boolean =>
  /^(\w*(weighted|signed|positive)|dynamic|)$/.test(BANNER.exec(text)?.[2] ?? '?');

/** KONECT: `% sym`, `asym` or `bip`, perhaps `% edges vertices vertices`, then lines `u v [weight [time]]`. */
export const readKonect: Reader = (text, notes, _, original) => {
  const [, kind, , promised] = BANNER.exec(original) ?? [];
  const lines = tokenLines(text);
  if (promised !== undefined && Number(promised) !== lines.length)
    notes.push(`the header counts ${promised} edges, but ${lines.length} follow it; the file may be cut short`);
  if (kind === 'asym') notes.push('directions are ignored');
  return graphFrom(edgesOf(lines, notes), notes, kind === 'bip');
};
