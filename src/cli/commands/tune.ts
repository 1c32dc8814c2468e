import { Option } from 'commander';
import { findingText, obstacleText } from '../../report/finding-text.js';
import { lines, marked, paragraphs, plain } from '../../report/terminal.js';
import { loadScheme } from '../../run/load-scheme.js';
import type { TuneResult } from '../../run/tune.js';
import { tune } from '../../run/tune.js';
import { command, RUN_OPTIONS } from '../options.js';
import { withPool } from '../pool.js';

function tuneText(result: TuneResult): string {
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

export const register = command<[string], { parameter: string }>({
  usage: 'tune <scheme>',
  summary: 'find where a scheme starts to fail as one of its parameters rises',
  own: [new Option('--parameter <name>', 'the parameter to vary, over its declared range').makeOptionMandatory()],
  shared: ['property', 'claim', 'set', 'items', 'k', 'out', ...RUN_OPTIONS],
  examples: ['crs-check tune graph-online --parameter c', 'crs-check tune my-scheme.ts --parameter rate --time 120'],
  async run(flags, name) {
    const loaded = await loadScheme(name);
    const { parameter, property, claim, set: parameters, items: maxItems, k: maxK } = flags;
    const result = await withPool(flags, (options) =>
      tune(loaded, { ...options, parameter, property, claim, parameters, maxItems, maxK }),
    );
    return { json: result, text: () => tuneText(result), exit: result.reason === undefined ? 'passed' : 'undecided' };
  },
});
