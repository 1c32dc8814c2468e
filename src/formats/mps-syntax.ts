import { InputError, quote } from '../core/errors.js';
import { ONE, type Rational, ZERO } from '../core/math/rational.js';
import { checkLimit } from '../model/families/input/limits.js';
import { eachLine, needRoomToSplit, onLine } from '../model/families/input/lines.js';
import { isNumeral, numberOf } from '../model/families/input/numbers.js';

type Unlimited = 'infinity' | '-infinity';

export interface MpsRow {
  readonly name: string;
  readonly type: string;
  readonly line: number;
  readonly entries: Map<MpsColumn, { value: Rational; line: number }>;
  /** Undefined until RHS gives it. */
  rhs?: Rational | Unlimited;
  rangeLine?: number;
}

export interface MpsColumn {
  readonly name: string;
  readonly index: number;
  /** Where it first stands, or where its bounds were last set. */
  line: number;
  isInteger: boolean;
  /** Undefined is no bound. */
  lower: Rational | undefined;
  upper: Rational | undefined;
  hasBounds?: boolean;
}

const FIXED_FIELDS = [
  [1, 3],
  [4, 12],
  [14, 22],
  [24, 36],
  [39, 47],
  [49, 61],
];
const SECTIONS = ['NAME', 'OBJSENSE', 'OBJNAME', 'ROWS', 'COLUMNS', 'RHS', 'RANGES', 'BOUNDS', 'ENDATA'];

/** A bound or a right-hand side. Writers spell "no limit" as a word, or as a number such as 1e308. */
function limitOf(what: string, token: string): Rational | Unlimited {
  const isUnlimited = /^[+-]?inf(inity)?$/i.test(token) || Math.abs(Number(token.replace(/d/i, 'e'))) > 1e100;
  if (!isUnlimited) return numberOf(what, token);
  return token[0] === '-' ? '-infinity' : 'infinity';
}

/** An MPS file as it is written, before anything is asked of its model. */
export class MpsModel {
  readonly rows = new Map<string, MpsRow>();
  readonly columns = new Map<string, MpsColumn>();
  /** Of several sets of right-hand sides, ranges or bounds, the first counts. These are the others. */
  readonly ignoredSets = new Set<string>();
  /** From OBJSENSE. */
  sense: 'max' | 'min' | undefined;
  /** PuLP states the sense only in a comment. */
  hasMaximiseComment = false;
  /** The comments that would be entries or bounds without their star. */
  readonly commentedData: number[] = [];
  objectiveName: { readonly name: string; readonly line: number } | undefined;
  private readonly firstSets = new Map<string, string>();
  private section = '';
  private inIntegers = false;
  private nonZeros = 0;

  constructor(text: string) {
    // Only the fixed form can have a space in a name, and only then does it need reading by position.
    const isFixed = hasSpacedName(text);
    for (const [content, line] of eachLine(text)) {
      if (this.section === 'ENDATA') break;
      if (content[0] === '*') this.readComment(content.slice(1).trim(), line);
      else if (content.trim() !== '') onLine(line, () => this.readLine(this.uncommented(content), line, isFixed));
    }
    if (this.section !== 'ENDATA') throw new InputError('the file ends before ENDATA; it may be cut short');
  }

  /** A field that begins with $ starts a comment, unless it stands where a name must, or is a name. */
  private uncommented(text: string): string {
    if (!text.includes('$')) return text;
    const comment = [...text.slice(0, 10_000).matchAll(/\S+/g)].find(
      ([field], place) =>
        field === '$' || (field[0] === '$' && place >= 2 && !this.rows.has(field) && !this.columns.has(field)),
    );
    return text.slice(0, comment?.index);
  }

  private readComment(text: string, line: number): void {
    this.hasMaximiseComment ||= /^SENSE:\s*Max\w*$/i.test(text);
    const [first, second, third = ''] = text.split(/\s+/, 3);
    const isBound = /^[A-Z]{2}$/.test(first) && this.columns.has(third);
    if (isBound || (this.rows.has(second) && isNumeral(third))) this.commentedData.push(line);
  }

  private readSense(word: string): void {
    const sense = /^(max|min)/i.exec(word)?.[1].toLowerCase() as 'max' | 'min' | undefined;
    if (!sense || (this.sense && sense !== this.sense))
      throw new InputError(`OBJSENSE must be one of MAX and MIN, and here it is ${quote(word)}`);
    this.sense = sense;
  }

  /** Whether a line of this set counts. One that leaves out the name of its set belongs to the first. */
  private isFirstSet(set: string | undefined): boolean {
    if (set !== undefined && !this.firstSets.has(this.section)) this.firstSets.set(this.section, set);
    return set === undefined || set === this.firstSets.get(this.section);
  }

  private readLine(text: string, line: number, isFixed: boolean): void {
    if (text.trim() === '') return;
    needRoomToSplit(text);
    const tokens = text.trim().split(/\s+/);
    const word = tokens[0].toUpperCase();
    const isHeading =
      SECTIONS.includes(word) && (tokens.length === 1 || (this.rows.size === 0 && this.section !== 'ROWS'));
    if (isHeading) this.section = word;
    if (this.section === 'OBJSENSE') for (const token of tokens.slice(Number(isHeading))) this.readSense(token);
    if (this.section === 'OBJNAME' && tokens.length > Number(isHeading))
      this.objectiveName = { name: tokens.slice(Number(isHeading)).join(' '), line };
    if (isHeading || ['OBJSENSE', 'OBJNAME'].includes(this.section)) return;
    if (tokens.length <= 2 && /^(SOS|QUADOBJ|QMATRIX|QCMATRIX|QSECTION|INDICATORS|LAZYCONS)$/.test(word)) {
      throw new InputError(`the section ${word} has no place in a packing problem`);
    }
    const isMarker = /'MARKER'/i.test(text);
    const fields =
      isFixed && !isMarker ? FIXED_FIELDS.map(([from, to]) => text.slice(from, to).trim()).filter(Boolean) : tokens;
    if (this.section === 'ROWS') this.addRow(fields, line);
    else if (this.section === 'BOUNDS') this.addBound(fields, line);
    else if (this.section === 'COLUMNS' && isMarker) this.inIntegers = /INTORG/i.test(text);
    else if (this.section === 'COLUMNS') this.addEntries(fields, line);
    else if (this.section === 'RHS' || this.section === 'RANGES') this.addSides(fields, line);
    else throw new InputError(`expected an MPS section such as ROWS, not ${quote(text.trim())}`);
  }

