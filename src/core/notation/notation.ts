// A statement is built once from data, by a function that takes a notation. Our own words go in as they are, in ASCII.
// Numbers, formulas and anybody else's text go through the notation, so nothing needs to edit the result.

/** The parts of a formula. They mean something only inside `Notation.math`. */
export interface Symbols {
  /** A number as JavaScript prints it: `0.25`, `1e-9`. */
  number(value: number | string): string;
  /** An exact number as a file has it: `3`, `1/4`. */
  fraction(text: string): string;
  /** Numbers of items or vertices, with long runs cut short. */
  items(items: readonly number[]): string;
  /** Members between commas, of which any may be `ELLIPSIS`. */
  list(members: readonly string[]): string;
  braces(content: string): string;
  subscript(letter: string, index: number | string): string;
  /** The unit vector of a coordinate. */
  unit(coordinate: string): string;
  /** Words inside a formula. */
  words(words: string): string;
  readonly atMost: string;
  readonly times: string;
  readonly minus: string;
}

interface Basis {
  /** Text that is not ours, such as an error's message. */
  text(text: string): string;
  /** The name of a scheme or a claim. */
  name(name: string): string;
  /** A parameter with its value: `c = 0.25`. */
  setting(name: string, value: number): string;
  math(formula: string): string;
  readonly symbols: Symbols;
  /** A fact in words or, for a paper, as a clause in LaTeX around a displayed formula. */
  fact(forms: { readonly words: string; readonly latex: () => string }): string;
}

/** Each method returns a piece of a sentence. */
export interface Notation extends Basis {
  number(value: number | string): string;
  fraction(text: string): string;
  /** A sampled value, with the bound that the samples prove. */
  estimate(value: string, bound: string): string;
  /** `2, 0, 1` */
  items(items: readonly number[]): string;
  /** `{0, 2}` */
  set(items: readonly number[]): string;
}

export function defineNotation(basis: Basis): Notation {
  const { math, symbols } = basis;
  return {
    ...basis,
    number: (value) => math(symbols.number(value)),
    fraction: (text) => math(symbols.fraction(text)),
    estimate: (value, bound) => `about ${value}, ${bound}`,
    items: (items) => math(symbols.items(items)),
    set: (items) => math(symbols.braces(symbols.items(items))),
  };
}

/** A clause that begins with a word of ours. */
export const asSentence = (clause: string): string => `${clause.charAt(0).toUpperCase()}${clause.slice(1)}.`;

export const ELLIPSIS = '...';
export const LEAST_RUN = 6;

/** The numbers, with each long run of equal steps as its first two, `ELLIPSIS` and its last. */
export function withRuns(numbers: readonly number[]): string[] {
  const words: string[] = [];
  for (let first = 0; first < numbers.length; first++) {
    let last = first + 1;
    while (numbers[last + 1] - numbers[last] === numbers[first + 1] - numbers[first]) last++;
    words.push(String(numbers[first]));
    if (last - first + 1 < LEAST_RUN) continue;
    words.push(String(numbers[first + 1]), ELLIPSIS, String(numbers[last]));
    first = last;
  }
  return words;
}
