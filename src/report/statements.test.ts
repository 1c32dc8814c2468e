import { parseHTML } from 'linkedom';
import { describe, expect, it } from 'vitest';
import { impossibilityOf } from '../evidence/impossibility.js';
import { parseStoredInstance } from '../evidence/store.js';
import { fromInstanceFile } from '../model/families/instance-file.js';
import { check } from '../run/commands/check.js';
import { exhibitsOf } from './exhibits.js';
import { reportPage } from './html/page.js';
import { latexOf } from './latex/statement.js';
import { contentOf } from './saved-results.js';

const coin = (arrival) => ({
  name: 'coin',
  family: 'knapsack',
  domain: { sizeAbove: 0.5 },
  parameters: { c: { value: 0.1, min: 0, max: 1 } },
  claims: { balance: ({ parameters }) => parameters.c },
  online: { arrival, rule: () => () => 0.5 },
});
const checked = (arrival, c) =>
  check(coin(arrival), { parameters: { c }, property: 'balancedness', runs: 10, directed: 0, maxItems: 2 });
const [passed, refuted] = [await checked('random', 0.1), await checked('random', 0.45)];
const exported = (document, environment) =>
  latexOf(exhibitsOf(contentOf(JSON.parse(JSON.stringify(document)), 'result.json'))[0], environment);

const ONE_ITEM = { family: 'knapsack', sizes: [1, 1], x: ['1/2', '1/2'], order: [1, 0] };
const boundFor = (arrival) =>
  impossibilityOf(
    { family: 'knapsack', domain: {}, relaxation: 'natural', activation: 'independent', arrival },
    fromInstanceFile(parseStoredInstance(ONE_ITEM)),
  );

describe('a statement in LaTeX', () => {
  it.each([
    ['a closest call', passed],
    ['a counterexample', refuted],
  ])('gives the model of %s', (_, result) => {
    expect(exported(result)).toContain(
      'It is an online scheme for knapsacks with sizes above $\\frac{1}{2}$, where $x$ lies in the natural LP, items are active independently, and they arrive in a uniformly random order.',
    );
  });

  it("takes the model from a built-in scheme's name, or says that an old result lacks it", () => {
    const old = (scheme) => ({ ...passed, results: [{ ...passed.results.at(-1), scheme, model: undefined }] });
    expect(exported(old('single-item-fair'))).toContain('It is an offline scheme');
    expect(exported(old('coin'))).toContain('does not record');
  });

  it('gives an order of arrival only if the model follows it', () => {
    const hasOrder = (arrival) => exported(boundFor(arrival)).includes('arrive in the order $1, 0$');
    expect(['known', 'random', 'offline'].map(hasOrder)).toEqual([true, false, false]);
  });

  it('stands in the environment that is asked for', () => {
    expect(exported(refuted, 'lemma')).toMatch(/\\begin\{lemma\}.*\\end\{lemma\}/s);
    expect(exported(refuted, 'lemma')).not.toContain('proposition');
  });
});

describe('a report of saved results', () => {
  const pageOf = (content) => parseHTML(reportPage({ audits: [], findings: [], ...content })).document;

  it('has a row for each setting of the parameters', () => {
    const rows = [...pageOf({ checks: [passed, refuted] }).querySelector('tbody').children];
    expect(rows.map(({ textContent }) => textContent)).toEqual([
      expect.stringMatching(/^coinc = 0\.1.*✓ passed.*0\.1$/),
      expect.stringMatching(/^coinc = 0\.45.*✗ refuted.*0\.45$/),
    ]);
  });

  it('has a row for each value that tune ended on', () => {
    const tuned = { scheme: 'coin', parameter: 'c', passedAt: 0.375, refutedAt: 0.376, counterexample: null };
    const rows = [...pageOf(contentOf(tuned, 'tuned.json')).querySelector('tbody').children];
    expect(rows.map(({ textContent }) => textContent)).toEqual(['coinc = 0.375✓ passed', 'coinc = 0.376✗ refuted']);
  });

  it("sets a certificate from a scheme's folder against its claim only if it holds for that scheme", () => {
    const isDrawn = (arrival) =>
      pageOf({ checks: [passed], ceilings: [{ file: 'out/coin/bound.json', certificate: boundFor(arrival) }] })
        .querySelector('main')
        .textContent.includes('proved ceiling');
    expect(['random', 'offline', 'known'].map(isDrawn)).toEqual([true, true, false]);
  });

  it('repeats nothing of a counterexample that is not valid', () => {
    const { counterexample } = refuted.results.at(-1);
    const findings = [
      { file: null, counterexample: { ...counterexample, witness: { ...counterexample.witness, claim: '0.01' } } },
    ];
    expect(pageOf({ checks: [], findings }).querySelector('article h3').textContent).toMatch(/not valid/);
  });
});
