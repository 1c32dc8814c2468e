import { lstatSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { Option } from 'commander';
import { InputError, quote } from '../../errors.js';
import { writeAtomically } from '../../evidence/files.js';
import { FAMILIES, type Family } from '../../instances/model.js';
import { lines, shellWord } from '../../report/terminal.js';
import { builtInScheme } from '../../schemes/registry.js';
import { command } from '../options.js';

export const register = command<[string], { family: Family; online?: boolean }>({
  usage: 'new <name>',
  summary: 'write NAME.ts, a working plug-in to start from',
  own: [
    new Option('--family <family>', 'the kind of instance').choices(FAMILIES).default('knapsack'),
    new Option('--online', 'a scheme that decides on each item as it arrives'),
  ],
  examples: ['crs-check new my-scheme', 'crs-check new my-matching --family hypergraph'],
  async run({ family, online }, typed) {
    const name = typed.replace(/\.ts$/, '');
    if (!/^[\p{L}\p{N}][\p{L}\p{N}_.-]{0,99}$/u.test(name) || basename(name) !== name) {
      throw new InputError(
        `the name ${quote(typed)} must begin with a letter or a digit, and hold only those, "-", "_" and "."`,
      );
    }
    if (builtInScheme(name)) throw new InputError(`${name} is the name of a built-in scheme; choose another`);
    const file = `${name}.ts`;
    if (lstatSync(file, { throwIfNoEntry: false }))
      throw new InputError(`${file} exists already, and was left as it is; choose another name`);
    const template = readFileSync(
      new URL(`../../../templates/${online ? 'online' : family}.ts`, import.meta.url),
      'utf8',
    );
    writeAtomically(file, template.replace(/my-\w+-scheme/g, name).replace(/family: '\w+'/, `family: '${family}'`));
    return { json: { file }, text: () => lines(`wrote ${file}`, `next: crs-check check ${shellWord(file)}`) };
  },
});
