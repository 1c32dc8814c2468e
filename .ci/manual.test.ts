import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT, workspace } from '../properties/cli/workspace.ts';

/** The commands of a page's `console` blocks, each with the lines shown under it; `...` stands for lines left out. */
function sessionsIn(page) {
  const blocks = [...readFileSync(join(ROOT, page), 'utf8').matchAll(/^```console\n(.*?)^```/gms)];
  return blocks.flatMap(([, block]) => block.split(/^\$ /m).slice(1)).map((session) => session.trimEnd().split('\n'));
}

it.each(['README.md', 'docs/test-a-scheme.md', 'docs/reference/online.md'])(
  'the commands in %s print what it shows',
  (page) => {
    const { cwd, shell } = workspace();
    cpSync(join(ROOT, 'examples'), join(cwd, 'examples'), { recursive: true });
    const sessions = sessionsIn(page);
    expect(sessions.length).toBeGreaterThan(1);
    for (const [command, ...shown] of sessions) {
      const { status, stdout, stderr } = shell(command.replace(/^npx /, ''));
      expect(status, `${command}\n${stderr}`).toBe(shown.some((line) => line.startsWith('✗')) ? 1 : 0);
      expect(stdout.split('\n'), command).toEqual(expect.arrayContaining(shown.filter((line) => line !== '...')));
    }
  },
);

it('the example of combinators and a claim holds what it says', () => {
  const { json } = workspace();
  const example = join(ROOT, 'examples/combined.ts');
  expect(json('check', example, '--runs', '15', '--items', '5', '--directed', '0').verdict).toBe('passed');
  const [{ verdict, file }] = json('claims', example).results;
  expect([verdict, json('verify', file).status, json('replay', file).status]).toEqual(['refuted', 0, 1]);
});

it("the README shows its plug-in whole, and that plug-in's counterexample", () => {
  const { json } = workspace();
  const text = (path) => readFileSync(join(ROOT, path), 'utf8');
  expect(text('README.md')).toContain(text('examples/halve.mjs'));
  const [{ file }] = json('check', join(ROOT, 'examples/halve.mjs'), '--property', 'balancedness').results;
  expect(`${json('export', file, '--svg').svg}\n`).toBe(text('docs/counterexample.svg'));
});