  private addRow([type, name, ...rest]: readonly string[], line: number): void {
    if (!/^[NLGE]$/i.test(type) || !name || rest.length > 0)
      throw new InputError(`expected N, L, G or E and a row's name, not ${quote([type, name, ...rest].join(' '))}`);
    if (this.rows.has(name)) throw new InputError(`row ${quote(name)} is declared twice`);
    this.rows.set(name, { name, type: type.toUpperCase(), line, entries: new Map() });
    checkLimit('rows', this.rows.size);
  }

  private pairs(fields: readonly string[]): [MpsRow, string][] {
    if (fields.length !== 2 && fields.length !== 4)
      throw new InputError(`expected one or two pairs of a row and a number, not ${quote(fields.join(' '))}`);
    return (fields.length === 2 ? [0] : [0, 2]).map((place) => {
      const row = this.rows.get(fields[place]);
      if (!row) throw new InputError(`row ${quote(fields[place])} is not declared in ROWS`);
      return [row, fields[place + 1]];
    });
  }

  private addEntries([name, ...fields]: readonly string[], line: number): void {
    const column = this.columns.get(name) ?? {
      name,
      index: this.columns.size,
      line,
      isInteger: this.inIntegers,
      lower: ZERO,
      upper: undefined,
    };
    this.columns.set(name, column);
    checkLimit('items', this.columns.size);
    for (const [row, token] of this.pairs(fields)) {
      if (row.entries.has(column))
        throw new InputError(`column ${quote(name)} has a second entry in row ${quote(row.name)}`);
      row.entries.set(column, { value: numberOf(`row ${quote(row.name)}`, token), line });
      checkLimit('nonZeros', ++this.nonZeros);
    }
  }

  private addSides(fields: readonly string[], line: number): void {
    const pairs = this.pairs(fields.slice(fields.length % 2));
    const set = fields.length % 2 === 1 ? fields[0] : undefined;
    if (!this.isFirstSet(set)) {
      this.ignoredSets.add(`${this.section} ${quote(set)}`);
      return;
    }
    for (const [row, token] of pairs) {
      const side = limitOf(`row ${quote(row.name)}`, token);
      if (this.section === 'RANGES') row.rangeLine = line;
      else if (String(row.rhs ?? side) === String(side)) row.rhs = side;
      else throw new InputError(`row ${quote(row.name)} has two right-hand sides, ${row.rhs} and ${side}`);
    }
  }

  private addBound([kind, ...fields]: readonly string[], line: number): void {
    const type = kind.toUpperCase();
    const hasValue = ['UP', 'UI', 'LO', 'LI', 'FX'].includes(type);
    if (!hasValue && !['BV', 'FR', 'MI', 'PL'].includes(type))
      throw new InputError(`a bound of type ${quote(kind)} has no place in a packing problem`);
    // The name of the set of bounds may be left out.
    const isNamed = fields.length > (hasValue ? 2 : 1);
    const [set, name] = isNamed ? fields : [undefined, fields[0] ?? ''];
    const column = this.columns.get(name);
    if (!column) throw new InputError(`column ${quote(name)} is not in COLUMNS`);
    const limit = hasValue ? limitOf(`the bound of ${quote(name)}`, fields[fields.length - 1]) : undefined;
    if (limit === (type[0] === 'U' ? '-infinity' : 'infinity'))
      throw new InputError(`the ${type} bound of ${quote(name)} is ${limit}, which no number meets`);
    const value = typeof limit === 'string' ? undefined : limit;
    // Some files give each bound a set of its own. One that only says "0 or 1" is safe to take from any set.
    const saysBinary = !column.hasBounds && (type === 'BV' || (type[0] === 'U' && value?.equals(ONE)));
    if (!this.isFirstSet(set) && !saysBinary) {
      this.ignoredSets.add(`BOUNDS ${quote(set)}`);
      return;
    }
    column.line = line;
    column.hasBounds = true;
    column.isInteger ||= ['BV', 'UI', 'LI'].includes(type);
    if (['UP', 'UI', 'FX', 'FR', 'PL'].includes(type)) column.upper = value;
    if (['LO', 'LI', 'FX', 'FR', 'MI'].includes(type)) column.lower = value;
    if (type === 'BV') [column.lower, column.upper] = [ZERO, ONE];
  }
}

/** Whether a row or a column has a space within the eight places that the fixed form gives its name. */
function hasSpacedName(text: string): boolean {
  const isRow = (line: string): boolean => /^ ([NLGE] | [NLGE]) \S.{0,7}$/i.test(line.trimEnd());
  const isEntry = (line: string): boolean => /^ {4}\S.{7} {2}\S.{7} {2} *[-+.\d]/.test(line);
  for (const [line] of eachLine(text))
    if ((isRow(line) || isEntry(line)) && /\S +[^\s$]/.test(line.slice(4, 12))) return true;
  return false;
}
