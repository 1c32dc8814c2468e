import { existsSync } from 'node:fs';
import { Option } from 'commander';
import { findingText } from '../../../report/finding-text.js';
import { counted, marked, paragraphs, plain } from '../../../report/terminal.js';
import { type ReplayedFile, replay } from '../../../run/commands/replay.js';
import { loadScheme } from '../../../run/engine/load-scheme.js';
import { command, RUN_OPTIONS } from '../options.js';
import { withPool } from '../pool.js';

const entryText = ({ file, verdict, reason, counterexample, skipped }: ReplayedFile): string =>
  counterexample
    ? `${findingText(counterexample)}\n  still fails: ${plain(file)}`
    : marked(
        verdict,
        `${plain(file)}: ${skipped ? 'not replayed: ' : ''}${verdict === 'passed' ? 'no longer fails' : plain(reason ?? verdict)}`,
      );

export const register = command<[string[]], { scheme?: string; out: string }>({
  usage: 'replay [path...]',
  summary: 'run saved findings again, by default those under --out; exit 1 if one still fails',
  own: [new Option('--scheme <scheme>', 'replay against this scheme, whichever one the files name')],
  shared: ['set', 'out', ...RUN_OPTIONS],
  examples: ['crs-check replay', 'crs-check replay counterexamples/my-scheme --scheme repaired.ts'],
  async run(flags, given) {
    const paths = given.length > 0 ? given : [flags.out].filter(existsSync);
    const scheme = flags.scheme === undefined ? undefined : await loadScheme(flags.scheme);
    const result = await withPool(flags, (options) => replay(paths, { ...options, scheme, parameters: flags.set }));
    const failing = result.results.filter(({ verdict }) => verdict === 'refuted').length;
    const skipped = result.results.filter((entry) => entry.skipped).length;
    return {
      json: result,
      text: () =>
        paragraphs(
          ...result.results.map(entryText),
          `${counted(result.results.length - skipped, 'finding')} replayed, ${failing} still failing${skipped > 0 ? `; ${counted(skipped, 'file')} could not be` : ''}`,
        ),
      exit: skipped > 0 && failing === 0 ? 'badInput' : result.verdict,
    };
  },
});
