import { type Command, Option } from 'commander';
import { now } from '../../core/math/clock.js';
import type { CallLimits } from '../../run/engine/workers/watchdog.js';
import { callLimitsOf } from '../../run/engine/workers/watchdog.js';
import type { FileFlags } from './file-options.js';
import { FILE_OPTION_DEFINITIONS } from './file-options.js';
import { type Answer, guardProcess, printAnswer, printNote } from './output.js';
import { integer, itemList, real, setting } from './parsers.js';

const OPTIONS = {
  seed: () => new Option('--seed <n>', 'the seed (default: 1)').argParser(integer(-Number.MAX_SAFE_INTEGER)),
  runs: () => new Option('--runs <n>', 'how many instances to try').argParser(integer(1, 1e12)),
  time: () => new Option('--time <seconds>', 'a time limit for the whole command').argParser(real(0.001, 1e9)),
  workers: () => new Option('--workers <n>', 'worker threads (default: one a core)').argParser(integer(1, 1024)),
  callLimit: () =>
    new Option(
      '--call-limit <seconds>',
      'stop a scheme after this long in one call (default: 5; more on a large file)',
    ).argParser(real(0.05, 1e9)),
  out: () => new Option('--out <dir>', 'where findings are saved').default('counterexamples'),
  property: () =>
    new Option('--property <name>', 'one property only').choices(['feasibility', 'monotonicity', 'balancedness']),
  claim: () => new Option('--claim <c>', "a balance to test in place of the scheme's own").argParser(real(0, 1)),
  set: () =>
    new Option('--set <name=value>', "change one of the scheme's parameters; may be repeated").argParser(setting),
  order: () =>
    new Option(
      '--order <items>',
      'the order of arrival for an online scheme, such as 2,0,1 (default: the numbering)',
    ).argParser(itemList),
  verbose: () => new Option('--verbose', 'also say what the generators covered'),
  items: () => new Option('--items <n>', 'at most this many items').argParser(integer(1, 10_000)),
  k: () => new Option('--k <k>', 'at most this many rows for an item').argParser(integer(1, 10_000)),
  x: () => new Option('--x <source>', "the point: lp, uniform or a file (default: the file's own x, else lp)"),
  ...FILE_OPTION_DEFINITIONS,
  relaxation: () => new Option('--relaxation <lp>', 'the LP that x comes from').choices(['natural', 'strengthened']),
};

export interface Flags extends FileFlags {
  readonly json?: boolean;
  readonly seed?: number;
  readonly runs?: number;
  readonly time?: number;
  readonly workers?: number;
  readonly callLimit?: number;
  readonly out?: string;
  readonly property?: 'feasibility' | 'monotonicity' | 'balancedness';
  readonly claim?: number;
  readonly set?: Readonly<Record<string, number>>;
  readonly order?: readonly number[];
  readonly verbose?: boolean;
  readonly items?: number;
  readonly k?: number;
  readonly x?: string;

  readonly relaxation?: 'natural' | 'strengthened';
}

export const RUN_OPTIONS = ['seed', 'time', 'workers', 'callLimit'] as const;

interface Declaration<Arguments extends unknown[], Own> {
  readonly usage: string;
  readonly summary: string;
  readonly shared?: readonly (keyof typeof OPTIONS)[];
  readonly own?: readonly Option[];
  readonly examples: readonly string[];
  run(flags: Flags & Own, ...args: Arguments): Promise<Answer>;
}

/** A command's `register`. Every command takes `--json`, and shows examples in its help. */
export const command =
  <Arguments extends unknown[], Own = object>({
    usage,
    summary,
    shared = [],
    own = [],
    examples,
    run,
  }: Declaration<Arguments, Own>) =>
  (program: Command): void => {
    const declared = program.command(usage).description(summary);
    for (const option of [...own, ...shared.map((name) => OPTIONS[name]())]) declared.addOption(option);
    declared
      .option('--json', 'print one JSON document')
      .addHelpText('after', `\nExamples:\n${examples.map((example) => `  ${example}`).join('\n')}`)
      .action(async () => {
        guardProcess();
        const flags = declared.opts<Flags & Own>();
        printAnswer(await run(flags, ...(declared.processedArgs as Arguments)), flags.json === true);
      });
  };

export function noteIgnored(flags: Flags, names: readonly (keyof Flags)[], reason: string): void {
  for (const name of names) if (flags[name] !== undefined) printNote(`--${name} is not used, as ${reason}`);
}

/** What is left of `--time`, which counts from the start of the process, less a moment to finish. */
export const timeLeft = ({ time }: Flags): number | undefined =>
  time === undefined ? undefined : Math.max(0.05, time - process.uptime() - 0.1);
export const deadlineFrom = (flags: Flags): number => now() + 1000 * (timeLeft(flags) ?? Infinity);

const CALL_LIMIT = 5;

export const callLimitsFrom = (flags: Flags, items: number): CallLimits =>
  callLimitsOf(flags, deadlineFrom(flags), items, CALL_LIMIT);
