import { BUDGETS } from '../../../core/budgets.js';
import { InputError } from '../../../core/errors.js';
import type { CheckOptions } from '../../../run/commands/check.js';
import type { CheckResult } from '../../../run/commands/result.js';
import { warmUp } from '../../../run/engine/warm-up.js';
import { refuseStrayOptions } from '../given-instance.js';
import { command, type Flags, optionsFor, timeLeft } from '../options.js';
import { withPool } from '../pool.js';

function checkGenerated(names: readonly string[], flags: Flags, own: CheckOptions): Promise<CheckResult> {
  return withPool(flags, async (options) => {
    // A worker loads the engine and the plug-ins while this thread does; whatever is wrong with them is reported from here.
    options.executor?.run(warmUp, names).catch(() => {});
    const [{ check }, { schemesNamed }] = await Promise.all([
      import('../../../run/commands/check.js'),
      import('../schemes.js'),
    ]);
    return check(await schemesNamed(names), { ...options, ...own, time: timeLeft(flags) });
  });
}

export const register = command<[string[]]>({
  usage: 'check [scheme...]',
  summary: 'generate, check, shrink and save; all sound built-ins by default',
  main: ['property', 'claim', 'parameters', 'instance', 'maxItems', 'time', 'runs'],
  examples: [
    'crs-check check',
    'crs-check check algorithm-7 --claim 0.3',
    'crs-check check my-scheme.ts --instance items.csv --capacity 50 --x uniform',
    'crs-check check algorithm-6 --exhaustive --items 4 --grid 8',
  ],
  async run(flags, names) {
    const { instance, exhaustive, grid, allOrders, directed } = flags;
    if (exhaustive ? grid === undefined : grid !== undefined || allOrders)
      throw new InputError('--exhaustive, --items and --grid go together');
    refuseStrayOptions(flags);
    const own = {
      ...optionsFor('check', flags),
      directed: directed ?? (names.length === 0 ? BUDGETS.rounds.allBuiltIns : 1),
      exhaustive: grid === undefined ? undefined : { grid, allOrders },
    };
    const result = await (instance === undefined
      ? checkGenerated(names, flags, own)
      : (await import('../check-file.js')).checkFile(names, instance, flags, own));
    const { checkText } = await import('../../../report/check-text.js');
    return { json: result, text: () => checkText(result, flags.verbose), exit: result.verdict };
  },
});
