import { expect, it } from 'vitest';
import { plugin, ROOT, workspace } from './workspace.ts';

const TRIANGLE = "{ family: 'hypergraph', edges: [[0, 1], [1, 2], [2, 0]] }";
const SOLVES = `console.log(require(${JSON.stringify(ROOT)} + 'dist/index.js').problemFrom(${TRIANGLE}).x.join());`;

it('solves an LP straight after require', () => {
  expect(workspace({ 'solves.cjs': SOLVES }).shell('node solves.cjs').stdout).toBe('0.5,0.5,0.5\n');
});

// Elsewhere the limit is not enforced, or WebAssembly reserves less.
it.runIf(process.platform === 'linux' && process.arch === 'x64')('names the way out when a solver cannot start', () => {
  const { shell } = workspace({ 'solves.cjs': SOLVES });
  expect(shell('ulimit -v 8000000; node solves.cjs').stderr).toMatch(/could not start: .*--disable-wasm-trap-handler/);
  expect(shell('ulimit -v 8000000; node --disable-wasm-trap-handler solves.cjs').stdout).toBe('0.5,0.5,0.5\n');
});

it('stops at --time a rounding that would never end', () => {
  const { json } = workspace({ 'endless.mjs': plugin('for (;;);'), 'items.csv': 'size\n0.5\n' });
  expect(json('round', 'endless.mjs', 'items.csv', '--time', '0.01')).toMatchObject({
    status: 3,
    verdict: 'undecided',
  });
});
