import { InputError, quote } from '../../core/errors.js';
import { checkLimit } from '../../model/families/input/limits.js';
import { eachLine, onLine, tokenLines } from '../../model/families/input/lines.js';
import { needMemory } from '../../model/families/input/memory.js';
import type { Reader } from '../../model/families/input/source.js';
import { chosenInstance } from '../layout.js';
import { type Edge, graphFrom } from './edges.js';

const BANNER = '>>graph6<<';

/** Each character holds six bits, as its code less 63. */
const bitsAt = (code: string, place: number): number => code.charCodeAt(place) - 63;

/** The number of vertices takes one character, or three after a tilde. The upper triangle of the matrix follows. */
function shapeOf(line: string): { n: number; triangle: string; isWhole: boolean } {
  const code = line.startsWith(BANNER) ? line.slice(BANNER.length) : line;
  const isLong = code[0] === '~';
  const n = isLong ? (bitsAt(code, 1) << 12) + (bitsAt(code, 2) << 6) + bitsAt(code, 3) : bitsAt(code, 0);
  const triangle = code.slice(isLong ? 4 : 1);
  return { n, triangle, isWhole: !/[^?-~]/.test(code) && triangle.length === Math.ceil((n * (n - 1)) / 12) };
}

export function isGraph6(text: string): boolean {
  if (text.trimStart().startsWith(BANNER)) return true;
  for (const [line] of eachLine(text)) if (line.trim() !== '' && !shapeOf(line.trim()).isWhole) return false;
  return text.trim() !== '';
}

function edgesIn(line: string): Edge[] {
  const { n, triangle, isWhole } = shapeOf(line);
  if (!isWhole) throw new InputError(`${quote(line)} is not a graph in graph6: its length or a character is wrong`);
  const edges: Edge[] = [];
  for (let [to, bit] = [1, 0]; to < n; to++) {
    needMemory(150 * to);
    for (let from = 0; from < to; from++, bit++)
      if (bitsAt(triangle, Math.floor(bit / 6)) & (32 >> (bit % 6))) edges.push({ ends: [String(from), String(to)] });
    checkLimit('items', edges.length);
  }
  return edges;
}

/** McKay's graph6: a graph a line. */
export const readGraph6: Reader = (text, notes, { index }) => {
  const lines = tokenLines(text, (content) => (content === BANNER ? [] : [content]));
  const { number, tokens } = chosenInstance(lines, index, notes);
  return graphFrom(
    onLine(number, () => edgesIn(tokens[0])),
    notes,
  );
};
