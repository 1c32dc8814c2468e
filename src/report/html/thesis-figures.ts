// The figures of the thesis, recomputed.

import * as Plot from '@observablehq/plot';
import { range } from '../../core/math/arrays.js';
import { gammaP } from '../../core/math/distributions.js';
import { F, G } from '../../measure/bounds/limit-functions.js';
import { INK } from '../picture/picture.js';
import { svgOf } from './plot.js';

const SMALL = { width: 420, height: 300, marginLeft: 48, marginRight: 64, marginBottom: 36, marginTop: 28, grid: true };
const steps = (from: number, to: number): number[] => range(81).map((step) => from + ((to - from) * step) / 80);

/** Figure 1(a): G(k, n, λ) falls with n toward F(k, λ), and with λ. */
export function figureOfG(k = 2): string {
  const curves = [
    ...[k + 1, 2 * k + 1, 5 * k].map((n) => ({ label: `G, n = ${n}`, at: (lambda: number) => G(k, n, lambda) })),
    { label: 'F', at: (lambda: number) => F(k, lambda) },
  ];
  const points = curves.flatMap(({ label, at }) =>
    steps(0, k + 1).map((lambda) => ({ label, lambda, value: at(lambda) })),
  );
  const stroke = ({ label }: { label: string }): string => (label === 'F' ? INK.alarm : INK.strong);
  return svgOf({
    ...SMALL,
    x: { label: 'λ' },
    y: { label: `G(${k}, n, λ) and F(${k}, λ)` },
    color: { type: 'identity' },
    marks: [
      Plot.line(points, { x: 'lambda', y: 'value', z: 'label', stroke }),
      Plot.text(
        points,
        Plot.selectLast({
          x: 'lambda',
          y: 'value',
          z: 'label',
          text: 'label',
          textAnchor: 'start',
          dx: 4,
          fill: stroke,
        }),
      ),
    ],
  });
}

const risingCurve = (label: string, at: (k: number) => number): string =>
  svgOf({
    ...SMALL,
    marginRight: 20,
    x: { label: 'k' },
    y: { label },
    marks: [
      Plot.line(steps(1, 20), { x: (k) => k, y: (k) => at(k), stroke: INK.strong }),
      Plot.dot(range(20), { x: (index) => index + 1, y: (index) => at(index + 1), fill: INK.strong }),
    ],
  });

/** Figure 1(b). */
export const figureOfF = (): string => risingCurve('F(k, k + 1)', (k) => F(k, k + 1));

/** Figure 2: the part of F(k, k + 1) whose rise would prove inequalities (5) and (6). */
export const figureOfRisingPart = (): string =>
  risingCurve('k/(k + 1) + Γ(k + 1, k + 1)/Γ(k + 2)', (k) => (k + 1 - gammaP(k + 1, k + 1)) / (k + 1));
