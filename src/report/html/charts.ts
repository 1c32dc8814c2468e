import * as Plot from '@observablehq/plot';
import { range } from '../../core/math/arrays.js';
import { type Interval, TOLERANCE } from '../../core/math/interval.js';
import { decimal, digitsFor } from '../../core/notation/digits.js';
import type { Trend } from '../../search/growth/trend.js';
import { INK } from '../picture/picture.js';
import { svgOf } from './plot.js';

export interface BalanceRow extends Interval {
  readonly label: string;
  readonly claim: number;
  readonly isRefuted: boolean;
}

const clipped = (label: string): string => (label.length > 30 ? `${label.slice(0, 29)}…` : label);

const oneRowEach = (rows: readonly { label: string }[]): Plot.PlotOptions => ({
  height: 56 + 26 * rows.length,
  marginLeft: 195,
  marginBottom: 40,
  y: {
    type: 'band',
    label: null,
    domain: range(rows.length),
    tickFormat: (index: number) => clipped(rows[index].label),
  },
  color: { type: 'identity' },
});

const percent = (share: number): string =>
  share === 0 ? 'claim' : `${share < 0 ? '−' : '+'}${Number(Math.abs(100 * share).toPrecision(2))}%`;

/** Each value by its distance from its own claim, on a scale that is logarithmic past 0.001%, so that near ones stand apart. */
export function balanceChart(rows: readonly BalanceRow[], width: number): string {
  const data = rows.map((row, index) => {
    const [from, to] = [row.lower, row.upper].map((value) => Math.min(10, value / row.claim - 1));
    const value = (row.lower + row.upper) / 2;
    const digits = Math.abs(value - row.claim) > TOLERANCE && digitsFor(value, row.claim);
    const text = digits
      ? `${decimal(value, digits)} against ${decimal(row.claim, digits)}`
      : `just its claim, ${decimal(value)}`;
    return { index, from, to, text, middle: (from + to) / 2, color: row.isRefuted ? INK.alarm : INK.strong };
  });
  const isWide = width > 500;
  const domain = [
    Math.min(-0.01, ...data.map(({ from }) => 1.3 * from)),
    Math.max(0.1, ...data.map(({ to }) => 1.3 * to)),
  ];
  const ticks = (isWide ? [-1, -0.01, -1e-4, 0, 1e-4, 0.01, 1] : [-0.01, 0, 0.01]).filter(
    (tick) => tick >= domain[0] && tick <= domain[1],
  );
  return svgOf({
    width,
    ...oneRowEach(rows),
    marginRight: isWide ? 200 : 16,
    x: {
      type: 'symlog',
      constant: 1e-5,
      label: 'distance from the claim',
      labelAnchor: 'center',
      labelArrow: 'none',
      domain,
      ticks,
      tickFormat: percent,
      grid: true,
    },
    marks: [
      Plot.ruleX([0], { stroke: INK.text, strokeWidth: 2 }),
      Plot.ruleY(data, { y: 'index', x1: 'from', x2: 'to', stroke: 'color', strokeWidth: 4, strokeOpacity: 0.5 }),
      Plot.dot(data, { y: 'index', x: 'middle', fill: 'color', r: 5 }),
      Plot.text(isWide ? data : [], { y: 'index', text: 'text', frameAnchor: 'right', textAnchor: 'start', dx: 12 }),
    ],
  });
}

/** The value at each number of repeats, with the limit that it points to and the claim. */
export function trendChart({ points, items, values, limit, claim }: Trend, width: number): string {
  const data = points ?? items.map((repeats, index) => ({ repeats, value: values[index] }));
  const levels = [
    { text: `claim ${decimal(claim, 4)}`, value: claim, color: INK.text, isLimit: false },
    { text: `limit ${decimal(limit, 4)}`, value: limit, color: limit < claim ? INK.alarm : INK.strong, isLimit: true },
  ];
  const top = Math.max(...levels.map(({ value }) => value));
  return svgOf({
    width: Math.min(width, 560),
    height: 280,
    marginLeft: 56,
    marginRight: 92,
    marginTop: 28,
    marginBottom: 40,
    x: {
      type: 'log',
      label: points ? 'repeats' : 'items',
      labelAnchor: 'center',
      labelArrow: 'none',
      ticks: data.map(({ repeats }) => repeats),
      tickFormat: 'd',
      inset: 12,
    },
    y: { label: 'chance to be kept', labelArrow: 'none', grid: true, inset: 12, ticks: 6 },
    color: { type: 'identity' },
    marks: [
      ...levels.flatMap((level, index) => [
        Plot.ruleY([level], {
          y: 'value',
          stroke: 'color',
          strokeWidth: 1.5,
          strokeDasharray: level.isLimit ? '5 4' : undefined,
        }),
        // One label above its line and one below, as the two may be close.
        Plot.text([level], {
          y: 'value',
          text: 'text',
          fill: 'color',
          frameAnchor: 'right',
          textAnchor: 'start',
          dx: 6,
          dy: level.value === top && (index === 0 || top > claim) ? -6 : 6,
        }),
      ]),
      Plot.line(data, { x: 'repeats', y: 'value', stroke: INK.strong }),
      Plot.dot(data, { x: 'repeats', y: 'value', fill: INK.strong, r: 4 }),
    ],
  });
}

/** Each scheme's constant, and the ceiling of its model, with the gap between them. */
export function ceilingChart(rows: readonly { label: string; claim: number; upper: number }[], width: number): string {
  const data = rows.map((row, index) => ({ ...row, index, color: row.claim > row.upper ? INK.alarm : INK.strong }));
  const ends = data.flatMap(({ claim, upper }) => [
    { value: Math.min(claim, upper), isLeft: true },
    { value: Math.max(claim, upper), isLeft: false },
  ]);
  const labels = (isLeft: boolean): Plot.Markish =>
    Plot.text(
      ends.filter((end) => end.isLeft === isLeft),
      {
        y: (_, index) => index,
        x: 'value',
        text: ({ value }) => decimal(value, 4),
        textAnchor: isLeft ? 'end' : 'start',
        dx: isLeft ? -9 : 9,
      },
    );
  return svgOf({
    width,
    ...oneRowEach(rows),
    marginRight: 6,
    x: {
      label: 'guarantee',
      labelAnchor: 'center',
      labelArrow: 'none',
      inset: 56,
      grid: true,
      ticks: width / 200,
      ...(ends.every(({ value }) => value === ends[0].value) && { domain: [0, 1] }),
    },
    marks: [
      Plot.ruleY(data, { y: 'index', x1: 'claim', x2: 'upper', stroke: INK.faint, strokeWidth: 6 }),
      Plot.tickX(data, { y: 'index', x: 'upper', stroke: INK.text, strokeWidth: 3 }),
      Plot.dot(data, { y: 'index', x: 'claim', fill: 'color', r: 5 }),
      labels(true),
      labels(false),
    ],
  });
}

export const coverageChart = (shares: readonly (readonly [string, number])[], width: number): string =>
  svgOf({
    width,
    height: 50 + 19 * shares.length,
    marginLeft: 195,
    marginBottom: 40,
    x: {
      label: 'share of the generated cases',
      labelAnchor: 'center',
      labelArrow: 'none',
      domain: [0, 1],
      tickFormat: '%',
      grid: true,
    },
    y: { label: null, domain: shares.map(([trait]) => trait) },
    marks: [Plot.barX(shares, { y: ([trait]) => trait, x: ([, share]) => share, fill: INK.plain })],
  });
