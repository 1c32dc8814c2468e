import { InputError } from '../../../core/errors.js';
import { maximiseText, tuneText } from '../../../report/tune-text.js';
import { maximise } from '../../../run/commands/maximise/maximise.js';
import { tune } from '../../../run/commands/tune.js';
import { loadScheme } from '../../../run/engine/load-scheme.js';
import { command, optionsFor } from '../options.js';
import { withPool } from '../pool.js';

export const register = command<[string]>({
  usage: 'tune <scheme>',
  summary: 'find where a scheme starts to fail as a parameter rises, or the parameters that give the best constant',
  main: ['parameter', 'constant', 'over', 'parameters', 'time'],
  conflicts: [
    ['parameter', 'constant'],
    ['parameter', 'over'],
    ['parameter', 'resume'],
    ['constant', 'claim'],
  ],
  examples: [
    'crs-check tune graph-online --parameter c',
    'crs-check tune my-scheme.ts --parameter rate --time 120',
    'crs-check tune my-scheme.ts --maximise c --over p,q',
  ],
  async run(flags, name) {
    const { parameter, constant } = flags;
    const loaded = await loadScheme(name);
    if (constant !== undefined) {
      const result = await withPool(flags, (options) =>
        maximise(loaded, { ...options, ...optionsFor('maximise', flags), constant }),
      );
      return { json: result, text: () => maximiseText(result), exit: result.verdict };
    }
    if (parameter === undefined) throw new InputError('tune needs --parameter <name> or --maximise <name>');
    const result = await withPool(flags, (options) =>
      tune(loaded, { ...options, ...optionsFor('tune', flags), parameter }),
    );
    return { json: result, text: () => tuneText(result), exit: result.reason === undefined ? 'passed' : 'undecided' };
  },
});
