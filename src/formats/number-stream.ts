import { InputError } from '../core/errors.js';
import { range } from '../core/math/arrays.js';
import type { Rational } from '../core/math/rational.js';
import { count, type Line, LineError, onLine } from '../model/families/input/lines.js';
import { needMemory } from '../model/families/input/memory.js';
import { amount } from '../model/families/input/numbers.js';
import { tokenCount } from './layout.js';

/** Numbers that wrap freely over lines, read in order. An error names the line. */
export class NumberStream {
  position = 0;
  private readonly tokens: string[];
  private readonly lineOf: number[];

  constructor(lines: readonly Line[]) {
    needMemory(40 * tokenCount(lines));
    this.tokens = lines.flatMap(({ tokens }) => tokens);
    this.lineOf = lines.flatMap(({ number, tokens }) => tokens.map(() => number));
  }

  get left(): number {
    return this.tokens.length - this.position;
  }

  /** Whether the last number taken ended its line. */
  get atLineStart(): boolean {
    return this.lineOf[this.position] !== this.lineOf[this.position - 1];
  }

  /** Passes over numbers, and fails before any memory is spent on a count that the file does not back. */
  skip(length: number, what: string): void {
    if (length > this.left) throw new LineError(this.lineOf.at(-1) ?? 1, `the file ends before ${what}`);
    this.position += length;
  }

  take<T>(what: string, read: (what: string, token: string) => T): T {
    this.skip(1, what);
    return onLine(this.lineOf[this.position - 1], () => read(what, this.tokens[this.position - 1]));
  }

  /** A whole number, which `check` may refuse. */
  count(what: string, check?: (value: number) => void): number {
    return this.take(what, (_, token) => {
      const value = count(what, token);
      check?.(value);
      return value;
    });
  }

  amounts(what: string, length: number): Rational[] {
    if (length > this.left) this.skip(length, `its last ${what}`);
    return range(length).map(() => this.take(what, amount));
  }

  expectEnd(promised: string): void {
    if (this.left === 0) return;
    this.take('', () => {
      throw new InputError(`numbers go on after the ${promised} that the file promises`);
    });
  }
}
