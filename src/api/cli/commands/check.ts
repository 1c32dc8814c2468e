import { BUDGETS } from '../../../core/budgets.js';
import { InputError } from '../../../core/errors.js';
import type { CheckOptions } from '../../../run/commands/check.js';
import type { CheckResult } from '../../../run/commands/result.js';
import { warmUp } from '../../../run/engine/warm-up.js';
import { refuseStrayOptions } from '../given-instance.js';
import { command, type Flags, optionsFor, timeLeft } from '../options.js';
import { progress, writeOut } from '../output.js';
import { withPool } from '../pool.js';

interface Checked {
  readonly result: CheckResult;
  readonly hasRows?: boolean;
}

/** Prints the row of each scheme as it comes, if they are many. */
function checkGenerated(names: readonly string[], flags: Flags, own: CheckOptions): Promise<Checked> {
  return withPool(flags, async (options) => {
    // A worker loads the engine and the plug-ins while this thread does; whatever is wrong with them is reported from here.
    options.executor?.run(warmUp, names).catch(() => {});
    const [{ check }, { schemesNamed }, { schemeTable }] = await Promise.all([
      import('../../../run/commands/check.js'),
      import('../schemes.js'),
      import('../../../report/check-text.js'),
    ]);
    const schemes = await schemesNamed(names);
    const table = flags.json ? undefined : schemeTable(schemes.map(({ scheme }) => scheme.name));
    let hasRows = false;
    const onScheme: CheckOptions['onScheme'] = (results) => {
      if (!table) return;
      progress.clear();
      writeOut(`${hasRows ? '' : `${table.heading}\n`}${table.rowOf(results)}\n`);
      hasRows = true;
    };
    const result = await check(schemes, { ...options, ...own, time: timeLeft(flags), onScheme });
    return { result, hasRows };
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
    const { result, hasRows }: Checked =
      instance === undefined
        ? await checkGenerated(names, flags, own)
        : { result: await (await import('../check-file.js')).checkFile(names, instance, flags, own) };
    const { checkText } = await import('../../../report/check-text.js');
    return { json: result, text: () => checkText(result, { verbose: flags.verbose, hasRows }), exit: result.verdict };
  },
});
