import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { plugin, ROOT, workspace } from '../cli/workspace.ts';

const AWKWARD = '\\input{x}_a^b%c&d$e#f~g<h>"i" Erdős π 日本 🎲 ]';
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const same = (count, value) => times(count, () => value);

const legs = times(30, (leg) => [
  [leg % 2, 2 + 2 * leg],
  [2 + 2 * leg, 3 + 2 * leg],
]).flat();
const INSTANCES = {
  knapsack: { family: 'knapsack', sizes: [1, ...same(78, '1/40')], x: ['1/40', ...same(78, '1/2')] },
  unlike: { family: 'knapsack', sizes: times(200, (item) => `1/${item + 2}`), values: times(200, (item) => item) },
  spider: { family: 'hypergraph', edges: [[0, 1], ...legs] },
  star: { family: 'hypergraph', edges: [times(5, (vertex) => vertex), ...times(20, (edge) => [edge % 5])] },
  cycle: { family: 'hypergraph', edges: times(41, (edge) => [edge, (edge + 1) % 41]) },
  dense: { family: 'hypergraph', edges: times(200, (edge) => [edge % 20, 20 + (edge % 23), 43 + (edge % 29)]) },
  rows: {
    family: 'packing',
    rows: times(6, (row) => ({
      items: [0, 1 + 3 * row, 2 + 3 * row, 3 + 3 * row],
      sizes: ['1/2', '1/3', '1/3', 1e-12],
    })),
    order: times(19, (turn) => 18 - turn),
  },
  hat: { family: 'matroid', graphic: [[AWKWARD, 'v'], ...times(12, (edge) => [edge % 2 ? AWKWARD : 'v', edge >> 1])] },
  loops: {
    family: 'matroid',
    graphic: [
      [0, 0],
      [0, 1],
      [0, 1],
      [1, 2],
      [2, 0],
    ],
    x: [0, 0.2, 0.3, 0.5, 0.5],
  },
  slots: { family: 'matroid', transversal: [[AWKWARD], ...times(8, (item) => [AWKWARD, item >> 1])] },
  uniform: { family: 'matroid', uniform: { n: 50, rank: 3 } },
  laminar: {
    family: 'matroid',
    laminar: [
      { items: times(12, (item) => item), capacity: 3 },
      ...times(4, (set) => ({ items: times(3, (item) => 3 * set + item), capacity: 1 })),
    ],
  },
  linear: {
    family: 'matroid',
    linear: {
      prime: 3,
      vectors: [
        [1, 0, 0, 0, 0],
        ...times(8, (item) => times(5, (place) => (place === 0 ? 2 * (item % 2) : Number(place === 1 + (item >> 1))))),
      ],
    },
  },
  grid: {
    family: 'hypergraph',
    edges: [
      [0, 1],
      [2, 3],
      [0, 2],
      [1, 3],
      [0, 3],
    ],
    batches: [
      [0, 1],
      [2, 3],
    ],
  },
  sizes: {
    family: 'knapsack',
    sizes: [1, ...times(12, (item) => (item % 2 ? '1/2' : '1/9'))],
    batches: times(6, (batch) => [2 * batch + 1, 2 * batch + 2]),
  },
  vertices: { family: 'hypergraph', edges: [[0, 1], ...legs], vertexOrder: times(62, (turn) => 61 - turn) },
  law: {
    family: 'knapsack',
    sizes: [1, 1],
    x: [0.5, 0.5],
    law: [
      { active: [], chance: 0.5 },
      { active: [0, 1], chance: 0.5 },
    ],
  },
  empty: { family: 'knapsack', sizes: [], x: [] },
};

const named = (source) => source.replace("'mine'", () => JSON.stringify(AWKWARD));
const against = (arrival) =>
  `export default { name: 'mine', family: 'knapsack', claims: { balance: 0.4 }, online: { arrival: '${arrival}', rule: () => () => 0.5 } };`;
