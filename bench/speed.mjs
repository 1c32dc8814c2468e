// Every row in a fresh process, so that none warms up or fills the heap of another.
// Usage: npm run bench [-- part of a row's name...]
import { fileURLToPath } from 'node:url';
import { node, printTable } from './measure.mjs';
import { ROWS } from './speed-rows.mjs';

const wanted = process.argv.slice(2);
const names = Object.keys(ROWS);
const unknown = wanted.find((part) => !names.some((name) => name.includes(part)));
if (unknown !== undefined) {
  console.error(`no row has ${JSON.stringify(unknown)} in its name. The rows are:\n  ${names.join('\n  ')}`);
  process.exit(2);
}
const rows = names
  .filter((name) => wanted.length === 0 || wanted.some((part) => name.includes(part)))
  .map((name) => {
    if (process.stderr.isTTY) console.error(`measuring ${name}`);
    const { own, baseline, ratio, target, met, skipped } = JSON.parse(
      node(fileURLToPath(new URL('speed-rows.mjs', import.meta.url)), name)
        .trim()
        .split('\n')
        .at(-1),
    );
    const outcome = target ? (met ? 'met' : 'MISSED') : '';
    return [name, own, baseline, ratio, target, skipped ? `skipped: ${skipped}` : outcome];
  });
printTable(['work', 'crs-check', 'baseline', 'ratio', 'target', ''], rows);
