import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT, workspace } from '../cli/workspace.ts';

const caseFile = (name) => join(ROOT, 'properties/cases/statements', name);

it('says that a bound past its reach is not established', () => {
  const { status, results } = workspace().json('verify', caseFile('long-path-bound.json'));
  expect([status, results]).toMatchObject([
    1,
    [{ valid: false, pastReach: true, reason: expect.stringMatching(/^not established/) }],
  ]);
});

const STAR = {
  format: 2,
  kind: 'impossibility',
  model: {
    family: 'hypergraph',
    domain: { graph: true },
    relaxation: 'natural',
    activation: 'vertices',
    arrival: 'offline',
  },
  instance: {
    format: 2,
    family: 'hypergraph',
    edges: [
      [0, 1],
      [0, 2],
    ],
    x: ['1/2', '1/2'],
    vertexOrder: [0, 1, 2],
  },
  ratio: '3/4',
  upper: '0.75',
};
const ONE_ITEM = {
  format: 1,
  kind: 'impossibility',
  model: { family: 'knapsack', domain: {}, relaxation: 'strengthened', activation: 'independent', arrival: 'known' },
  instance: { family: 'knapsack', sizes: ['1', '1'], values: ['1', '10'], x: ['9/10', '1/10'] },
  ratio: '10/19',
  upper: '0.5264',
};

it.each([
  ['star.mjs', '0.8', STAR, false],
  ['mix.mjs', '0.62', ONE_ITEM, false],
  [
    'mix.mjs',
    '0.62',
    { ...ONE_ITEM, model: { ...ONE_ITEM.model, arrival: 'offline' }, ratio: '181/190', upper: '0.9527' },
    true,
  ],
])('draws a ceiling for %s only if it holds (%#)', (name, claim, bound, isDrawn) => {
  const { json, read } = workspace({ 'bound.json': bound });
  const quick = ['--runs', '5', '--property', 'feasibility', '--workers', '1'];
  expect(json('verify', 'bound.json').status).toBe(0);
  json('report', caseFile(name), '--claim', claim, ...quick, '--out', '.', '--html', 'page.html');
  expect(read('page.html').includes('proved ceiling')).toBe(isDrawn);
});

it("sets K6 in one column, and numbers a statement with the paper's own", () => {
  const { run, write, read, shell } = workspace({ 'bound.json': STAR });
  run('export', caseFile('k6.json'), '--tikz', 'figure.tex');
  run('export', 'bound.json', '--latex', 'found.tex');
  run('export', 'bound.json', '--latex', 'named.tex', '--environment', 'claim');
  const theorems = '\\newtheorem{prop}{Proposition}\\newtheorem{claim}[prop]{Claim}';
  const body = '\\begin{prop}Ours.\\end{prop}\\input{found}\\input{named}\\par\\noindent\\input{figure}';
  write(
    'paper.tex',
    `\\documentclass[twocolumn]{article}\\usepackage{tikz}${theorems}\\sloppy\\begin{document}${body}\\typeout{numbered \\theprop.}\\end{document}`,
  );
  expect(shell('pdflatex -halt-on-error -interaction=nonstopmode paper.tex').status).toBe(0);
  expect(read('paper.log')).toContain('numbered 3.');
  expect(read('paper.log')).not.toContain('Overfull');
});
