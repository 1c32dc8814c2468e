// Has Lean check every upper bound in the files and folders named, or else in counterexamples/.
// Where GNU time is installed, it also prints what each took.

import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findingFiles, readJson } from '../dist/evidence/files.js';
import { isImpossibility } from '../dist/evidence/verifier/impossibility.js';
import { demandLean, runLean } from './lean.mjs';

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const canTime = spawnSync('time', ['--format', '%M', 'true']).status === 0;

function check(file, theorem) {
  const words = [inProject('dist/api/cli/main.js'), 'export', file, '--lean', theorem];
  const exported = spawnSync(process.execPath, words, { encoding: 'utf8' });
  if (exported.status !== 0) return { isProved: false, detail: exported.stderr };
  const { isProved, stdout, stderr } = runLean([theorem], { before: canTime ? ['time', '--format', '%U %S %M'] : [] });
  if (!isProved) return { isProved, detail: stdout + stderr };
  const [, states] = /of (\d+) states/.exec(readFileSync(theorem, 'utf8'));
  const [user, system, kilobytes] = stderr.split(' ').map(Number);
  const cost = canTime ? `, ${(user + system).toFixed(0)} CPU s, ${(kilobytes / 1e6).toFixed(2)} GB` : '';
  return { isProved, detail: `${states} states${cost}` };
}

demandLean();
const paths = process.argv.length > 2 ? process.argv.slice(2) : [inProject('counterexamples')];
const files = findingFiles(paths).filter((file) => isImpossibility(readJson(file)));
if (files.length === 0) throw new Error(`there is no upper bound in ${paths.join(', ')}`);
const folder = mkdtempSync(join(tmpdir(), 'crs-check-lean-'));
try {
  for (const file of files) {
    const { isProved, detail } = check(file, join(folder, 'Bound.lean'));
    console.log(`${isProved ? '✓' : '✗'} ${relative('.', file)}: ${detail}`);
    if (!isProved) process.exitCode = 1;
  }
} finally {
  rmSync(folder, { recursive: true });
}
