import { Option } from 'commander';
import { InputError } from '../../errors.js';
import { writeOutput } from '../../evidence/files.js';
import { readCounterexample } from '../../evidence/store.js';
import { LATEX, SVG } from '../../report/file-kinds.js';
import { latexOf } from '../../report/latex.js';
import { lines, plain } from '../../report/terminal.js';
import { command } from '../options.js';

export const register = command<[string], { latex?: string | true; svg?: string | true }>({
  usage: 'export <counterexample>',
  summary: 'a counterexample as LaTeX or as SVG, for a paper',
  own: [
    new Option('--latex [file]', 'write LaTeX, to standard output if no file is given'),
    new Option('--svg [file]', 'write a picture, likewise'),
  ],
  examples: [
    'crs-check export finding.json --latex',
    'crs-check export finding.json --latex finding.tex --svg finding.svg',
  ],
  async run({ latex, svg }, path) {
    if (latex === undefined && svg === undefined) throw new InputError('give --latex or --svg');
    const { counterexample } = readCounterexample(path);
    if (svg && !counterexample.instance) throw new InputError(`${path}: it has no instance to draw`);
    const json = {
      latex: latex && latexOf(counterexample),
      svg: svg && (await import('../../report/html/drawings.js')).drawCounterexample(counterexample),
    };
    const outputs = (
      [
        [latex, json.latex, LATEX],
        [svg, json.svg, SVG],
      ] as const
    ).map(([target, content, kind]) => {
      if (typeof target !== 'string' || !content) return content;
      writeOutput(target, kind, `${content}\n`);
      return `wrote ${plain(target)}`;
    });
    return { json, text: () => lines(...outputs) };
  },
});
