import { Option } from 'commander';
import { BUDGETS } from '../../../core/budgets.js';
import { InputError } from '../../../core/errors.js';
import type { CheckOptions } from '../../../run/commands/check.js';
import type { CheckResult } from '../../../run/commands/result.js';
import { warmUp } from '../../../run/engine/warm-up.js';
import { INSTANCE_OPTIONS, refuseStrayOptions } from '../given-instance.js';
import { command, type Flags, RUN_OPTIONS, timeLeft } from '../options.js';
import { integer, real } from '../parsers.js';
import { withPool } from '../pool.js';

interface Own {
  readonly instance?: string;
  readonly exhaustive?: boolean;
  readonly grid?: number;
  readonly allOrders?: boolean;
  readonly directed?: number;
  readonly falseAlarm?: number;
  readonly margin?: number;
}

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

export const register = command<[string[]], Own>({
  usage: 'check [scheme...]',
  summary: 'generate, check, shrink and save; all sound built-ins by default',
  own: [
    new Option('--instance <file>', 'check this instance in place of generated ones'),
    new Option('--exhaustive', 'every instance up to --items, on the grid 1/--grid'),
    new Option('--grid <d>', 'the grid of an exhaustive check').argParser(integer(1)),
    new Option('--all-orders', 'in an exhaustive check, every numbering of the items'),
    new Option(
      '--directed <rounds>',
      `rounds of the directed phase; 0 leaves it out (default: 1, or ${BUDGETS.rounds.allBuiltIns} with no scheme named)`,
    ).argParser(real(0, 1e6)),
    new Option('--false-alarm <p>', "the whole run's chance of a false accusation (default: 1e-9)").argParser(
      real(1e-100, 0.5),
    ),
    new Option('--margin <share>', 'how far below its claim a sampled value may pass (default: 0.02)').argParser(
      real(0, 0.5),
    ),
  ],
  shared: ['property', 'claim', 'set', 'verbose', 'runs', 'items', 'k', 'out', ...RUN_OPTIONS, ...INSTANCE_OPTIONS],
  examples: [
    'crs-check check',
    'crs-check check algorithm-7 --claim 0.3',
    'crs-check check my-scheme.ts --instance items.csv --capacity 50 --x uniform',
    'crs-check check algorithm-6 --exhaustive --items 4 --grid 8',
  ],
  async run(flags, names) {
    const { instance, exhaustive, grid, allOrders, property, claim, runs, directed, falseAlarm, margin } = flags;
    if (exhaustive ? grid === undefined : grid !== undefined || allOrders)
      throw new InputError('--exhaustive, --items and --grid go together');
    refuseStrayOptions(flags);
    const own = {
      property,
      claim,
      parameters: flags.set,
      runs,
      directed: directed ?? (names.length === 0 ? BUDGETS.rounds.allBuiltIns : 1),
      falseAlarm,
      margin,
      maxItems: flags.items,
      maxK: flags.k,
      exhaustive: grid === undefined ? undefined : { grid, allOrders },
    };
    const result = await (instance === undefined
      ? checkGenerated(names, flags, own)
      : (await import('../check-file.js')).checkFile(names, instance, flags, own));
    const { checkText } = await import('../../../report/check-text.js');
    return { json: result, text: () => checkText(result, flags.verbose), exit: result.verdict };
  },
});
