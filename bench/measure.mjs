import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { table } from '../dist/report/terminal.js';

export const CLI = fileURLToPath(new URL('../dist/api/cli/main.js', import.meta.url));
export const range = (length) => [...Array(length).keys()];
export const median = (values) => values.toSorted((left, right) => left - right)[values.length >> 1];

export async function seconds(action) {
  const start = performance.now();
  await action();
  return (performance.now() - start) / 1000;
}

/** The median time of each action, taken in turns so that a busy moment hits all alike. */
export async function inTurns(rounds, ...actions) {
  const times = actions.map(() => []);
  for (let round = 0; round < rounds; round++)
    for (const [index, action] of actions.entries()) times[index].push(await seconds(action));
  return times.map(median);
}

export const node = (...words) =>
  execFileSync(process.execPath, words, { encoding: 'utf8', maxBuffer: 2 ** 30, stdio: ['ignore', 'pipe', 'inherit'] });
export const peakMegabytes = () => Math.round(process.resourceUsage().maxRSS / 1024);
export const shown = (value) => String(Number(value.toPrecision(3)));
export const duration = (time) => (time < 1 ? `${shown(1000 * time)} ms` : `${shown(time)} s`);

export function printTable(heading, rows) {
  console.log(
    `${table(heading, rows)}\n\nNode ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model.trim()}`,
  );
}

/** The whole process of a plain `check` on one worker: its time, its verdict, its lowest value, and the items of its counterexample, to `property` if one is named. */
export async function timedCheck(specifier, seed, property) {
  const out = mkdtempSync(join(tmpdir(), 'crs-check-'));
  const words = [CLI, 'check', specifier, '--seed', seed, '--workers', '1', '--out', out, '--json'];
  let run;
  const time = await seconds(() => {
    run = spawnSync(process.execPath, words, { encoding: 'utf8', maxBuffer: 2 ** 30 });
  });
  rmSync(out, { recursive: true });
  const { verdict, results } = JSON.parse(run.stdout);
  const { counterexample } =
    results.find((result) => (property ? result.property === property : result.counterexample)) ?? {};
  const { weakest } = results.find((result) => result.weakest) ?? {};
  return { time, verdict, weakest, items: counterexample?.instance.x.length };
}
