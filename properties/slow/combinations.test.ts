// Every family, activation and arrival that go together, with every property and each form of a scheme. A plainly false
// claim is refuted, verified, replayed and exported, and a right one passes. The lists are the product's own, so whatever
// is added to them is tested here.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { OPTIONS } from '../../src/api/options/table.js';
import { definitionOf } from '../../src/checks/registry.js';
import { soleSettings } from '../../src/checks/trial.js';
import { BUDGETS } from '../../src/core/budgets.js';
import { InputError } from '../../src/core/errors.js';
import { verifyDocument } from '../../src/evidence/verify-file.js';
import { Runner } from '../../src/measure/runner.js';
import { ACTIVATIONS, FAMILIES } from '../../src/model/instances/model.js';
import { counterexampleExhibit, focusOf } from '../../src/report/exhibits.js';
import { withNumbers } from '../../src/report/latex/instance.js';
import { latexOf } from '../../src/report/latex/statement.js';
import { draw } from '../../src/report/picture/draw.js';
import { pictureSvg } from '../../src/report/picture/svg.js';
import { pictureTikz } from '../../src/report/picture/tikz.js';
import { replay } from '../../src/run/commands/replay.js';
import { confirmViolation } from '../../src/run/steps/confirm.js';
import { admitScheme } from '../../src/schemes/plugin/admit.js';
import { PROPERTIES } from '../../src/schemes/plugin/scheme.js';
import { problemsIn, sampleCases } from '../../src/search/generate/problems.js';
import { schemeTarget } from '../../src/search/targets/scheme-target.js';

const ARRIVALS = OPTIONS.schemeArrival.choices;

/** A scheme here goes through the active items, and takes one that fits with this `chance`. */
const coin = () => 1 / 2;
/** On three items the coin keeps each with chance from 1/8 to 1/2, under any law and against any adversary. */
const SCHEMES = {
  feasibility: { right: { chance: coin }, wrong: { chance: () => -1, overfills: true } },
  monotonicity: {
    right: { chance: (item) => Number(item === 0), claims: { monotone: true } },
    wrong: { chance: (_, kept) => (kept.length > 0 ? 1 : 1 / 2), claims: { monotone: true } },
  },
  balancedness: {
    right: { chance: coin, claims: { balance: 0.1 } },
    wrong: { chance: coin, claims: { balance: 0.7 } },
  },
  value: {
    right: { chance: coin, claims: { value: { ratio: 0.1, against: 'lp' } } },
    wrong: { chance: coin, claims: { value: { ratio: 0.7, against: 'lp' } } },
  },
};

/** What a scheme must declare besides its model. Vertices arrive only in a graph. */
const DECLARATIONS = {
  intersection: { constraints: [{ family: 'hypergraph', domain: { graph: true } }, { family: 'knapsack' }] },
  hypergraph: { domain: { graph: true } },
};

function start({ chance, overfills }) {
  return (instance) => (random) => {
    const kept = [];
    return ({ item, active }) =>
      active &&
      (overfills || (random.bernoulli(chance(item, kept)) && instance.fits([...kept, item]))) &&
      kept.push(item) > 0;
  };
}

const FORMS = {
  offline: (steps) => ({
    output: 'set',
    prepare: (instance) => (active, random) => {
      const takes = start(steps)(instance)(random);
      return active.filter((item) => takes({ item, active: true }));
    },
  }),
  rule: ({ chance }, online) => ({ online: { ...online, rule: () => (offer) => chance(offer.item, offer.kept) } }),
  start: (steps, online) => ({ online: { ...online, start: start(steps) } }),
};

/** Undefined if the product refuses the combination. */
function schemeIn({ family, activation, arrival, form }, { claims = {}, ...steps }) {
  const order = arrival === 'chosen' ? { order: (_, x) => [...x.keys()].reverse() } : {};
  const declared = DECLARATIONS[family];
  try {
    return admitScheme({
      name: 'mine',
      family,
      activation,
      claims,
      ...declared,
      ...FORMS[form](steps, { arrival, ...order }),
    });
  } catch (error) {
    if (error instanceof InputError && /activation "\w+"|has no meaning where/.test(error.message)) return undefined;
    throw error;
  }
}

