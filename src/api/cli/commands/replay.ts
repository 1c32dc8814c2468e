import { existsSync } from 'node:fs';
import { findingText } from '../../../report/finding-text.js';
import { counted, marked, paragraphs, plain } from '../../../report/terminal.js';
import { type ReplayedFile, replay } from '../../../run/commands/replay.js';
import { loadScheme } from '../../../run/engine/load-scheme.js';
import { command, optionsFor } from '../options.js';
import { withPool } from '../pool.js';

const entryText = ({ file, verdict, reason, counterexample, skipped }: ReplayedFile): string =>
  counterexample
    ? `${findingText(counterexample)}\n  still fails: ${plain(file)}`
    : marked(
        verdict,
        `${plain(file)}: ${skipped ? 'not replayed: ' : ''}${verdict === 'passed' ? 'no longer fails' : plain(reason ?? verdict)}`,
      );

export const register = command<[string[]], { out: string }>({
  usage: 'replay [path...]',
  summary: 'run saved findings again, by default those under --out; exit 1 if one still fails',
  main: ['scheme', 'parameters'],
  examples: ['crs-check replay', 'crs-check replay counterexamples/my-scheme --scheme repaired.ts'],
  async run(flags, given) {
    const paths = given.length > 0 ? given : [flags.out].filter(existsSync);
    const scheme = flags.scheme === undefined ? undefined : await loadScheme(flags.scheme);
    const result = await withPool(flags, (options) =>
      replay(paths, { ...options, ...optionsFor('replay', flags), scheme }),
    );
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
