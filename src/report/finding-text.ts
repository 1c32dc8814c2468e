import type { Verdict } from '../checks/verdict.js';
import type { Figure } from '../core/math/figure.js';
import type { Interval } from '../core/math/interval.js';
import { toText } from '../core/math/rational.js';
import { decimal } from '../core/notation/digits.js';
import { PLAIN } from '../core/notation/plain.js';
import { type Counterexample, headlineOf, shownInstance } from '../evidence/counterexample.js';
import { setText } from '../model/families/common/wording.js';
import type { InstanceFile } from '../model/families/instance-file.js';
import type { Obstacle } from '../schemes/plugin/obstacle.js';
import { block, type Field } from './block.js';
import { instanceText } from './instance-text.js';
import { strategySteps } from './strategy-text.js';
import { colors, MARKS, PAINT, plain, shellWord } from './terminal.js';

/** One number when the interval is narrower than the digits shown; else both ends, rounded outward. */
export function intervalText({ lower, upper }: Interval, places = 6): string {
  if (upper - lower < 10 ** -(places + 1)) return decimal((lower + upper) / 2, places);
  const scale = 10 ** places;
  return `[${Math.floor(lower * scale) / scale}, ${Math.ceil(upper * scale) / scale}]`;
}

export const replayCommand = (file: string): string => `npx crs-check replay ${shellWord(file)}`;

export const verdictBlock = (verdict: Verdict, headline: string, fields: readonly Field[]): string =>
  block(`${MARKS[verdict]} ${headline}`, (line) => colors.bold(PAINT[verdict](line)), fields);

export const instanceField = (label: string, instance?: InstanceFile | null): Field => [
  label,
  instance && instanceText(instance, '').split('\n').map(plain).join('\n'),
];

/** A failure, as a referee's note. */
export function findingText(
  counterexample: Counterexample,
  file?: string | null,
  { before = [], after = [] }: { before?: readonly Field[]; after?: readonly Field[] } = {},
): string {
  const { subject, sentence } = counterexample;
  const instance = shownInstance(counterexample);
  return verdictBlock('refuted', `${plain(subject)} ${plain(headlineOf(counterexample))}`, [
    ...before,
    instanceField('witness', instance),
    [instance ? '' : 'witness', plain(sentence)],
    ['strategy', strategySteps(counterexample, PLAIN).map(plain).join('\n')],
    ...after,
    ['replay', file && plain(replayCommand(file)), 'command'],
  ]);
}

export const obstacleText = (subject: string, { message, instance, active }: Obstacle): string =>
  verdictBlock('undecided', `${plain(subject)} gets no verdict`, [
    ['reason', plain(message)],
    instanceField('instance', instance),
    ['', active && `on the active set ${setText(active)}`],
  ]);

/** A fraction with its decimal, the decimal alone if the fraction is long, or an interval. */
export function figureText(figure: Figure): string {
  const fraction = figure.exact && toText(figure.exact);
  if (!fraction) return intervalText(figure, 9);
  if (fraction.length > 60)
    return `${decimal(figure.lower, 12)} (exact; --json has all ${fraction.length} characters of the fraction)`;
  return fraction.includes('/') ? `${fraction} = ${decimal(figure.lower, 9)}` : fraction;
}
