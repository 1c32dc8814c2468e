import { quote } from '../../core/errors.js';
import { checkLimit } from '../../model/families/input/limits.js';
import { isCount, type Line, LineError } from '../../model/families/input/lines.js';
import { needMemory } from '../../model/families/input/memory.js';
import { isNumeral } from '../../model/families/input/numbers.js';
import type { Reader } from '../../model/families/input/source.js';
import { NETWORKX_BANNER } from '../comments.js';
import { SPACES_ADVICE } from '../foreign.js';
import { tokenCount } from '../layout.js';
import { replaced } from '../text.js';
import { cellLines } from './cells.js';
import { graphFrom, withoutMirrors } from './edges.js';

const VERTEX_AND_COLON = /^[ \t]*([^\s:]+) ?:(?=\s|$)/gm;

export const hasAdjacencyMarks = (text: string, original: string): boolean =>
  NETWORKX_BANNER.test(original) || /^\s*(\w+ ?:( [\w ,]*)?\n\s*){2}\w+ ?:[\w\s,:]*$/.test(text.slice(0, 2000));

const headsOf = (lines: readonly Line[]): Set<string> => new Set(lines.map(({ tokens }) => tokens[0]));

/** Whether each line begins with a vertex of its own, and these are all the vertices or count up from the first. */
export function couldListNeighbours(lines: readonly Line[]): boolean {
  if (lines.length < 2 || lines.every(({ tokens }) => tokens.length === 2)) return false;
  const first = Number(lines[0].tokens[0]);
  if (first <= 1 && lines.every(({ tokens }, place) => isCount(tokens[0]) && Number(tokens[0]) === first + place))
    return true;
  needMemory(50 * lines.length);
  const heads = headsOf(lines);
  return heads.size === lines.length && lines.every(({ tokens }) => tokens.every((name) => heads.has(name)));
}

/** A vertex a line, then its neighbours. An edge may stand on the lines of one or of both its ends. */
export const readAdjacencyList: Reader = (text, notes, _, original) => {
  const isFromNetworkx = NETWORKX_BANNER.test(original);
  const lines = isFromNetworkx
    ? cellLines(text, text.includes('\t') ? '\t' : undefined)
    : cellLines(replaced(text, VERTEX_AND_COLON, text.includes(',') ? '$1,' : '$1'));
  needMemory(150 * tokenCount(lines));
  const heads = headsOf(lines);
  const seen = new Set<string>();
  for (const { number, tokens } of lines) {
    // networkx gives every vertex one line, so a name without one is a piece of a longer name.
    const stray = tokens.find((name) => !heads.has(name) && (isFromNetworkx || (isNumeral(name) && !isCount(name))));
    if (stray !== undefined)
      throw new LineError(
        number,
        `${quote(stray)} has no line of its own, so it may be a weight or part of a name; ${SPACES_ADVICE}`,
      );
    if (isFromNetworkx && seen.size === seen.add(tokens[0]).size)
      throw new LineError(number, `${quote(tokens[0])} begins a second line; ${SPACES_ADVICE}`);
  }
  checkLimit('items', Math.ceil((tokenCount(lines) - lines.length) / 2));
  const listed = lines.flatMap(({ tokens: [vertex, ...others] }) => others.map((other) => ({ ends: [vertex, other] })));
  const edges = withoutMirrors(listed);
  if (edges.length < listed.length) notes.push('an edge that stands on the lines of both its ends is one edge');
  return graphFrom(edges, notes);
};
