import { Option } from 'commander';
import { integer } from './parsers.js';

/** The options of every command that reads an instance file. */
export const FILE_OPTION_DEFINITIONS = {
  format: () =>
    new Option('--format <name>', 'json, csv, pisinger, mknap, hmetis, edge-list, hif or mps (default: by content)'),
  index: () => new Option('--index <i>', 'which instance of an OR-Library file, from 0').argParser(integer(0)),
  capacity: () => new Option('--capacity <c>', 'the capacity for a table of items (default: 1)'),
  encoding: () => new Option('--encoding <name>', 'the encoding of a file that is not Unicode (default: windows-1252)'),
};

export const FILE_OPTIONS = ['format', 'index', 'capacity', 'encoding'] as const;

export interface FileFlags {
  readonly format?: string;
  readonly index?: number;
  readonly capacity?: string;
  readonly encoding?: string;
}