const PLUGINS = {
  'adaptive.mjs': against('adaptive'),
  'almighty.mjs': against('almighty'),
  'throws.mjs': named(plugin(`throw new Error(${JSON.stringify(AWKWARD)});`)),
  'inactive.mjs': named(plugin('return [0];')),
  'low.mjs': named(
    plugin('return active.slice(0, 1);', `{ balance: 0.9 }, parameters: { ${JSON.stringify(AWKWARD)}: 1e-9, c: 1 }`),
  ),
};

const TUNABLE = plugin(
  'return active.length > 0 ? [active[random.integer(active.length)]] : [];',
  '{ balance: ({ parameters }) => parameters.c }, parameters: { c: { value: 0.1, min: 0, max: 1 } }',
);

it('writes every kind of export so that pdfLaTeX sets it within the page', () => {
  const { run, write, read, shell } = workspace({ ...PLUGINS, 'tunable.mjs': TUNABLE });
  const quick = ['--runs', '20', '--directed', '0', '--json'];
  for (const [name, instance] of Object.entries(INSTANCES)) write(`${name}.json`, instance);
  for (const name of Object.keys(PLUGINS)) write(`${name}.json`, run('check', name, ...quick).stdout);
  write('gap.json', run('check', 'algorithm-7', '--claim', '0.99', '--instance', 'knapsack.json', '--json').stdout);
  write('call.json', run('check', 'algorithm-7', ...quick).stdout);
  write('search.json', run('search', 'algorithm-7', '--runs', '1', '--json').stdout);
  write(
    'bound.json',
    run('hardest', 'graph-online', '--runs', '20', '--items', '4', '--workers', '1', '--json').stdout,
  );
  write('tuned.json', run('tune', 'tunable.mjs', '--maximise', 'c', '--items', '2', '--workers', '1', '--json').stdout);
  const findings = readdirSync(join(ROOT, 'counterexamples'), { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.json'),
  );
  const sources = [
    ...Object.entries(INSTANCES).map(([name, instance]) => [
      `${name}.json`,
      ...('x' in instance ? [] : ['--x', 'uniform']),
    ]),
    ...[...Object.keys(PLUGINS), 'gap', 'call', 'search', 'bound', 'tuned'].map((name) => [`${name}.json`]),
    ...findings.map((name) => [join(ROOT, 'counterexamples', name)]),
  ];
  const body = sources.map((source, index) => {
    const { status, stderr } = run('export', ...source, '--latex', `s${index}.tex`, '--tikz', `f${index}.tex`);
    expect(status, stderr).toBe(0);
    return `\\input{s${index}}\n\\begin{center}\\input{f${index}}\\end{center}`;
  });

  const compile = (name, preamble, lines) => {
    write(`${name}.tex`, `\\documentclass{article}${preamble}\\begin{document}\n${lines.join('\n')}\n\\end{document}`);
    const { status, stdout } = shell(`pdflatex -halt-on-error -interaction=nonstopmode -no-shell-escape ${name}.tex`);
    expect(status, stdout.slice(-1500)).toBe(0);
    return read(`${name}.log`);
  };
  compile(
    'bare',
    '',
    sources.map((_, index) => `\\input{s${index}}`),
  );
  const log = compile('paper', '\\usepackage{amsmath,amsthm,tikz}\\newtheorem{proposition}{Proposition}\\sloppy', body);
  expect(log.match(/^(Overfull \\hbox \(\d{2,}|Missing character).*/gm)).toBe(null);
  expect([read('s0.tex'), read('f2.tex')]).toEqual([
    expect.stringContaining('the $78$ items'),
    expect.stringContaining('$\\times $ 15'),
  ]);
  const tuned = sources.findIndex(([name]) => name === 'tuned.json');
  expect(read(`s${tuned}.tex`)).toContain('It is an offline scheme for knapsacks');
});
