import { lstatSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { InputError, quote } from '../../../core/errors.js';
import { writeAtomically } from '../../../evidence/files.js';
import type { Activation, Family } from '../../../model/instances/model.js';
import { lines, shellWord } from '../../../report/terminal.js';
import type { Arrival } from '../../../schemes/plugin/scheme.js';
import { builtInScheme } from '../../../schemes/registry.js';
import { command, type Flags } from '../options.js';

/** The orders of arrival that each model's template is written for. */
const TEMPLATE_ARRIVALS: Readonly<Record<Exclude<Activation, 'independent'>, readonly Arrival[]>> = {
  batches: ['known', 'unknown', 'random', 'adaptive', 'almighty'],
  vertices: ['known', 'unknown', 'random'],
  pairwise: [],
};

function templateFor({ family, online, activation = 'independent', schemeArrival: arrival }: Flags): string {
  if (activation === 'independent') {
    if (arrival === 'chosen') return 'chosen';
    return online || arrival ? 'online' : (family ?? 'knapsack');
  }
  if (activation === 'vertices' && family && family !== 'hypergraph')
    throw new InputError(`vertices arrive in a graph, so --family ${family} does not apply; leave it out`);
  const arrivals = TEMPLATE_ARRIVALS[activation];
  if (arrival ? !arrivals.includes(arrival) : online && arrivals.length === 0) {
    const offered = arrivals.length > 0 ? `takes --arrival ${arrivals.join(', ')}` : 'is offline';
    throw new InputError(
      `the template for --activation ${activation} ${offered}, so it cannot have ${arrival ? `--arrival ${arrival}` : '--online'}`,
    );
  }
  return activation;
}

const familyLines = (family: Family): string =>
  `family: '${family}'${family === 'intersection' ? ",\n  constraints: [{ family: 'matroid' }, { family: 'knapsack' }]" : ''}`;

export const register = command<[string]>({
  usage: 'new <name>',
  summary: 'write NAME.ts, a working plug-in to start from',
  main: ['family', 'online', 'activation', 'schemeArrival'],
  examples: [
    'crs-check new my-scheme',
    'crs-check new my-matching --family hypergraph',
    'crs-check new mine --activation vertices --arrival random',
  ],
  async run(options, typed) {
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
    const { family, schemeArrival: arrival } = options;
    const template = templateFor(options);
    const source = readFileSync(new URL(`../../../../templates/${template}.ts`, import.meta.url), 'utf8')
      .replace(/my-\w+-scheme/g, name)
      .replace(/family: '\w+'/, (own) => (family && template !== family ? familyLines(family) : own))
      .replace(/arrival: '\w+'/, (own) => (arrival ? `arrival: '${arrival}'` : own));
    writeAtomically(file, source);
    return { json: { file }, text: () => lines(`wrote ${file}`, `next: crs-check check ${shellWord(file)}`) };
  },
});
