import type { PlotOptions } from '@observablehq/plot';
import { decimal } from '../../evidence/sentences.js';
import type { InstanceFile } from '../../families/instance-file.js';
import type { Problem } from '../../instances/problem.js';
import { range } from '../../math/arrays.js';
import { fromText, toNumber } from '../../math/rational.js';

export const MOST_LABELLED = 14;

export interface Drawing {
  readonly file: InstanceFile;
  readonly problem: Problem;
  /** The items that the violation is about. */
  readonly focus: ReadonlySet<number>;
}

export const short = (text: string): string => (text.length <= 9 ? text : `≈${decimal(toNumber(fromText(text)), 4)}`);

export const onCircle = (share: number, radius: number): { x: number; y: number } => ({
  x: radius * Math.sin(2 * Math.PI * share),
  y: radius * Math.cos(2 * Math.PI * share),
});

/** The layout of a table with a column an item, numbered along the top. */
export const itemColumns = (n: number, isLabelled: boolean): PlotOptions => ({
  marginTop: 40,
  marginBottom: 4,
  padding: isLabelled ? 0.06 : 0,
  x: {
    axis: 'top',
    label: 'item',
    labelAnchor: 'center',
    domain: range(n),
    round: false,
    ticks: range(n).filter((item) => isLabelled || item % Math.ceil(n / 8) === 0),
  },
});
