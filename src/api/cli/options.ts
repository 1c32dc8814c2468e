import { type Command, InvalidArgumentError, Option } from 'commander';
import { now } from '../../core/math/clock.js';
import { type CallLimits, callLimitsOf } from '../../run/engine/workers/watchdog.js';
import { WrongValue } from '../options/kinds.js';
import {
  type FunctionName,
  flagOf,
  type KeysOf,
  type OptionKey,
  type OptionValues,
  rowsOfCommand,
  rowsOfFunction,
} from '../options/lookup.js';
import { type Row, SECTIONS } from '../options/table.js';
import { type Answer, guardProcess, printAnswer, printNote } from './output.js';

/** What was given on the command line, under the keys of the table. */
export type Flags = OptionValues & { readonly json?: boolean };

function optionOf({ flag, kind, fromText, choices, byDefault, help, helpIn }: Row, commandName: string): Option {
  const option = new Option(flag, helpIn?.[commandName] ?? help).default(byDefault);
  if (choices) return option.choices(choices);
  if (option.isBoolean()) return option;
  return option.argParser((text, earlier) => {
    try {
      return kind(fromText ? fromText(text, earlier as never) : text, option.name());
    } catch (error) {
      throw error instanceof WrongValue ? new InvalidArgumentError(`It must be ${error.wanted}.`) : error;
    }
  });
}

interface Declaration<Arguments extends unknown[], Narrowed> {
  readonly usage: string;
  readonly summary: string;
  /** The few options that matter, which its help shows first. The table says which it takes. */
  readonly main?: readonly OptionKey[];
  readonly required?: OptionKey;
  /** Pairs that may not be given together. */
  readonly conflicts?: readonly (readonly [OptionKey, OptionKey])[];
  readonly examples: readonly string[];
  run(flags: Omit<Flags, keyof Narrowed> & Narrowed, ...args: Arguments): Promise<Answer>;
}

/** A command's `register`. Every command takes `--json`, and shows examples in its help. */
export const command =
  <Arguments extends unknown[], Narrowed = object>({
    usage,
    summary,
    main = [],
    required,
    conflicts = [],
    examples,
    run,
  }: Declaration<Arguments, Narrowed>) =>
  (program: Command): void => {
    const declared = program.command(usage).description(summary);
    const options = new Map<OptionKey, Option>();
    for (const [key, row] of rowsOfCommand(declared.name())) {
      const heading = SECTIONS[main.includes(key) ? 'main' : (row.section ?? 'other')];
      options.set(
        key,
        optionOf(row, declared.name())
          .helpGroup(heading)
          .makeOptionMandatory(key === required),
      );
    }
    for (const [one, other] of conflicts) options.get(one)?.conflicts(options.get(other)?.attributeName() ?? []);
    const general = main.length > 0 ? SECTIONS.other : 'Options:';
    const all = [...options.values(), new Option('--json', 'print one JSON document').helpGroup(general)];
    for (const heading of new Set([...Object.values(SECTIONS), general]))
      for (const option of all) if (option.helpGroupHeading === heading) declared.addOption(option);
    declared
      .addHelpOption(new Option('-h, --help', 'show this help').helpGroup(general))
      .addHelpText('after', `\nExamples:\n${examples.map((example) => `  ${example}`).join('\n')}`)
      .action(async () => {
        guardProcess();
        const given = declared.opts();
        const flags = Object.fromEntries([...options].map(([key, option]) => [key, given[option.attributeName()]]));
        const answer = await run(
          { ...flags, json: given.json } as Flags & Narrowed,
          ...(declared.processedArgs as Arguments),
        );
        printAnswer(answer, given.json === true);
      });
  };

/** The flags that a function of the library takes too, as its options. `--time` is left to `withPool`, which knows what is left of it. */
export const optionsFor = <Name extends FunctionName>(
  name: Name,
  flags: Flags,
): Pick<Flags, Exclude<KeysOf<Name>, 'time'>> =>
  Object.fromEntries(
    rowsOfFunction(name).flatMap(([key]) => (key === 'time' || flags[key] === undefined ? [] : [[key, flags[key]]])),
  ) as Pick<Flags, Exclude<KeysOf<Name>, 'time'>>;

export function noteIgnored(flags: Flags, keys: readonly OptionKey[], reason: string): void {
  for (const key of keys) if (flags[key] !== undefined) printNote(`${flagOf(key)} is not used, as ${reason}`);
}

/** What is left of `--time`, which counts from the start of the process, less a moment to finish. */
export const timeLeft = ({ time }: Flags): number | undefined =>
  time === undefined ? undefined : Math.max(0.05, time - process.uptime() - 0.1);
export const deadlineFrom = (flags: Flags): number => now() + 1000 * (timeLeft(flags) ?? Infinity);

const CALL_LIMIT = 5;

export const callLimitsFrom = (flags: Flags, items: number): CallLimits =>
  callLimitsOf(flags, deadlineFrom(flags), items, CALL_LIMIT);