const MODELS = FAMILIES.flatMap((family) =>
  ACTIVATIONS.flatMap((activation) => [
    { family, activation, arrival: undefined, form: 'offline' },
    ...ARRIVALS.flatMap((arrival) => ['rule', 'start'].map((form) => ({ family, activation, arrival, form }))),
  ]),
).filter((model) => schemeIn(model, { chance: coin }));

/** Three likely items. Two of them can be active together and do not fit, and two others can and do. */
function isTelling(scheme, problem) {
  const { instance, x } = problem;
  if (instance.n !== 3 || x.some((share) => share < 0.1)) return false;
  const pairs = [0, 1, 2].map((left) => [0, 1, 2].filter((item) => item !== left));
  const fitting = pairs.filter(new Runner(scheme, problem).isPossible).map(instance.fits);
  return fitting.includes(true) && fitting.includes(false);
}

const problems = new Map();

function problemOf(scheme, property) {
  const space = definitionOf(property).space(scheme, { maxItems: 3, maxK: 3 });
  const key = [scheme.family, scheme.activation, space.hasOrders, property].join();
  for (let batch = 0; !problems.get(key) && batch < 100; batch++)
    problems.set(
      key,
      sampleCases(problemsIn(space), `${batch}`, 20).find((problem) => isTelling(scheme, problem)),
    );
  return problems.get(key);
}

function examined(scheme, property) {
  const [target, problem] = [schemeTarget(scheme, property), problemOf(scheme, property)];
  const input = {
    subject: { name: scheme.name },
    property,
    runSeed: 1,
    seed: '1',
    falseAlarm: 1e-9,
    deadline: Infinity,
  };
  const effort = { ...BUDGETS.examine.generated, spotChecks: 1000 };
  const { status, witness } = target.examine({ problem }, { ...soleSettings(effort, input), margin: 0.2 });
  return { status, ...(status === 'violated' && confirmViolation(target, { problem, witness }, input)) };
}

const drawn = new Set();
const folder = mkdtempSync(join(tmpdir(), 'combinations-'));
afterAll(() => rmSync(folder, { recursive: true }));

it('leaves out no family, activation, arrival or property', () => {
  const among = (field) => new Set(MODELS.map((model) => model[field]));
  expect(among('family')).toEqual(new Set(FAMILIES));
  expect(among('activation')).toEqual(new Set(ACTIVATIONS));
  expect(among('arrival')).toEqual(new Set([undefined, ...ARRIVALS]));
  expect(Object.keys(SCHEMES)).toEqual([...PROPERTIES]);
});

describe.each(MODELS)('$family, $activation, $arrival, $form', (model) => {
  // A rule has methods of its own only for a lowest value. For the rest it is run like any scheme.
  const properties = PROPERTIES.filter((property) => model.form !== 'rule' || definitionOf(property).lowest);

  it.each(properties.filter((property) => schemeIn(model, SCHEMES[property].right)))('%s', async (property) => {
    const [right, wrong] = [SCHEMES[property].right, SCHEMES[property].wrong].map((steps) => schemeIn(model, steps));
    expect(examined(right, property).status).toBe('passed');

    const found = examined(wrong, property);
    expect(found).toEqual({ status: 'violated', counterexample: expect.objectContaining({ property }) });
    const file = join(folder, 'finding.json');
    const text = JSON.stringify(found.counterexample);
    writeFileSync(file, text);
    const stored = JSON.parse(text);
    expect(verifyDocument(stored)).toMatchObject({ valid: true });
    expect((await replay(file, { scheme: wrong })).verdict).toBe('refuted');

    const exhibit = counterexampleExhibit(stored);
    const statement = latexOf(exhibit);
    expect(statement).toMatch(/\\begin\{/);
    expect(statement).not.toMatch(/undefined|\[object/);
    // A figure shows the instance alone, so one is drawn for each family and each set of fields.
    const figure = [model.family, ...Object.keys(stored.instance)].join();
    if (drawn.has(figure)) return;
    drawn.add(figure);
    expect(pictureTikz(draw(withNumbers(stored.instance), focusOf(exhibit)))).toContain('\\begin{tikzpicture}');
    expect(pictureSvg(draw(stored.instance, focusOf(exhibit)))).toContain('<svg');
  });
});
