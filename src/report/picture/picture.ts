// A picture as plain shapes, which svg.ts and tikz.ts write out. Lengths are in pixels, and y runs downward.

import { fromText, toNumber } from '../../core/math/rational.js';

export const INK = {
  plain: '#7f9cbf',
  strong: '#1f5fa8',
  repeated: '#2a8a6b',
  alarm: '#c0392b',
  faint: '#d9dee5',
  text: '#1c2430',
};
export type Ink = keyof typeof INK;

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Box {
  readonly from: Point;
  readonly to: Point;
}

export interface Text {
  readonly kind: 'text';
  readonly at: Point;
  /** What is between two `$` is a formula, which may hold `_{…}`. With `isName` it is a user's text, and all literal. */
  readonly text: string;
  readonly isName?: boolean;
  readonly anchor?: 'start' | 'middle' | 'end';
  readonly ink?: Ink;
  /** It hides the line that it stands on. */
  readonly isOpaque?: boolean;
}

export type Dashes = 'dashed' | 'dotted';

export type Shape =
  | Text
  /** Straight through two points, or a cubic curve of four. */
  | { readonly kind: 'line'; readonly points: readonly Point[]; readonly ink: Ink; readonly dashes?: Dashes }
  /** Filled to this opacity or, without one, a dashed outline. */
  | ({ readonly kind: 'box'; readonly ink: Ink; readonly opacity?: number } & Box)
  | { readonly kind: 'circle'; readonly at: Point; readonly radius: number };

export const LINE_HEIGHT = 15;
const LETTER_WIDTH = 7;
/** What one column of a two-column paper has room for: 240 by 510 points. */
export const [COLUMN_WIDTH, COLUMN_HEIGHT] = [320, 680];

export const widthOf = (text: string): number => LETTER_WIDTH * [...text.replace(/[$_{}]/g, '')].length;

export const around = ({ x, y }: Point, across: number, down = across): Box => ({
  from: { x: x - across, y: y - down },
  to: { x: x + across, y: y + down },
});

export const pointOn = ([a, b, c, d]: readonly Point[], t: number): Point => {
  const at = (axis: 'x' | 'y'): number =>
    c
      ? (1 - t) ** 3 * a[axis] + 3 * t * (1 - t) * ((1 - t) * b[axis] + t * c[axis]) + t ** 3 * d[axis]
      : (1 - t) * a[axis] + t * b[axis];
  return { x: at('x'), y: at('y') };
};

export function hull(points: readonly Point[], padding = 0): Box {
  const end = (pick: (left: number, right: number) => number, shift: number): Point => ({
    x: points.reduce((best, { x }) => pick(best, x), points[0]?.x ?? 0) + shift,
    y: points.reduce((best, { y }) => pick(best, y), points[0]?.y ?? 0) + shift,
  });
  return { from: end(Math.min, -padding), to: end(Math.max, padding) };
}

export function boxOf(shape: Shape): Box {
  if (shape.kind === 'box') return shape;
  if (shape.kind === 'circle') return around(shape.at, shape.radius);
  if (shape.kind === 'line') return hull([0, 0.25, 0.5, 0.75, 1].map((t) => pointOn(shape.points, t)));
  const half = widthOf(shape.text) / 2;
  const shift = { start: half, middle: 0, end: -half }[shape.anchor ?? 'middle'];
  return around({ x: shape.at.x + shift, y: shape.at.y }, half, LINE_HEIGHT / 2);
}

export const boundsOf = (shapes: readonly Shape[], padding = 0): Box =>
  hull(
    shapes.map(boxOf).flatMap(({ from, to }) => [from, to]),
    padding,
  );

export function fitsColumn(shapes: readonly Shape[]): boolean {
  const { from, to } = boundsOf(shapes);
  return Math.round(to.x - from.x) <= COLUMN_WIDTH && to.y - from.y <= COLUMN_HEIGHT;
}

/** The words in lines of at most this width. */
export function wrapped(words: readonly string[], width: number): string[] {
  const lines: string[] = [];
  for (const word of words) {
    const joined = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && widthOf(joined) <= width) lines[lines.length - 1] = joined;
    else lines.push(word);
  }
  return lines;
}

const MOST_EXACT_LENGTH = 9;

/** A short fraction as it is, and else a decimal with enough digits to tell it from 1. */
function shortened(text: string): { digits: string; isExact: boolean } {
  if (text.length <= MOST_EXACT_LENGTH) return { digits: text, isExact: true };
  const value = toNumber(fromText(text));
  const rounded = (digits: number): number => Number(value.toPrecision(digits));
  const shown = rounded([4, 6, 9].find((digits) => rounded(digits) !== 1) ?? 4);
  return { digits: String(shown), isExact: shown === value && shown !== 1 };
}

/** `1/2`, or `≈0.1234`. */
export function short(text: string): string {
  const { digits, isExact } = shortened(text);
  return isExact ? digits : `≈${digits}`;
}

/** `x = 1/2`, or `x ≈ 0.1234`. */
export function equation(symbol: string, text: string): string {
  const { digits, isExact } = shortened(text);
  return `${symbol} ${isExact ? '=' : '≈'} ${digits}`;
}

export const tenths = (length: number): number => Math.round(10 * length) / 10;
