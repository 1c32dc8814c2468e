// Runs the `lean` on the PATH, for the tests and for check-bounds.mjs.

import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

const STANDARD_AXIOMS = "'impossibility' depends on axioms: [propext, Classical.choice, Quot.sound]";

export function demandLean() {
  const version = readFileSync(new URL('../lean/lean-toolchain', import.meta.url), 'utf8').replace(/^.*:v|\s/g, '');
  const { stdout } = spawnSync('lean', ['--version'], { encoding: 'utf8' });
  if (!stdout?.includes(`version ${version},`))
    throw new Error(
      `this needs Lean ${version} on the PATH; install it with: micromamba create -p FOLDER -c conda-forge lean4=${version}`,
    );
}

/** `before` is a command to run it under. */
export function runLean(words, { before = [], ...settings } = {}) {
  const [program, ...rest] = [...before, 'lean', ...words];
  const { status, stdout, stderr } = spawnSync(program, rest, { encoding: 'utf8', maxBuffer: 2 ** 28, ...settings });
  // `#print axioms` can come out clean on a file with errors, so the exit code counts too.
  return { status, stdout, stderr, isProved: status === 0 && stdout.trim() === STANDARD_AXIOMS };
}
