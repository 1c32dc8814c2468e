import { InputError, quote } from '../../core/errors.js';
import { isCount, type Line, LineError, onLine, tokenLines } from '../../model/families/input/lines.js';
import { numberSpeller } from '../../model/families/input/numbers.js';
import type { Reader } from '../../model/families/input/source.js';
import { SPACES_ADVICE } from '../foreign.js';
import { refuseSizes } from '../unused-fields.js';
import { cellsOf, delimiterOf, dictionaryStart } from './cells.js';
import { edgesOf, graphFrom, noteNoValues, valueAttribute } from './edges.js';

/** networkx writes an edge's attributes as a Python dictionary. */
export const hasDictionaries = (text: string): boolean =>
  dictionaryStart(/\S.{0,100000}/.exec(text)?.[0].trim() ?? '') > 0;

const PYTHON_TOKEN = /'(?:[^'\\]|\\.){0,10000}'|"(?:[^"\\]|\\.){0,10000}"|[{}[\](),:]|[^'"{}[\](),:]+|./g;
const unquoted = (literal: string): string => literal.trim().replace(/^u?(['"])(.*)\1$/, '$2');

/** The entries of a Python dictionary, as they are written. Those of a dictionary within it are not its own. */
function entriesOf(dictionary: string): Map<string, string> {
  const literal = dictionary[0] === '"' ? dictionary.slice(1).replaceAll('""', '"') : dictionary;
  const entries = new Map<string, string>();
  let [depth, key, written] = [0, '', ''];
  for (const [token] of literal.matchAll(PYTHON_TOKEN)) {
    if (/^[}\])]$/.test(token)) depth--;
    if (depth === 1 && token === ':') [key, written] = [unquoted(written), ''];
    else if ((depth === 1 && token === ',') || (depth === 0 && token === '}')) {
      if (written.trim() !== '') entries.set(key, written.trim());
      if (depth === 0) return entries;
      written = '';
    } else if (depth > 0) written += token;
    if (/^[{[(]$/.test(token)) depth++;
  }
  throw new InputError(`the attributes ${quote(dictionary)} are not closed`);
}

/** The number in `np.float64(2.5)`, `Decimal('2.5')` or `Fraction(5, 2)`. */
const numberIn = (literal: string): string =>
  unquoted(literal.replace(/^Fraction\((-?\d+), (\d+)\)$/, '$1/$2').replace(/^[\w.]+\(([^,]*)\)$/, '$1'));

/** Whether only the first line lacks a weight, and its words stand nowhere else. */
const looksLikeTitle = ([first, ...others]: readonly Line[]): boolean =>
  others.length > 1 &&
  first.tokens.length === 2 &&
  !first.tokens.every(isCount) &&
  others.every(({ tokens }) => tokens.length > 2 && !first.tokens.some((word) => tokens.includes(word)));

/** Lines `u v weight`, or `u v {'weight': 4}`, as networkx writes them. */
export const readWeightedEdges: Reader = (text, notes, options) => {
  const delimiter = delimiterOf(text);
  const attributes = new Set<string>();
  const lines = tokenLines(text, (content) => {
    const start = dictionaryStart(content);
    if (start < 0) return cellsOf(content, delimiter);
    const ends = cellsOf(content.slice(0, start), delimiter);
    if (ends.length !== 2)
      throw new InputError(
        `expected two vertices before the attributes, not ${quote(ends.join(' '))}; ${SPACES_ADVICE}`,
      );
    const entries = entriesOf(content.slice(start));
    refuseSizes('', Object.fromEntries(entries), valueAttribute(options));
    for (const name of entries.keys()) attributes.add(name);
    const weight = entries.get(valueAttribute(options));
    return weight === undefined ? ends : [...ends, numberIn(weight)];
  });
  if (!attributes.has(valueAttribute(options))) noteNoValues(attributes, options, notes);
  const long = lines.find(({ tokens }) => tokens.length > 3);
  const other = long && lines.find(({ tokens }) => tokens.length !== long.tokens.length);
  if (other && !options.format) {
    const widths = `this line has ${long.tokens.length} entries, and line ${other.number} has ${other.tokens.length}`;
    throw new LineError(long.number, `${widths}; ${SPACES_ADVICE}; --format weighted-edges takes the first three`);
  }
  if (!options.format && attributes.size === 0 && looksLikeTitle(lines)) {
    const way = 'put # before a title, or give --format weighted-edges to read it as an edge of value 1';
    throw new LineError(
      lines[0].number,
      `${quote(lines[0].tokens.join(' '))} has no weight, unlike the other lines; ${way}`,
    );
  }
  const weights = lines.map(({ tokens }) => tokens[2] ?? '');
  const spell = numberSpeller(weights, delimiter, notes, options.decimal);
  const spelt = (line: Line, place: number): Line => {
    const weight = onLine(line.number, () => spell('weight', weights[place]));
    return weight === weights[place] ? line : { ...line, tokens: line.tokens.with(2, weight) };
  };
  return graphFrom(edgesOf(lines.map(spelt), notes), notes, options.bipartite);
};
