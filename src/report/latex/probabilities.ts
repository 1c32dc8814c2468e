// Probabilities and their bounds in LaTeX.

import type { InstanceFile } from '../../model/families/instance-file.js';

export const number = (value: number, digits = 6): string =>
  String(Number(value.toPrecision(digits))).replace(/e\+?(-?\d+)$/, ' \\cdot 10^{$1}');

/** Rounded away from the value, so that a bound stays one. */
export function outward(value: number, side: 'lower' | 'upper', digits: number): string {
  const scale = 10 ** (digits - 1 - Math.floor(Math.log10(value || 1)));
  return number((side === 'upper' ? Math.ceil : Math.floor)(value * scale) / scale, digits);
}

export function notationOf({ law, batches, vertexOrder }: InstanceFile): string {
  const independent = 'holds each item $j$ independently with probability $x_j$';
  const batched = 'holds at most one item of each batch, item $j$ with probability $x_j$, independently for each batch';
  return `where $R(x)$ ${law ? 'is that active set' : batches || vertexOrder ? batched : independent}, and $\\pi_x$ is the scheme`;
}

export const balanceOf = (item: number | string): string => `\\Pr[${item} \\in \\pi_x(R(x)) \\mid ${item} \\in R(x)]`;
export const display = (formula: string): string => `\n\\[ ${formula} \\]\n`;
