import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT, workspace } from '../cli/workspace.ts';

const JOBS = [
  'test-a-scheme',
  'state-the-model',
  'find-the-constant',
  'prove-a-bound',
  'check-a-prophet-inequality',
  'put-it-in-a-paper',
];
const PAGES = ['README.md', 'docs/reference/intersections.md', ...JOBS.map((job) => `docs/${job}.md`)];

const text = (path) => readFileSync(join(ROOT, path), 'utf8');

const blocksIn = (page, language) =>
  [...text(page).matchAll(new RegExp(`^\`\`\`(?:${language})\n(.*?)^\`\`\``, 'gms'))].map(([, block]) => block);

/** The commands of a page's `console` blocks, each with the lines shown under it. */
const sessionsIn = (page) =>
  blocksIn(page, 'console')
    .flatMap((block) => block.split(/^\$ /m).slice(1))
    .map((session) => session.trimEnd().split('\n'));

/** `...` stands for any text within a line. */
function patternOf(line) {
  const parts = line.split('...').map((part) => part.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'));
  return new RegExp(`^${parts.join('.*')}$`, 'm');
}

it.each(PAGES)('the commands in %s print what it shows', (page) => {
  const { cwd, shell } = workspace();
  cpSync(join(ROOT, 'examples'), join(cwd, 'examples'), { recursive: true });
  const sessions = sessionsIn(page);
  expect(sessions.length).toBeGreaterThan(1);
  for (const [command, ...shown] of sessions) {
    const { status, stdout, stderr } = shell(command.replace(/^npx /, ''));
    expect(status, `${command}\n${stdout}\n${stderr}`).toBe(shown.some((line) => line.startsWith('✗')) ? 1 : 0);
    for (const line of shown) expect(stdout, command).toMatch(patternOf(line));
  }
});

it.each(PAGES)('the code in %s is that of the examples, spaces aside', (page) => {
  const unspaced = (code) => code.replace(/\s/g, '');
  const examples = readdirSync(join(ROOT, 'examples'), { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.(mjs|ts|tex)$/.test(name))
    .map((name) => unspaced(text(join('examples', name))));
  const strays = blocksIn(page, 'js|ts|latex').filter(
    (block) => !examples.some((code) => code.includes(unspaced(block))),
  );
  expect(strays).toEqual([]);
});

it('the example of combinators and a claim holds what it says', () => {
  const { json } = workspace();
  const example = join(ROOT, 'examples/combined.ts');
  expect(json('check', example, '--runs', '15', '--items', '5', '--directed', '0').verdict).toBe('passed');
  const [{ verdict, file }] = json('claims', example).results;
  expect([verdict, json('verify', file).status, json('replay', file).status]).toEqual(['refuted', 0, 1]);
});

it("the README shows its plug-in whole, and that plug-in's counterexample", () => {
  const { json } = workspace();
  expect(text('README.md')).toContain(text('examples/halve.mjs'));
  const [{ file }] = json('check', join(ROOT, 'examples/halve.mjs'), '--property', 'balancedness').results;
  expect(`${json('export', file, '--svg').svg}\n`).toBe(text('docs/counterexample.svg'));
});
