import { resolve } from 'node:path';
import { at, InputError } from '../../../core/errors.js';
import { assertReplaceable, type FileKind, writeAtomically } from '../../../evidence/files.js';
import type { Impossibility } from '../../../evidence/impossibility.js';
import { leanOf } from '../../../evidence/lean/export.js';
import { readBytes, textOf } from '../../../formats/text.js';
import { inFile } from '../../../model/families/input/lines.js';
import { type InstanceFile, toInstanceFile } from '../../../model/families/instance-file.js';
import { type Exhibit, exhibitsOf, focusOf, titleOf } from '../../../report/exhibits.js';
import { LATEX, LEAN, SVG, TIKZ } from '../../../report/file-kinds.js';
import { withNumbers } from '../../../report/latex/instance.js';
import { latexOf } from '../../../report/latex/statement.js';
import { draw } from '../../../report/picture/draw.js';
import { pictureSvg } from '../../../report/picture/svg.js';
import { pictureTikz } from '../../../report/picture/tikz.js';
import { contentOf } from '../../../report/saved-results.js';
import { counted, lines, plain } from '../../../report/terminal.js';
import { OpenFile } from '../files.js';
import { command, type Flags, noteIgnored } from '../options.js';
import { printNote } from '../output.js';

function instanceOf({ instance }: Exhibit): InstanceFile {
  if (!instance) throw new InputError('it has no instance to draw');
  return instance;
}

function certificateOf(exhibit: Exhibit): Impossibility {
  if (exhibit.kind !== 'ceiling')
    throw new InputError(`--lean takes an upper bound, as hardest saves it, and this is ${titleOf(exhibit)}`);
  return exhibit.certificate;
}

const FORMS: Readonly<
  Record<'latex' | 'tikz' | 'svg' | 'lean', { kind: FileKind; render(exhibit: Exhibit, environment?: string): string }>
> = {
  latex: { kind: LATEX, render: latexOf },
  tikz: { kind: TIKZ, render: (exhibit) => pictureTikz(draw(withNumbers(instanceOf(exhibit)), focusOf(exhibit))) },
  svg: { kind: SVG, render: (exhibit) => pictureSvg(draw(instanceOf(exhibit), focusOf(exhibit))) },
  lean: { kind: LEAN, render: (exhibit) => leanOf(certificateOf(exhibit)) },
};
type Form = keyof typeof FORMS;

function jsonIn(bytes: Buffer): unknown {
  try {
    return JSON.parse(textOf(bytes));
  } catch {
    return undefined;
  }
}

function readExhibit(path: string, flags: Omit<Flags, Form>): Exhibit {
  const bytes = inFile(path, () => readBytes(path));
  const exhibits = at(path, () => {
    const content = contentOf(jsonIn(bytes), path);
    return content && exhibitsOf(content);
  });
  if (!exhibits) return { kind: 'instance', instance: toInstanceFile(new OpenFile(path, flags, bytes).problem()) };
  noteIgnored(flags, ['x', 'relaxation'], 'a result has its own x');
  const exhibit = exhibits[flags.index ?? 0];
  if (exhibits.length === 0) throw new InputError(`${path}: it holds no counterexample and no closest call`);
  if (!exhibit)
    throw new InputError(`${path}: --index is ${flags.index}, but it holds only ${counted(exhibits.length, 'result')}`);
  if (flags.index === undefined && exhibits.length > 1)
    printNote(
      `this is the first of ${exhibits.length}; --index chooses among ${exhibits.map((entry, index) => `${index}: ${titleOf(entry)}`).join('; ')}`,
    );
  return exhibit;
}

export const register = command<[string], Partial<Record<Form, string | true>>>({
  usage: 'export <file>',
  summary: 'a counterexample, a closest call, an upper bound or any instance, for a paper',
  main: ['latex', 'tikz', 'svg', 'lean', 'environment', 'index'],
  examples: [
    'crs-check export finding.json --latex statement.tex --tikz figure.tex',
    'crs-check check algorithm-7 --json | crs-check export - --latex',
    'crs-check export graph.edgelist --x uniform --svg graph.svg',
    'crs-check export impossibility.json --lean Bound.lean',
  ],
  async run(flags, path) {
    const forms = (Object.keys(FORMS) as Form[]).filter((form) => flags[form] !== undefined);
    if (forms.length === 0) throw new InputError('give --latex, --tikz, --svg or --lean');
    const { environment } = flags;
    if (!flags.latex) noteIgnored({ environment }, ['environment'], 'it is for --latex');
    const files = forms.flatMap((form) => {
      const file = flags[form];
      return typeof file === 'string' ? [{ form, file }] : [];
    });
    for (const { form, file } of files) {
      assertReplaceable(file, FORMS[form].kind);
      const first = files.find((other) => resolve(other.file) === resolve(file));
      if (first?.form !== form && !file.startsWith('/dev/'))
        throw new InputError(`--${first?.form} and --${form} both name ${file}; give each its own file`);
    }
    const exhibit = readExhibit(path, flags);
    const json = Object.fromEntries(
      forms.map((form) => [form, at(path, () => FORMS[form].render(exhibit, environment))]),
    );
    for (const { form, file } of files) writeAtomically(file, `${json[form]}\n`);
    return {
      json,
      text: () =>
        lines(...forms.map((form) => (flags[form] === true ? json[form] : `wrote ${plain(String(flags[form]))}`))),
    };
  },
});
