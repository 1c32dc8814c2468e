// Installs and builds what is missing or stale, so that `npm start` and `npm test` work in a fresh clone.
// It prints only to standard error, which leaves standard output to the command that follows.
import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

// On an older Node the compiler fails with a message that does not say why.
const [major, minor] = process.versions.node.split('.').map(Number);
if (!(major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19))) {
  console.error(`crs-check needs Node 20.19, 22.12 or later, and this is ${process.versions.node}`);
  process.exit(1);
}

const STAMP = 'node_modules/.crs-check-built';
const changedAt = (path) => (existsSync(path) ? statSync(path).mtimeMs : 0);

function run(command, ...words) {
  const { status } = spawnSync(command, words, {
    stdio: ['ignore', 2, 2],
    shell: command === 'npm' && process.platform === 'win32',
  });
  if (status !== 0) process.exit(status ?? 1);
}

const isInstalled = existsSync('node_modules/typescript');
const isOutdated = changedAt('package-lock.json') > changedAt('node_modules/.package-lock.json') + 5000;
if (!isInstalled || (isOutdated && !process.argv.includes('--installed'))) {
  run('npm', 'ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--global=false', '--dry-run=false');
}

const sources = ['tsconfig.json', ...readdirSync('src', { recursive: true }).map((name) => join('src', name))];
if (
  process.argv.includes('--force') ||
  !existsSync('dist/api/cli/main.js') ||
  sources.some((path) => changedAt(path) > changedAt(STAMP))
) {
  rmSync(STAMP, { force: true });
  rmSync('dist', { recursive: true, force: true });
  run(process.execPath, 'node_modules/typescript/bin/tsc');
  // Scripts written for earlier releases start the command at this path.
  mkdirSync('dist/cli');
  writeFileSync('dist/cli/main.js', "#!/usr/bin/env node\nimport '../api/cli/main.js';\n");
  for (const entry of ['dist/api/cli/main.js', 'dist/cli/main.js']) chmodSync(entry, 0o755);
  writeFileSync(STAMP, '');
}
