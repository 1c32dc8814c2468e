import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { PLAIN } from '../core/notation/plain.js';
import { fromInstanceFile } from '../model/families/instance-file.js';
import { check } from '../run/commands/check.js';
import { sentenceOf } from './counterexample.js';
import { parseStoredInstance } from './store.js';
import { verifyDocument } from './verify-file.js';

const read = (path) => JSON.parse(readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8'));
const stored = (name) => read(`properties/cases/statements/${name}.json`);

function edited(file, edit) {
  const copy = JSON.parse(JSON.stringify(file));
  edit(copy);
  return copy;
}

/** As release db9ec2a stored it, with no digest to give an edit away, and with the sentence edited to match. */
const reasonAfter = (file, edit) =>
  verifyDocument(
    edited(file, (copy) => {
      [copy.model, copy.certificate.settingDigest] = [undefined, undefined];
      edit(copy);
      copy.sentence = sentenceOf(copy, PLAIN);
    }),
  ).reason;

async function refutationAgainst(arrival) {
  const scheme = {
    name: 'coin',
    family: 'knapsack',
    parameters: { p: 0.5, pp: 1 },
    claims: { balance: 0.49 },
    online: {
      arrival,
      rule:
        (_, __, { parameters }) =>
        () =>
          parameters.p,
    },
  };
  const problem = fromInstanceFile(parseStoredInstance({ family: 'knapsack', sizes: [1, 1], x: ['1/3', '2/3'] }));
  return (await check(scheme, { problem, property: 'balancedness' })).results.at(-1).counterexample;
}

const [adaptive, almighty] = [await refutationAgainst('adaptive'), await refutationAgainst('almighty')];

describe('a strategy', () => {
  it('is valid as it was found, in any order of its keys', () => {
    const reversed = (_, value) =>
      value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value;
    for (const file of [adaptive, almighty]) {
      expect(verifyDocument(JSON.parse(JSON.stringify(file, reversed))).reason).toBeUndefined();
      expect(reasonAfter(file, () => {})).toBeUndefined();
    }
  });

  it('is not valid if its first move was changed', () => {
    expect(verifyDocument(stored('next-edited')).reason).toMatch(/never lead/);
  });

  it.each([
    [adaptive, ({ item }) => ({ moves: [{ arrived: [], taken: [], next: item }] }), /not of this strategy/],
    [adaptive, ({ item }) => ({ rule: 'a fixed order', order: [item, 1 - item] }), /not of this strategy/],
    [adaptive, ({ strategy }) => ({ moves: strategy.moves.slice(0, 1) }), /stops after/],
    [adaptive, ({ strategy }) => ({ moves: strategy.moves.slice(1) }), /no first move/],
    [almighty, ({ strategy }) => ({ orders: strategy.orders.slice(1) }), /not of this strategy/],
    [almighty, ({ strategy }) => ({ orders: strategy.orders.map((own) => ({ ...own, order: [] })) }), /not dealt/],
  ])('is held against its table (%#)', (file, other, reason) => {
    const replace = ({ witness }) => {
      witness.strategy = { arrival: witness.strategy.arrival, ...other(witness) };
    };
    expect(reasonAfter(file, replace)).toMatch(reason);
  });
});

it.each([
  (file) => file.witness.strategy.orders.find(({ order }) => order.length > 1).order.reverse(),
  (file) => Object.assign(file.model, { arrival: 'random' }),
  (file) => Object.assign(file.model.domain, { sizeAtMost: '1/2' }),
  (file) => Object.assign(file.parameters, { p: 0.6 }),
  (file) => Object.assign(file.certificate, { settingDigest: undefined }),
])('ties the strategy, the model and the parameters to the certificate (%#)', (edit) => {
  expect(verifyDocument(edited(almighty, edit)).reason).toMatch(/not those with which/);
});

describe('a sentence', () => {
  const wrong = stored('ceiling-sentence-edited');
  const right = { ...wrong, sentence: sentenceOf(wrong, PLAIN) };

  it('must give the ceiling that is certified, and for the schemes that it is certified for', () => {
    expect([wrong, right].map((file) => verifyDocument(file).valid)).toEqual([false, true]);
    const broader = right.sentence.replace('online scheme in random order', 'scheme');
    expect(verifyDocument({ ...right, sentence: broader }).reason).toMatch(/in random order .* above 0.703704/);
  });

  it('cannot say that vertices arrive at random where the ceiling is for one order of them', () => {
    const star = edited(right, (file) => {
      file.format = 2;
      file.instance = {
        format: 2,
        family: 'hypergraph',
        edges: [
          [0, 2],
          [1, 3],
          [2, 3],
        ],
        x: ['1/2', '1/2', '1/2'],
      };
      file.instance.vertexOrder = [2, 3, 0, 1];
      Object.assign(file.certificate, { activation: 'vertices', arrival: 'offline' });
      Object.assign(file.witness, { activation: 'vertices', arrival: 'random' });
    });
    expect(verifyDocument(star).reason).toMatch(/random order/);
  });

  it('cannot add a model to a witness that has none', () => {
    const pair = read('counterexamples/packing-coloring/monotonicity-0fa298f5.json');
    const against = ({ witness }) => Object.assign(witness, { strategy: { arrival: 'adaptive', rule: 'any' } });
    expect(reasonAfter(pair, against)).toMatch(/has no strategy/);
  });

  it.each([
    ['145/208', '1/208'],
    ['below', 'above'],
    ['the correlation gap', 'the integrality gap'],
  ])('about a claim is not valid with %s changed', (from, to) => {
    const file = read('counterexamples/lemma-4.2/claim-f8a912d6.json');
    const sentences = [file.sentence, file.sentence.replace(from, to)];
    expect(sentences.map((sentence) => verifyDocument({ ...file, sentence }).valid)).toEqual([true, false]);
  });
});
