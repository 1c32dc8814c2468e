// What the table says of one command or function, as values and as types.

import { OPTIONS, type Row } from './table.js';

type Table = typeof OPTIONS;

export type OptionKey = keyof Table;
export type OptionValues = { readonly [Key in OptionKey]?: ReturnType<Table[Key]['kind']> };

type FunctionsOf<Key> = Key extends OptionKey
  ? Table[Key] extends { functions: readonly (infer Name extends string)[] }
    ? Name
    : never
  : never;

export type FunctionName = FunctionsOf<OptionKey>;
export type KeysOf<Name extends FunctionName> = {
  [Key in OptionKey]: Name extends FunctionsOf<Key> ? Key : never;
}[OptionKey];

export const ROWS = Object.entries(OPTIONS) as [OptionKey, Row][];

export const rowsOfCommand = (name: string): [OptionKey, Row][] =>
  ROWS.filter(([, { commands }]) => commands.includes(name));

export const rowsOfFunction = (name: FunctionName): [OptionKey, Row][] =>
  ROWS.filter(([, { functions }]) => functions?.includes(name));

/** `--items` for `maxItems`. */
export const flagOf = (key: OptionKey): string => OPTIONS[key].flag.split(' ')[0];
