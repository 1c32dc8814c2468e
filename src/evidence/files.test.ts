import { chmodSync, cpSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { impossibilitiesIn } from './impossibility.js';
import { savedIn } from './store.js';

const NOBODY = 65534;

/** Root may read any folder. */
function asPlainUser(action) {
  const isRoot = process.geteuid() === 0;
  if (isRoot) process.seteuid(NOBODY);
  try {
    return action();
  } finally {
    if (isRoot) process.seteuid(0);
  }
}

it('names a folder that cannot be read, and still reads the others', () => {
  const out = mkdtempSync(join(tmpdir(), 'crs-check-'));
  const locked = join(out, 'locked');
  onTestFinished(() => {
    chmodSync(locked, 0o700);
    rmSync(out, { recursive: true });
  });
  for (const name of ['lemma-2.2', 'single-item-online'])
    cpSync(join('counterexamples', name), join(out, name), { recursive: true });
  mkdirSync(locked, { mode: 0 });
  chmodSync(out, 0o755);
  const notes = [];
  const [findings, bounds] = asPlainUser(() => [savedIn(out, (note) => notes.push(note)), impossibilitiesIn(out)]);
  expect([findings.length, bounds.length]).toEqual([1, 1]);
  expect(notes).toEqual([expect.stringMatching(/locked: .*(permission|read)/)]);
});
