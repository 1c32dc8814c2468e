import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Fraction from 'fraction.js';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { demandLean, runLean } from '../../scripts/lean.mjs';
import { leanOf } from '../../src/evidence/lean/export.ts';
import { sourcesOf } from '../../src/evidence/lean/sources.ts';
import { verifyDocument } from '../../src/evidence/verify-file.ts';
import { ROOT, workspace } from '../cli/workspace.ts';
import { certificateOf, MODELS, OUTSIDE } from '../evidence/lean-models.ts';

const SOURCES = sourcesOf(
  readdirSync(join(ROOT, 'lean'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.lean'))
    .map((name) => name.replace(/\.lean$/, '').replace(/[\\/]/g, '.')),
);
const compiled = mkdtempSync(join(tmpdir(), 'crs-check-lean-'));
const env = { ...process.env, LEAN_PATH: compiled };

beforeAll(() => {
  demandLean();
  for (const { module } of SOURCES) {
    const [folder, name] = module.split('.');
    mkdirSync(join(compiled, folder), { recursive: true });
    const words = ['-DautoImplicit=false', '-o', join(compiled, folder, `${name}.olean`), join(folder, `${name}.lean`)];
    expect(runLean(words, { cwd: join(ROOT, 'lean'), env })).toMatchObject({ status: 0, stdout: '' });
  }
});
afterAll(() => rmSync(compiled, { recursive: true }));

/** The general proof takes most of a small file's time, so each source in the text is imported, having been checked once. */
function check(text, imports = []) {
  const within = SOURCES.filter((source) => text.includes(source.text));
  const header = [...within.map(({ module }) => module), ...imports].map((module) => `import ${module}\n`).join('');
  const file = join(compiled, 'Bound.lean');
  writeFileSync(file, header + within.reduce((rest, source) => rest.replace(source.text, ''), text));
  return runLean([file], { env });
}

/** Lean has read the whole file, and its only complaint is that the kernel does not find some check true. */
function expectFalse(text) {
  const { status, stdout } = check(text);
  const errors = stdout.match(/error\b.*/g) ?? [];
  expect([status, errors.length > 0]).toEqual([1, true]);
  for (const error of errors) expect(error).toMatch(/^error: Tactic `decide` (proved that the|failed for) proposition/);
}

const COIN = 2 / 3;

/** The schemes of lean/Example/Greedy.lean, as a user would write them. */
function pluginFor({ family, constraints, domain, activation, arrival, against, relaxation }) {
  const claims = against ? { value: { ratio: 0.01, against } } : { balance: 0.01 };
  const problems = constraints
    ? { constraints: constraints.map((part) => ({ family: part.family })) }
    : { domain: { graph: domain.graph } };
  const model = JSON.stringify({ name: 'coins', family, ...problems, activation, relaxation, claims });
  const rule =
    arrival === 'offline'
      ? `output: 'set', prepare: (instance) => (active, random) => {
          const wanted = active.filter(() => random.bernoulli(${COIN}));
          return instance.fits(wanted) ? wanted : [];
        }`
      : `online: { arrival: '${arrival}', rule: () => () => ${COIN} }`;
  return `export default { ...${model}, ${rule} };`;
}

/** Each item's balance by Lean's definitions, or else the scheme's share of the benchmark. */
function evaluatedByLean({ arrival, against }, text) {
  const rule = arrival === 'offline' ? 'allOrNone problem rfl' : 'greedy problem';
  const benchmark = against === 'prophet' ? 'problem.prophet values' : 'problem.lpValue values';
  const example = `
def coins : Scheme Rat problem := ⟨withCoins (${new Fraction(COIN).toFraction()}) (${rule}), by decide +kernel, by decide +kernel⟩
#eval IO.println (${against ? `[coins.mean (·.earns values) / ${benchmark}]` : 'coins.balances'})`;
  const { status, stdout } = check(text.slice(0, text.indexOf('/-! # Part 3')) + example, ['Example.Greedy']);
  expect(status, stdout).toBe(0);
  return stdout.match(/[\d/]+/g).map((fraction) => new Fraction(fraction).valueOf());
}

describe.each(Object.entries(MODELS))('%s', (_, [instance, conditions]) => {
  const certificate = certificateOf(instance, conditions);
  const text = leanOf(certificate);

  it('accepts the true ratio', () => {
    expect(verifyDocument(certificate)).toMatchObject({ valid: true });
    expect(check(text)).toMatchObject({ isProved: true });
  });

  it('rejects a bound that is lower by 1e-12', () => {
    const lower = new Fraction(certificate.upper).sub(1n, 10n ** 12n).toFraction();
    expectFalse(text.replace(` (${certificate.upper})`, ` (${lower})`));
  });

  // That only helps the last step, so it is the check of the table that must fail.
  it.each(text.match(/\w+(?=\.part0 :)/g))('rejects the table of %s if its first bound is lowered by 1', (table) => {
    const first = new RegExp(String.raw`(?<=def ${table}\.part0 :[^\n]*?Table\.node \(nat_lit \d+\) \(nat_lit )\d+`);
    expectFalse(text.replace(first, (bound) => String(BigInt(bound) - 1n)));
  });

  it('gives a scheme what eval gives it', () => {
    const { json } = workspace({ 'coins.mjs': pluginFor(certificate.model), 'instance.json': certificate.instance });
    const { items, value, error } = json('eval', 'coins.mjs', 'instance.json', '--workers', '1');
    expect(error).toBeUndefined();
    const measured = conditions.against ? [value] : items;
    const near = (end) => measured.map((interval) => expect.closeTo(interval[end], 6));
    const evaluated = evaluatedByLean(certificate.model, text);
    expect(evaluated).toEqual(near('lower'));
    expect(evaluated).toEqual(near('upper'));
  });
});

it.each(Object.entries(OUTSIDE))('rejects an instance outside %s', (_, [instance, conditions]) => {
  const certificate = certificateOf(instance, conditions);
  expect(verifyDocument(certificate).valid).toBe(false);
  expectFalse(leanOf(certificate));
});

it('rejects an instance with an item that never arrives, which no scheme could keep', () => {
  const text = leanOf(certificateOf(...MODELS['a known order'])).replace('order := [2, 0, 3, 1]', 'order := [2, 0, 3]');
  expect(check(text).stdout).toMatch(/error: .* proposition\s+problem\.WellFormed\s/);
});

it('accepts an exported file by itself, with nothing imported', () => {
  const { run, cwd } = workspace({ 'bound.json': certificateOf(...MODELS['the prophet, in a known order']) });
  expect(run('export', 'bound.json', '--lean', 'Bound.lean').status).toBe(0);
  expect(runLean(['Bound.lean'], { cwd })).toMatchObject({ isProved: true });
});
