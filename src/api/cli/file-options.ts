import { Option } from 'commander';
import { FORMATS } from '../../formats/names.js';
import { integer } from './parsers.js';

/** The options of every command that reads an instance file. */
export const FILE_OPTION_DEFINITIONS = {
  format: () => new Option('--format <name>', `${FORMATS.join(', ')} (default: by content)`),
  index: () => new Option('--index <i>', 'which instance of a file that holds several, from 0').argParser(integer(0)),
  capacity: () => new Option('--capacity <c>', 'the capacity for a table of items (default: 1)'),
  values: () =>
    new Option('--values <column>', 'the column or edge attribute that holds the values (default: by name)'),
  decimal: () =>
    new Option('--decimal <mark>', "a table's decimal mark; the other groups thousands").choices(['point', 'comma']),
  comments: () =>
    new Option('--comments <mode>', 'for a line whose first name begins with # or %').choices(['skip', 'keep']),
  bipartite: () => new Option('--bipartite', 'the two ends of an edge are two sides, even with the same names'),
  encoding: () => new Option('--encoding <name>', 'the encoding of a file that is not Unicode (default: windows-1252)'),
};

export const FILE_OPTIONS = [
  'format',
  'index',
  'capacity',
  'values',
  'decimal',
  'comments',
  'bipartite',
  'encoding',
] as const;

export interface FileFlags {
  readonly format?: string;
  readonly index?: number;
  readonly capacity?: string;
  readonly values?: string;
  readonly decimal?: 'point' | 'comma';
  readonly comments?: 'skip' | 'keep';
  readonly bipartite?: boolean;
  readonly encoding?: string;
}
