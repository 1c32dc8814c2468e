import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';

const LIBRARY = new URL('../../dist/index.js', import.meta.url);
const READ = `
  import { InputError, readInstance } from '${LIBRARY}';
  try {
    console.log(readInstance('-').instance.n, 'items');
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    console.log(error.message);
  }`;

function readIn(megabytes, input) {
  const flags = [`--max-old-space-size=${megabytes}`, '--input-type=module', '--eval', READ];
  const { status, stdout } = spawnSync(process.execPath, flags, { input, encoding: 'utf8' });
  expect(status).toBe(0);
  return stdout;
}

const MILLION = 1_000_000;
const lines = (count, line) => Array.from({ length: count }, (_, place) => `${line(place)}\n`).join('');
const disjointEdges = (count) => lines(count, (edge) => `${2 * edge} ${2 * edge + 1}`);

it.each(
  Object.entries({
    'a million edges': () => disjointEdges(MILLION),
    'a million weighted edges': () => lines(MILLION, (edge) => `a${edge} b${edge} 0.${edge}`),
    'one long edge': () => '1 '.repeat(10 * MILLION),
    'two million vertices in a header': () => '1 2000000 0\n1 2\n',
    'a million items in a header': () => '{"family":"packing","n":1000000,"rows":[]}',
    'a complete graph in graph6': () => `~?U?${'~'.repeat((1408 * 1407) / 12)}`,
    'a row of empty cells': () => `name,size\na,1${','.repeat(95 * MILLION)}`,
    'a dense packing problem': () => `1\n3000 3000 0\n${lines(3002, () => '7 '.repeat(3000))}`,
    'a long string': () => `{"family":"knapsack","sizes":[1],"remark":"${'a'.repeat(95 * MILLION)}"}`,
    'many empty objects': () => `{"family":"knapsack","sizes":[1],"remark":[${'{},'.repeat(30 * MILLION)}1]}`,
    'many wrong entries': () => `{"family":"knapsack","sizes":[${'null,'.repeat(1.9 * MILLION)}1]}`,
    'a long common denominator': () =>
      JSON.stringify({
        family: 'knapsack',
        sizes: Array.from({ length: MILLION }, (_, item) => `1/${1e9 + (item % 230)}`),
      }),
  }),
)('reads or refuses %s in a heap of 512 MB', (_, write) => {
  expect(readIn(512, write())).toMatch(/^\d+ items|needs more memory|sizes\[0\] is null/);
});

it('reads a refused file in the heap that the refusal advises', () => {
  const text = disjointEdges(400_000);
  const [, megabytes] = /--max-old-space-size=(\d+)/.exec(readIn(512, text));
  expect(readIn(megabytes, text)).toBe('400000 items\n');
});
