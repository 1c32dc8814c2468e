import { DEFAULT_PROPERTY, definitionOf } from '../checks/registry.js';
import { decimal } from '../core/notation/digits.js';
import type { MaximiseResult } from '../run/commands/maximise/maximise.js';
import type { TuneResult } from '../run/commands/tune.js';
import type { ParameterValues } from '../schemes/plugin/scheme.js';
import { type Field, fieldLines } from './block.js';
import { findingText, instanceField, obstacleText, replayCommand, verdictBlock } from './finding-text.js';
import { trendText } from './lowest-text.js';
import { lowestFields } from './scheme-text.js';
import { counted, lines, marked, paragraphs, plain, shellWord } from './terminal.js';

export function tuneText(result: TuneResult): string {
  const { scheme, parameter, refutedAt, passedAt, undecidedAt, stoppedAt, reason, counterexample, file, obstacle } =
    result;
  const at = (value: number): string => `${plain(parameter)} = ${value}`;
  return paragraphs(
    obstacle && obstacleText(`${scheme} with ${parameter} = ${stoppedAt}`, obstacle),
    counterexample && findingText(counterexample, file),
    lines(
      `${plain(scheme)} ${refutedAt === null ? 'was refuted at no value that was tried' : `is refuted at ${at(refutedAt)}`}`,
      passedAt !== null && `it passed at ${at(passedAt)}, which is not a proof · seed ${result.seed}`,
      ...fieldLines(lowestFields({ weakest: result.weakest, isClaimKnown: false, isRefuted: false })),
      undecidedAt !== null && `it was not refuted at ${at(undecidedAt)}, but has not passed a whole check there`,
      reason !== undefined &&
        marked(
          'undecided',
          `undecided${stoppedAt === undefined ? '' : `, at ${at(stoppedAt)}`}: ${plain(reason)} · seed ${result.seed}`,
        ),
    ),
  );
}

const settingsText = (values: ParameterValues): string =>
  Object.entries(values)
    .map((entry) => `--set ${plain(shellWord(entry.join('=')))}`)
    .join(' ');

/** The instances of the pool that bind. With several parameters there may be more than the lowest pattern. */
const bindingFields = ({ hardest, property = DEFAULT_PROPERTY }: MaximiseResult): Field[] =>
  hardest.flatMap(({ instance, item, value, noise }) => [
    [
      'hardest',
      `${definitionOf(property).scoreInWords(item)} ${noise > 0 ? `about ${decimal(value, 3)}` : decimal(value)}`,
    ],
    instanceField('', instance),
  ]);

export function maximiseText(result: MaximiseResult): string {
  const { scheme, constant, verdict, parameters, candidate = {}, refutedAt, file, weakest, trend, ceiling } = result;
  const at = (value: number): string => `${plain(constant)} = ${value}`;
  const headline = parameters
    ? `${plain(scheme)} passed a whole check at ${at(parameters[constant])}, which is not a proof`
    : `${plain(scheme)} is undecided: no value has passed a whole check`;
  return paragraphs(
    result.obstacle && obstacleText(scheme, result.obstacle),
    verdictBlock(verdict, headline, [
      ['reason', result.reason && `${plain(result.reason)}; --resume goes on`],
      [parameters ? 'with' : 'reached', settingsText(parameters ?? candidate), 'command'],
      ['refuted', refutedAt === null ? 'at no value that was tried with these parameters' : `at ${at(refutedAt)}`],
      ['replay', file && plain(replayCommand(file)), 'command'],
      ...lowestFields({ weakest, isClaimKnown: false, isRefuted: false }),
      ['lowered', trend?.isBelowClaim && `because ${trendText(trend)}`],
      ...bindingFields(result),
      ['ceiling', ceiling && plain(ceiling.theorem)],
      ['', ceiling && plain(ceiling.file), 'command'],
      ['tried', `${counted(result.rounds, 'round')} of attacks, with seed ${result.seed}`],
    ]),
  );
}
