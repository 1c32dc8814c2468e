// Every option that has a flag. Its row is all that the CLI, the library and the help know of it, so it has one range.
// The CLI loads this file before anything else, so it may import only what is quick to load.

import { BUDGETS } from '../../core/budgets.js';
import { toText } from '../../core/math/rational.js';
import { FORMATS } from '../../formats/names.js';
import type { BoundArrival } from '../../measure/bounds/arrival-graph.js';
import { ACTIVATIONS, FAMILIES, RELAXATIONS } from '../../model/instances/model.js';
import { type Arrival, PROPERTIES } from '../../schemes/plugin/scheme.js';
import type { Benchmark } from '../../schemes/plugin/value-claim.js';
import { flag, fraction, type Kind, listOf, path, real, recordOf, setOf, text, where, whole } from './kinds.js';
import { choice, itemsIn, namesIn, numeric, settingIn, shard, shardIn } from './values.js';

/** The headings of a command's help, in order. */
export const SECTIONS = {
  main: 'Main options:',
  other: 'Other options:',
  effort: 'Effort and errors:',
  file: 'Reading an instance file:',
} as const;

export interface Row {
  readonly flag: string;
  /** Checks the value, whether it came from the library or from `fromText`. */
  readonly kind: Kind;
  /** Turns a flag's text into a value. `earlier` is the value so far, for a flag that may be repeated. */
  fromText?(text: string, earlier: never): unknown;
  readonly choices?: readonly string[];
  /** The CLI's alone: the library leaves defaults to the code that reads the option. */
  readonly byDefault?: string;
  readonly help: string;
  /** Where a command words it otherwise. */
  readonly helpIn?: Readonly<Record<string, string>>;
  /** `other`, unless it says, or the command lists it among its `main` options. */
  readonly section?: keyof typeof SECTIONS;
  readonly commands: readonly string[];
  /** The library's functions that take it, under the row's key. `expect` stands for the three assertions. */
  readonly functions?: readonly string[];
}

const SAVING_COMMANDS = ['check', 'search', 'tune', 'hardest', 'claims', 'compare', 'report', 'replay'] as const;
const RUN_COMMANDS = [...SAVING_COMMANDS, 'eval'] as const;
const RUN_FUNCTIONS = ['check', 'search', 'tune', 'maximise', 'hardest', 'audit', 'replay', 'evaluate'] as const;
const FILE_COMMANDS = ['check', 'search', 'claims', 'eval', 'round', 'gap', 'optimal', 'member', 'export'] as const;

const SIZE_LIMIT = {
  ...numeric(whole(1, 1e5)),
  commands: ['check', 'search', 'tune', 'hardest'],
  functions: ['check', 'search', 'tune', 'maximise', 'hardest', 'problems'],
} as const;
const READING = { section: 'file', commands: FILE_COMMANDS, functions: ['readInstance'] } as const;

