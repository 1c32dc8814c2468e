import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Command } from 'commander';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const CLI = join(ROOT, 'dist/api/cli/main.js');

/** The test runner already uses every core. */
const onOneWorker = (words) =>
  ['check', 'search', 'claims', 'replay'].includes(words[0]) && !words.includes('--workers')
    ? [...words, '--workers', '1']
    : words;

/** A command as the CLI declares it, with no process started. */
export async function helpOf(name) {
  const program = new Command();
  let help = '';
  program.configureOutput({
    writeOut: (text) => {
      help += text;
    },
  });
  (await import(`../../src/api/cli/commands/${name}.ts`)).register(program);
  program.commands[0].outputHelp();
  return help;
}

/** An empty folder for one test, in which `crs-check` runs as a user would run it. */
export function workspace(files = {}) {
  const home = mkdtempSync(join(tmpdir(), 'crs-check-'));
  onTestFinished(() => rmSync(home, { recursive: true, force: true }));
  const [cwd, bin] = [join(home, 'work'), join(home, 'bin')];
  for (const folder of [cwd, bin]) mkdirSync(folder);
  symlinkSync(CLI, join(bin, 'crs-check'));
  const env = { ...process.env, FORCE_COLOR: undefined, PATH: `${bin}${delimiter}${process.env.PATH}` };
  const settings = { cwd, env, encoding: 'utf8', maxBuffer: 2 ** 28 } as const;
  const write = (name, content) =>
    writeFileSync(join(cwd, name), typeof content === 'string' ? content : JSON.stringify(content));
  for (const [name, content] of Object.entries(files)) write(name, content);
  const run = (...words) => spawnSync(process.execPath, [CLI, ...onOneWorker(words)], settings);
  return {
    cwd,
    write,
    run,
    read: (name) => readFileSync(join(cwd, name), 'utf8'),
    list: () => readdirSync(cwd, { recursive: true, encoding: 'utf8' }).sort(),
    shell: (command) => spawnSync('sh', ['-c', command], settings),
    start: (...words) => spawn(process.execPath, [CLI, ...words], { cwd, env }),
    json(...words) {
      const { status, stdout } = run(...words, '--json');
      return { status, ...JSON.parse(stdout) };
    },
  };
}

/** The source of a knapsack plug-in that returns sets, around the body of its inner function. */
export const plugin = (body, claims = '{}') =>
  `export default { name: 'mine', family: 'knapsack', output: 'set', claims: ${claims}, prepare: (instance, x) => (active, random) => { ${body} } };`;
