import { at, InputError, quote } from '../../../core/errors.js';
import { isNegative, parseRational, type Rational, ratio } from '../../../core/math/rational.js';
import { needMemory } from './memory.js';

type Mark = '.' | ',';
const MARK_NAMES = { '.': 'point', ',': 'comma' } as const;
const GROUPED = { '.': /^[+-]?[1-9]\d{0,2}(\.\d{3})+$/, ',': /^[+-]?[1-9]\d{0,2}(,\d{3})+$/ };
const otherMark = (mark: Mark): Mark => (mark === '.' ? ',' : '.');

/** Whether a mark could be grouping thousands: 1,234 could, and 0,234 or 1,25 could not. */
const isGrouped = (cell: string, mark: Mark): boolean => GROUPED[mark].test(cell);
const showsDecimal = (cell: string, mark: Mark): boolean =>
  cell.includes(mark) && !cell.includes(otherMark(mark)) && !isGrouped(cell, mark);

/** Without what a spreadsheet puts around a number, or between its thousands. */
function bare(cell: string): string {
  const plain = cell
    .replace(/[\uFF0B-\uFF19]/g, (fullWidth) => fullWidth.normalize('NFKC'))
    .replace(/^'|^\p{Sc} ?| ?\p{Sc}$/gu, '')
    .replace(/\u2212/g, '-');
  return /^\d{1,3}( \d{3})+([.,]\d+)?$/.test(plain) ? plain.replaceAll(' ', '') : plain;
}
const withPoint = (cell: string): string => cell.replaceAll(',', '.').replace(/^([^/]+?) ?%$/, '$1/100');

const NUMERAL = /^[+-]?(\d+([.,]\d+)*[.,]?|\.\d+)(e[+-]?\d+)?(\/\d+| ?%)?$/i;

/** Whether a token is written as a number. It may still be refused, as too long or as ambiguous. */
export const isNumeral = (token: string): boolean =>
  token.length < 10_000 && (NUMERAL.test(token) || (/[^\w.,+-]/.test(token) && NUMERAL.test(bare(token))));

/** The one parser of a file's numbers: 3, 0.25, 1/4, 25%, $3, Fortran's 1D-3, and 0,25 where the comma must be decimal. */
export function numberOf(what: string, token: string): Rational {
  needMemory(200);
  if (/^\d{1,15}$/.test(token)) return ratio(Number(token));
  if (/^[+-]?[\d.]+d[+-]?\d+$/i.test(token)) return at(what, () => parseRational(token.replace(/d/i, 'e')));
  if (/^[\d.]+$/.test(token) || !isNumeral(token.trim())) return at(what, () => parseRational(token));
  const cell = bare(token.trim());
  if (isGrouped(cell, ',') || /[.,].*[.,]/.test(cell))
    throw new InputError(`${what} ${quote(token)} could be read two ways; write it with a decimal point and no commas`);
  return at(what, () => parseRational(withPoint(cell)));
}

/** A size, a value or a capacity. */
export function amount(what: string, token: string): Rational {
  const value = numberOf(what, token);
  if (isNegative(value)) throw new InputError(`${what} ${quote(token)} is negative, so this is no packing problem`);
  return value;
}

export type Speller = (what: string, cell: string) => string;

function toldSpeller(name: string): Speller {
  if (name !== 'point' && name !== 'comma') throw new InputError(`--decimal is ${quote(name)}; give point or comma`);
  const decimal = name === 'point' ? '.' : ',';
  const grouping = otherMark(decimal);
  return (what, raw) => {
    const cell = bare(raw);
    const [whole, ...decimals] = cell.split(decimal);
    if (cell.includes(grouping) && (!isGrouped(whole, grouping) || decimals.some((part) => part.includes(grouping))))
      throw new InputError(`${what} ${quote(raw)} does not fit --decimal ${name}, where "${grouping}" marks thousands`);
    return withPoint(cell.replaceAll(grouping, ''));
  };
}

/**
 * Rewrites a table's numbers with a decimal point. Unless `--decimal` names the mark, the table as a whole shows it.
 * Where it does not, the mark that is usual beside the delimiter is taken with a note, and the other is refused.
 */
export function numberSpeller(cells: readonly string[], delimiter: string, notes: string[], decimal?: string): Speller {
  if (decimal !== undefined) return toldSpeller(decimal);
  const [hasPoints, hasCommas] = (['.', ','] as const).map((mark) =>
    cells.some((cell) => cell.includes(mark) && showsDecimal(bare(cell), mark)),
  );
  const likely: Mark = !hasPoints && (hasCommas || delimiter === ';') ? ',' : '.';
  let isSettled = hasPoints || hasCommas;
  return (what, raw) => {
    if (!/[.,]/.test(raw)) return raw;
    const cell = bare(raw);
    if (cell.includes(',') && cell.includes('.') && !cell.includes('/')) {
      const mark = cell.lastIndexOf(',') > cell.lastIndexOf('.') ? ',' : '.';
      const plain = withPoint(cell.replaceAll(otherMark(mark), ''));
      throw new InputError(
        `${what} ${quote(raw)} could be read two ways; write ${plain}, or give --decimal ${MARK_NAMES[mark]}`,
      );
    }
    const mark = cell.includes(',') ? ',' : '.';
    // An x is at most 1, so it has no thousands.
    if (what === 'x' || !isGrouped(cell, mark)) return withPoint(cell);
    const thousands = `--decimal ${MARK_NAMES[otherMark(mark)]} reads ${cell.replaceAll(mark, '')}`;
    if (cell.indexOf(mark) < cell.lastIndexOf(mark))
      throw new InputError(`${what} ${quote(raw)} has marks for thousands; ${thousands}`);
    const small = Number(withPoint(cell));
    if (mark !== likely) {
      throw new InputError(
        `${what} ${quote(raw)} could be read two ways; ${thousands}, and --decimal ${MARK_NAMES[mark]} reads ${small}`,
      );
    }
    if (!isSettled) notes.push(`${quote(raw)} is read as ${small}; if its mark is for thousands, ${thousands}`);
    isSettled = true;
    return withPoint(cell);
  };
}
