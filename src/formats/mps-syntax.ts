import { at, InputError, quote } from '../errors.js';
import { checkLimit } from '../families/input/limits.js';
import { onLine } from '../families/input/lines.js';
import { ONE, parseRational, type Rational, ZERO } from '../math/rational.js';

export interface MpsRow {
  readonly name: string;
  readonly type: string;
  readonly line: number;
  readonly entries: Map<MpsColumn, { value: Rational; line: number }>;
  rhs: Rational;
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
  /** The set that its bounds come from; undefined if BOUNDS does not mention it. */
  boundSet?: string;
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
const number = (what: string, token: string | undefined): Rational =>
  at(what, () => parseRational((token ?? '').replace(/d/i, 'e')));

/** An MPS file as it is written, before anything is asked of its model. */
export class MpsModel {
  readonly rows = new Map<string, MpsRow>();
  readonly columns = new Map<string, MpsColumn>();
  /** Of several sets of right-hand sides, ranges or bounds, the first counts. These are the others. */
  readonly ignoredSets = new Set<string>();
  maximises = false;
  objectiveName: { readonly name: string; readonly line: number } | undefined;
  private readonly firstSets = new Map<string, string>();
  private section = '';
  private inIntegers = false;
  private nonZeros = 0;

  constructor(text: string) {
    const lines = text.split('\n');
    // Only the fixed form can have a space in a name, and only then does it need reading by position.
    const isFixed = hasSpacedName(lines);
    for (const [index, line] of lines.entries()) {
      if (this.section !== 'ENDATA') onLine(index + 1, () => this.readLine(this.uncommented(line), index + 1, isFixed));
    }
    if (this.section !== 'ENDATA') throw new InputError('the file ends before ENDATA; it may be cut short');
  }

  /** A field that begins with $ starts a comment, unless it stands where a name must, or is a name. */
  private uncommented(text: string): string {
    if (!text.includes('$')) return text;
    const comment = [...text.matchAll(/\S+/g)].find(
      ([field], place) =>
        field === '$' || (field[0] === '$' && place >= 2 && !this.rows.has(field) && !this.columns.has(field)),
    );
    return text.slice(0, comment?.index);
  }

  private readLine(text: string, line: number, isFixed: boolean): void {
    if (/^\*\s*SENSE:\s*Max/i.test(text)) this.maximises = true;
    if (text.trim() === '' || text.startsWith('*')) return;
    const tokens = text.trim().split(/\s+/);
    const word = tokens[0].toUpperCase();
    const isHeading =
      SECTIONS.includes(word) && (tokens.length === 1 || (this.rows.size === 0 && this.section !== 'ROWS'));
    if (isHeading) this.section = word;
    if (this.section === 'OBJSENSE') this.maximises ||= tokens.some((token) => /^MAX/i.test(token));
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
    this.rows.set(name, { name, type: type.toUpperCase(), line, entries: new Map(), rhs: ZERO });
    checkLimit('rows', this.rows.size);
  }

  private pairs(fields: readonly string[]): [MpsRow, Rational][] {
    if (fields.length !== 2 && fields.length !== 4)
      throw new InputError(`expected one or two pairs of a row and a number, not ${quote(fields.join(' '))}`);
    return (fields.length === 2 ? [0] : [0, 2]).map((place) => {
      const row = this.rows.get(fields[place]);
      if (!row) throw new InputError(`row ${quote(fields[place])} is not declared in ROWS`);
      return [row, number(`row ${quote(row.name)}`, fields[place + 1])];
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
    for (const [row, value] of this.pairs(fields)) {
      if (row.entries.has(column))
        throw new InputError(`column ${quote(name)} has a second entry in row ${quote(row.name)}`);
      row.entries.set(column, { value, line });
      checkLimit('nonZeros', ++this.nonZeros);
    }
  }

  private addSides(fields: readonly string[], line: number): void {
    const pairs = this.pairs(fields.slice(fields.length % 2));
    // A line that leaves out the name of its set belongs to the first.
    const set = fields.length % 2 === 1 ? fields[0] : undefined;
    if (set !== undefined && !this.firstSets.has(this.section)) this.firstSets.set(this.section, set);
    if (set !== undefined && set !== this.firstSets.get(this.section)) {
      this.ignoredSets.add(`${this.section} ${quote(set)}`);
      return;
    }
    for (const [row, value] of pairs) {
      if (this.section === 'RHS') row.rhs = value;
      else row.rangeLine = line;
    }
  }

  private addBound([kind, ...fields]: readonly string[], line: number): void {
    const type = kind.toUpperCase();
    const hasValue = ['UP', 'UI', 'LO', 'LI', 'FX'].includes(type);
    if (!hasValue && !['BV', 'FR', 'MI', 'PL'].includes(type))
      throw new InputError(`a bound of type ${quote(kind)} has no place in a packing problem`);
    // The name of the set of bounds may be left out.
    const [set, name] = fields.length > (hasValue ? 2 : 1) ? fields : ['', ...fields];
    const column = this.columns.get(name);
    if (!column) throw new InputError(`column ${quote(name)} is not in COLUMNS`);
    const value = hasValue ? number(`the bound of ${quote(name)}`, fields.at(-1)) : undefined;
    column.boundSet ??= set;
    if (set !== column.boundSet) {
      this.ignoredSets.add(`BOUNDS ${quote(set)}`);
      return;
    }
    column.line = line;
    column.isInteger ||= ['BV', 'UI', 'LI'].includes(type);
    if (['UP', 'UI', 'FX', 'FR', 'PL'].includes(type)) column.upper = value;
    if (['LO', 'LI', 'FX', 'FR', 'MI'].includes(type)) column.lower = value;
    if (type === 'BV') [column.lower, column.upper] = [ZERO, ONE];
  }
}

/** Whether a row or a column has a space within the eight places that the fixed form gives its name. */
function hasSpacedName(lines: readonly string[]): boolean {
  const isRow = (line: string): boolean => /^ ([NLGE] | [NLGE]) \S.{0,7}$/i.test(line.trimEnd());
  const isEntry = (line: string): boolean => /^ {4}\S.{7} {2}\S.{7} {2} *[-+.\d]/.test(line);
  return lines.some((line) => (isRow(line) || isEntry(line)) && /\S +[^\s$]/.test(line.slice(4, 12)));
}
