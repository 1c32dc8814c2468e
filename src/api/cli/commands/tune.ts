import { Option } from 'commander';
import { InputError } from '../../../core/errors.js';
import { maximiseText, tuneText } from '../../../report/tune-text.js';
import { maximise } from '../../../run/commands/maximise/maximise.js';
import { tune } from '../../../run/commands/tune.js';
import { loadScheme } from '../../../run/engine/load-scheme.js';
import { command, RUN_OPTIONS } from '../options.js';
import { withPool } from '../pool.js';

interface Own {
  readonly parameter?: string;
  readonly maximise?: string;
  readonly over?: readonly string[];
  readonly resume?: boolean;
}

export const register = command<[string], Own>({
  usage: 'tune <scheme>',
  summary: 'find where a scheme starts to fail as a parameter rises, or the parameters that give the best constant',
  own: [
    new Option('--parameter <name>', 'the parameter to vary, over its declared range').conflicts([
      'maximise',
      'over',
      'resume',
    ]),
    new Option('--maximise <name>', 'the parameter to make as high as the others allow').conflicts('claim'),
    new Option('--over <names>', 'the others to vary, such as p,q (default: all that --set leaves)').argParser((text) =>
      text.split(',').map((name) => name.trim()),
    ),
    new Option('--resume', 'with --maximise, go on from the checkpoint under --out'),
  ],
  shared: ['property', 'claim', 'set', 'items', 'k', 'out', ...RUN_OPTIONS],
  examples: [
    'crs-check tune graph-online --parameter c',
    'crs-check tune my-scheme.ts --parameter rate --time 120',
    'crs-check tune my-scheme.ts --maximise c --over p,q',
  ],
  async run(flags, name) {
    const { parameter, maximise: constant, over, resume, property, claim } = flags;
    const shared = { property, parameters: flags.set, maxItems: flags.items, maxK: flags.k };
    const loaded = await loadScheme(name);
    if (constant !== undefined) {
      const result = await withPool(flags, (options) =>
        maximise(loaded, { ...options, ...shared, constant, over, resume }),
      );
      return { json: result, text: () => maximiseText(result), exit: result.verdict };
    }
    if (parameter === undefined) throw new InputError('tune needs --parameter <name> or --maximise <name>');
    const result = await withPool(flags, (options) => tune(loaded, { ...options, ...shared, parameter, claim }));
    return { json: result, text: () => tuneText(result), exit: result.reason === undefined ? 'passed' : 'undecided' };
  },
});
