// A test hands its scheme over as an object, so a finding does not know which file `replay` must load.

import { readFileSync } from 'node:fs';
import { InputError } from '../../core/errors.js';
import type { Saved } from '../../evidence/store.js';
import { importedFiles } from '../../schemes/plugin/imported-files.js';
import { loadReference } from '../engine/load-scheme.js';
import { replay } from './replay.js';

/** Among the files that `testFile` imports, a plug-in against which the finding replays. */
export async function findSource({ file, counterexample }: Saved, testFile: string): Promise<string | undefined> {
  const name = counterexample.subject;
  // To load a file runs it, so only those that mention the scheme are tried.
  const candidates = (await importedFiles(testFile)).filter((path) => readFileSync(path, 'utf8').includes(name));
  for (const path of candidates) {
    try {
      const { verdict } = await replay(file, { scheme: await loadReference({ name, path }) });
      if (verdict === 'refuted') return path;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return undefined;
}
