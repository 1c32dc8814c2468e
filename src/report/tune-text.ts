import { definitionOf } from '../checks/registry.js';
import { decimal } from '../core/notation/digits.js';
import type { MaximiseResult } from '../run/commands/maximise/maximise.js';
import type { TuneResult } from '../run/commands/tune.js';
import type { ParameterValues } from '../schemes/plugin/scheme.js';
import { findingText, instanceText, obstacleText, replayCommand } from './finding-text.js';
import { trendText } from './lowest-text.js';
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
      undecidedAt !== null && `it was not refuted at ${at(undecidedAt)}, but has not passed a whole check there`,
      reason !== undefined &&
        marked(
          'undecided',
          `undecided${stoppedAt === undefined ? '' : `, at ${at(stoppedAt)}`}: ${plain(reason)} · seed ${result.seed}`,
        ),
    ),
  );
}

export function maximiseText(result: MaximiseResult): string {
  const {
    scheme,
    property = 'balancedness',
    constant,
    parameters,
    candidate = {},
    refutedAt,
    file,
    hardest,
    trend,
    ceiling,
    reason = '',
    obstacle,
    rounds,
    seed,
  } = result;
  const settings = (values: ParameterValues): string =>
    Object.entries(values)
      .map((entry) => `--set ${plain(shellWord(entry.join('=')))}`)
      .join(' ');
  const scope = `${counted(rounds, 'round')} · seed ${seed}`;
  return paragraphs(
    obstacle && obstacleText(scheme, obstacle),
    ...hardest.map(({ instance, item, value, claim, noise }) =>
      lines(
        `hardest: ${definitionOf(property).scoreInWords(item)} ${noise > 0 ? `about ${decimal(value, 3)}` : decimal(value)}, against the claimed ${decimal(claim)}`,
        `  ${instanceText(instance)}`,
      ),
    ),
    trend && `${plain(constant)} was lowered because ${trendText(trend)}`,
    ceiling && `${plain(ceiling.theorem)} · ${plain(ceiling.file)}`,
    refutedAt !== null &&
      lines(
        marked('refuted', `${plain(scheme)} is refuted at ${plain(constant)} = ${refutedAt}`),
        file && `  ${plain(replayCommand(file))}`,
      ),
    parameters
      ? lines(
          `${marked('passed', `${plain(scheme)} passed a whole check at ${plain(constant)} = ${parameters[constant]}`)}, which is not a proof · ${scope}`,
          `  ${settings(parameters)}`,
        )
      : lines(
          `${marked('undecided', `${plain(scheme)} undecided`)}: ${plain(reason)} · ${scope}`,
          `  it had reached ${settings(candidate)}, which has not passed a check; --resume goes on`,
        ),
  );
}
