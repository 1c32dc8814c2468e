import { parseHTML } from 'linkedom';
import { expect, it } from 'vitest';
import { safeName } from '../evidence/files.js';
import { check } from '../run/commands/check.js';
import { checkText } from './check-text.js';
import { counterexampleExhibit } from './exhibits.js';
import { reportPage } from './html/page.js';
import { latexOf } from './latex/statement.js';
import { shellWord } from './terminal.js';

const NAME = '<img src=x>\\input{y}%\x1b[2J';
const result = await check(
  { name: NAME, family: 'knapsack', output: 'set', claims: { balance: 0.5 }, prepare: () => (active) => active },
  { runs: 20, directed: 0 },
);

it("keeps a user's name as text in the page", () => {
  const { document } = parseHTML(reportPage({ checks: [result], audits: [], findings: [] }));
  expect(document.querySelectorAll('img, script').length).toBe(0);
  expect([document.querySelector('h3').textContent, document.querySelector('.wide svg').textContent]).toEqual([
    `${NAME} is not feasible`,
    expect.stringContaining('<img src=x>'),
  ]);
});

it('keeps it as text in LaTeX and in the terminal', () => {
  expect(latexOf(counterexampleExhibit(result.results[0].counterexample))).toContain(
    '$<$img src=x$>$\\texttt{\\upshape\\symbol{92}}input$\\{$y$\\}$\\% [2J',
  );
  expect(checkText(result)).not.toContain('\x1b[2J');
});

it('makes a name one harmless part of a path, and a path one word of a command', () => {
  const names = ['../../etc', 'a/b', 'a\\b', '..', '', 'CON', 'a b'].map(safeName);
  expect([
    names.filter((name) => !/^\w[\w.-]*$/.test(name) || name.includes('..')),
    new Set(names).size,
    safeName('lemma-4.2'),
  ]).toEqual([[], 7, 'lemma-4.2']);
  expect(["it's $(x).json", '-rf'].map(shellWord)).toEqual(["'it'\\''s $(x).json'", './-rf']);
});