export const OPTIONS = {
  // What is tested

  property: {
    flag: '--property <name>',
    ...choice(PROPERTIES),
    help: 'one property only',
    commands: ['check', 'search', 'tune', 'report'],
    functions: ['check', 'search', 'tune', 'maximise'],
  },
  claim: {
    flag: '--claim <c>',
    ...numeric(real(0, 1)),
    help: "a balance to test in place of the scheme's own",
    commands: ['check', 'search', 'tune', 'report'],
    functions: ['check', 'search', 'tune', 'expect'],
  },
  parameters: {
    flag: '--set <name=value>',
    kind: recordOf(real()),
    fromText: settingIn,
    help: "change one of the scheme's parameters; may be repeated",
    commands: ['check', 'search', 'tune', 'claims', 'compare', 'report', 'replay', 'eval', 'round'],
    functions: ['check', 'search', 'tune', 'maximise', 'audit', 'replay', 'evaluate', 'expect', 'round'],
  },
  instance: {
    flag: '--instance <file>',
    kind: text,
    help: 'test this instance in place of generated ones',
    helpIn: { search: 'start from this pattern, and build on it' },
    commands: ['check', 'search', 'claims'],
  },
  maxItems: { flag: '--items <n>', ...SIZE_LIMIT, help: 'at most this many items' },
  maxK: { flag: '--k <k>', ...SIZE_LIMIT, help: 'at most this many rows for an item' },
  exhaustive: {
    flag: '--exhaustive',
    kind: flag,
    help: 'every instance up to --items, on the grid 1/--grid',
    commands: ['check'],
  },
  grid: { flag: '--grid <d>', ...numeric(whole(1)), help: 'the grid of an exhaustive check', commands: ['check'] },
  allOrders: {
    flag: '--all-orders',
    kind: flag,
    help: 'in an exhaustive check, every numbering of the items',
    commands: ['check'],
  },
  order: {
    flag: '--order <items>',
    kind: listOf(whole()),
    fromText: itemsIn,
    help: 'the order of arrival for an online scheme, such as 2,0,1 (default: the numbering)',
    commands: ['eval', 'round', 'optimal'],
    functions: ['evaluate', 'round'],
  },

  // Effort and errors

  time: {
    flag: '--time <seconds>',
    ...numeric(real(0, Infinity)),
    help: 'a time limit for the whole command',
    section: 'effort',
    commands: [...RUN_COMMANDS, 'round', 'gap', 'optimal', 'member'],
    functions: RUN_FUNCTIONS,
  },
  runs: {
    flag: '--runs <n>',
    ...numeric(whole(1, 1e15)),
    help: 'how many instances to try',
    section: 'effort',
    commands: ['check', 'search', 'hardest', 'claims', 'compare', 'report'],
    functions: ['check', 'search', 'hardest', 'audit'],
  },
  seed: {
    flag: '--seed <n>',
    ...numeric(real()),
    help: 'the seed (default: 1)',
    section: 'effort',
    commands: [...RUN_COMMANDS, 'round', 'gap'],
    functions: [...RUN_FUNCTIONS, 'expect', 'round', 'correlationGap', 'continuousGreedy'],
  },
  directed: {
    flag: '--directed <rounds>',
    ...numeric(real(0, 1e6)),
    help: `rounds of the directed phase; 0 leaves it out (default: 1, or ${BUDGETS.rounds.allBuiltIns} with no scheme named)`,
    section: 'effort',
    commands: ['check'],
    functions: ['check'],
  },
  workers: {
    flag: '--workers <n>',
    ...numeric(whole(1, 1024)),
    help: 'worker threads (default: one a core)',
    section: 'effort',
    commands: RUN_COMMANDS,
  },
  callLimit: {
    flag: '--call-limit <seconds>',
    ...numeric(real(1e-3, Infinity)),
    help: 'stop a scheme after this long in one call (default: 5; more on a large file)',
    section: 'effort',
    commands: [...RUN_COMMANDS, 'round'],
    functions: [...RUN_FUNCTIONS, 'expect', 'round'],
  },
  falseAlarm: {
    flag: '--false-alarm <p>',
    ...numeric(real(1e-300, 0.5)),
    help: "the whole run's chance of a false accusation (default: 1e-9)",
    section: 'effort',
    commands: ['check'],
    functions: ['check', 'expect'],
  },
  margin: {
    flag: '--margin <share>',
    ...numeric(real(0, 0.5)),
    help: 'how far below its claim a sampled value may pass (default: 0.02)',
    section: 'effort',
    commands: ['check'],
    functions: ['check', 'expect'],
  },

  // Long searches, and tuning

  shard: {
    flag: '--shard <i/n>',
    kind: shard,
    fromText: shardIn,
    help: 'do part I of N, and write its result under --out for merge',
    commands: ['search', 'hardest'],
    functions: ['search', 'hardest'],
  },
  resume: {
    flag: '--resume',
    kind: flag,
    help: 'go on from the checkpoint under --out',
    helpIn: { tune: 'with --maximise, go on from the checkpoint under --out' },
    commands: ['search', 'hardest', 'tune'],
    functions: ['search', 'hardest', 'maximise'],
  },
  parameter: {
    flag: '--parameter <name>',
    kind: text,
    help: 'the parameter to vary, over its declared range',
    commands: ['tune'],
    functions: ['tune'],
  },
  constant: {
    flag: '--maximise <name>',
    kind: text,
    help: 'the parameter to make as high as the others allow',
    commands: ['tune'],
    functions: ['maximise'],
  },
  over: {
    flag: '--over <names>',
    kind: listOf(text),
    fromText: namesIn,
    help: 'the others to vary, such as p,q (default: all that --set leaves)',
    commands: ['tune'],
    functions: ['maximise'],
  },

  // Of one command

  active: {
    flag: '--active <items>',
    kind: setOf(whole()),
    fromText: itemsIn,
    help: 'an active set, such as 0,1,2',
    commands: ['eval'],
    functions: ['evaluate'],
  },
  trials: {
    flag: '--trials <n>',
    ...numeric(whole(1, Infinity)),
    help: 'how many times to round (default: 100)',
    commands: ['round'],
    functions: ['round'],
  },
  fill: {
    flag: '--fill',
    kind: flag,
    help: 'also add what still fits, greedily, and report that apart',
    commands: ['round'],
    functions: ['round'],
  },
  monotone: {
    flag: '--monotone',
    kind: flag,
    help: 'the best of any monotone scheme',
    commands: ['optimal'],
    functions: ['optimalBalance'],
  },
  arrival: {
    flag: '--arrival <order>',
    ...choice<BoundArrival>(['known', 'random']),
    help: "the best of any online scheme, in the file's order or a random one",
    commands: ['optimal'],
    functions: ['optimalBalance', 'optimalRatio'],
  },
  against: {
    flag: '--against <benchmark>',
    ...choice<Benchmark>(['prophet', 'lp']),
    help: "the best ratio to this benchmark at the file's values, with a certificate",
    commands: ['optimal'],
    functions: ['optimalRatio'],
  },
  point: {
    flag: '--point <y>',
    kind: text,
    help: "the point, such as 1/2,1/2,0 (default: the instance's x)",
    commands: ['member'],
  },
  scheme: {
    flag: '--scheme <scheme>',
    kind: text,
    help: 'replay against this scheme, whichever one the files name',
    commands: ['replay'],
  },
  list: { flag: '--list', kind: flag, help: 'show the statements, and run none', commands: ['claims'] },
  family: {
    flag: '--family <family>',
    ...choice(FAMILIES),
    help: 'the kind of instance (default: knapsack)',
    commands: ['new'],
  },
  online: { flag: '--online', kind: flag, help: 'a scheme that decides on each item as it arrives', commands: ['new'] },
  activation: {
    flag: '--activation <model>',
    ...choice(ACTIVATIONS),
    help: 'how the active set is drawn',
    commands: ['new'],
  },
  schemeArrival: {
    flag: '--arrival <order>',
    ...choice<Arrival>(['known', 'unknown', 'random', 'chosen', 'adaptive', 'almighty']),
    help: 'an online scheme, whose items come in this way',
    commands: ['new'],
  },

  // What is written

  latex: {
    flag: '--latex [file]',
    kind: text,
    help: 'write a statement in LaTeX, to standard output if no file is given',
    commands: ['export'],
  },
  environment: {
    flag: '--environment <name>',
    kind: where<string>('the name of a LaTeX environment', (name) => /^[A-Za-z][A-Za-z0-9:.-]*\*?$/.test(String(name))),
    help: "the paper's own theorem environment for --latex, such as prop",
    commands: ['export'],
  },
  tikz: { flag: '--tikz [file]', kind: text, help: 'write a figure in TikZ, likewise', commands: ['export'] },
  svg: { flag: '--svg [file]', kind: text, help: 'write a picture, likewise', commands: ['export'] },
  lean: {
    flag: '--lean [file]',
    kind: text,
    help: 'write an upper bound as a theorem that Lean checks, likewise',
    commands: ['export'],
  },
  html: { flag: '--html <file>', kind: text, help: 'the page to write', commands: ['report'] },
  from: {
    flag: '--from <path...>',
    kind: listOf(text),
    fromText: (name: string, earlier: readonly string[] = []) => [...earlier, name],
    help: 'use saved results in place of a fresh run: the --json of check, claims, search or hardest, counterexamples and certificates',
    commands: ['report'],
  },
  out: {
    flag: '--out <dir>',
    kind: path,
    byDefault: 'counterexamples',
    help: 'where findings are saved',
    commands: [...SAVING_COMMANDS, 'optimal'],
    functions: RUN_FUNCTIONS,
  },
  verbose: {
    flag: '--verbose',
    kind: flag,
    help: 'also give the notes on a pass, the methods, the seed and what the generators covered',
    helpIn: { search: 'also show the closest call of the climbs' },
    commands: ['check', 'search'],
  },

  // Reading an instance file

  x: {
    flag: '--x <source>',
    kind: path,
    help: "the point: lp, uniform or a file (default: the file's own x, else lp)",
    ...READING,
    functions: ['withPoint'],
  },
  relaxation: {
    flag: '--relaxation <lp>',
    ...choice(RELAXATIONS),
    help: 'the LP that x comes from; none admits any chances',
    ...READING,
    functions: ['withPoint', 'continuousGreedy', 'coloringScheme'],
  },
  format: { flag: '--format <name>', kind: text, help: `${FORMATS.join(', ')} (default: by content)`, ...READING },
  index: {
    flag: '--index <i>',
    ...numeric(whole()),
    help: 'which instance of a file that holds several, from 0',
    ...READING,
  },
  capacity: {
    flag: '--capacity <c>',
    // Text is left to the table's reader, which knows its decimal mark.
    kind: (value: unknown, place: string): string =>
      typeof value === 'string' ? value : toText(fraction(value, place)),
    help: 'the capacity for a table of items (default: 1)',
    ...READING,
  },
  values: {
    flag: '--values <column>',
    kind: text,
    help: 'the column or edge attribute that holds the values (default: by name)',
    ...READING,
  },
  decimal: {
    flag: '--decimal <mark>',
    ...choice(['point', 'comma']),
    help: "a table's decimal mark; the other groups thousands",
    ...READING,
  },
  comments: {
    flag: '--comments <mode>',
    ...choice(['skip', 'keep']),
    help: 'for a line whose first name begins with # or %',
    ...READING,
  },
  bipartite: {
    flag: '--bipartite',
    kind: flag,
    help: 'the two ends of an edge are two sides, even with the same names',
    ...READING,
  },
  encoding: {
    flag: '--encoding <name>',
    kind: text,
    help: 'the encoding of a file that is not Unicode (default: windows-1252)',
    ...READING,
  },
} as const satisfies Record<string, Row>;
