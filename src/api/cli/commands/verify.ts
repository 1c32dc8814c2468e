import { InputError } from '../../../core/errors.js';
import { findingFiles } from '../../../evidence/files.js';
import type { Verification } from '../../../evidence/verifier/verify.js';
import { verifyFile } from '../../../evidence/verify-file.js';
import { lines, marked, paragraphs, plain } from '../../../report/terminal.js';
import { command } from '../options.js';
import { progress } from '../output.js';

const entryText = ({
  file,
  valid,
  reason,
  pastReach,
  established,
  notEstablished,
}: Verification & { file: string }): string =>
  lines(
    pastReach
      ? marked('undecided', plain(`${file} is ${reason}`))
      : marked(valid ? 'passed' : 'refuted', plain(`${file} is ${valid ? 'valid' : `not valid: ${reason}`}`)),
    ...established.map((fact) => `  established: ${fact}`),
    ...notEstablished.map((fact) => `  not established: ${fact}`),
  );

export const register = command<[string[]]>({
  usage: 'verify <path...>',
  summary: 'check certificates with no solver and no scheme; exit 1 unless all are valid',
  examples: ['crs-check verify counterexamples'],
  async run(_, paths) {
    const files = findingFiles(paths);
    if (files.length === 0) throw new InputError(`${paths.join(', ')}: no counterexample files here`);
    const results = files.map((file, done) => {
      progress.update({ label: 'files', done, total: files.length });
      return { file, ...verifyFile(file) };
    });
    return {
      json: { results },
      text: () => paragraphs(...results.map(entryText)),
      exit: results.every(({ valid }) => valid) ? 'passed' : 'refuted',
    };
  },
});
