import type { Figure } from '../core/math/figure.js';
import type { Interval } from '../core/math/interval.js';
import { toText } from '../core/math/rational.js';
import { decimal } from '../core/notation/digits.js';
import { PLAIN } from '../core/notation/plain.js';
import { type Counterexample, headlineOf, shownInstance } from '../evidence/counterexample.js';
import { setText } from '../model/families/common/wording.js';
import type { Obstacle } from '../schemes/plugin/obstacle.js';
import { instanceText } from './instance-text.js';
import { strategySteps } from './strategy-text.js';
import { colors, counted, lines, marked, plain, shellWord } from './terminal.js';

export { instanceText };

/** One number when the interval is narrower than the digits shown; else both ends, rounded outward. */
export function intervalText({ lower, upper }: Interval, places = 6): string {
  if (upper - lower < 10 ** -(places + 1)) return decimal((lower + upper) / 2, places);
  const scale = 10 ** places;
  return `[${Math.floor(lower * scale) / scale}, ${Math.ceil(upper * scale) / scale}]`;
}

export const replayCommand = (file: string): string => `crs-check replay ${shellWord(file)}`;

/** A failure, as a referee's note. */
export function findingText(counterexample: Counterexample, file?: string | null, shrunkFrom?: number): string {
  const { subject, sentence } = counterexample;
  const instance = shownInstance(counterexample);
  const history = [
    shrunkFrom !== undefined && shrunkFrom > (instance?.x.length ?? 0) && `shrunk from ${counted(shrunkFrom, 'item')}`,
    file && `saved as ${plain(file)}`,
  ]
    .filter(Boolean)
    .join(' · ');
  return lines(
    marked('refuted', colors.bold(`${plain(subject)} ${plain(headlineOf(counterexample))}`)),
    instance && `  ${instanceText(instance)}`,
    `  ${plain(sentence)}`,
    ...strategySteps(counterexample, PLAIN).map(
      (step, index) => `  ${index === 0 ? 'adversary: ' : '           '}${plain(step)}`,
    ),
    history && `  ${history}`,
    file && `  replay: ${plain(replayCommand(file))}`,
  );
}

export const obstacleText = (subject: string, { message, instance, active }: Obstacle): string =>
  lines(
    marked('undecided', colors.bold(`${plain(subject)} gets no verdict`)),
    `  ${plain(message)}`,
    instance && `  ${instanceText(instance)}`,
    active && `  on the active set ${setText(active)}`,
  );

/** A fraction with its decimal, the decimal alone if the fraction is long, or an interval. */
export function figureText(figure: Figure): string {
  const fraction = figure.exact && toText(figure.exact);
  if (!fraction) return intervalText(figure, 9);
  if (fraction.length > 60)
    return `${decimal(figure.lower, 12)} (exact; --json has all ${fraction.length} characters of the fraction)`;
  return fraction.includes('/') ? `${fraction} = ${decimal(figure.lower, 9)}` : fraction;
}
