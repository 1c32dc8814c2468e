// What the exporter does without Lean. properties/slow/lean.test.ts has Lean check what it writes.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { leanOf } from '../../src/evidence/lean/export.ts';
import { MOST_ROWS, MOST_STATES } from '../../src/evidence/lean/limits.ts';
import { ROOT, workspace } from '../cli/workspace.ts';
import { certificateOf, MODELS } from './lean-models.ts';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const bound = certificateOf(...MODELS['a known order']);
const withInstance = (instance, model = {}) => ({
  ...bound,
  model: { ...bound.model, domain: {}, family: instance.family, ...model },
  instance,
});

it('opens with the theorem, the version and the command, and holds the definitions as they are shipped', () => {
  const { run } = workspace({ 'bound.json': bound });
  const { status, stdout } = run('export', 'bound.json', '--lean');
  const opening = stdout.slice(0, stdout.indexOf('\n\n')).replaceAll('\n-- ', ' ');
  expect(status).toBe(0);
  expect(opening).toContain(`no online scheme for knapsacks with sizes above 1/4 is more than ${bound.upper}-balanced`);
  expect(opening).toMatch(/Lean 4\.\d+\.\d+.* lean Bound\.lean/s);
  expect(stdout).toContain(readFileSync(join(ROOT, 'lean/Statement/Schemes.lean'), 'utf8'));
  expect(stdout).not.toMatch(/^import |\b(sorry|native_decide|axiom|unsafe)\b/m);
});

it('replaces an export, and never an input that --lean took for its file', () => {
  const { run, read, write } = workspace({ 'a.json': bound, 'b.json': bound });
  const { status, stderr } = run('export', '--lean', 'a.json', 'b.json');
  expect([status, JSON.parse(read('a.json'))]).toEqual([2, bound]);
  expect(stderr).toContain('a.json is not a theorem in Lean');
  const exported = () => run('export', 'a.json', '--lean', 'Bound.lean').status;
  expect([exported(), exported()]).toEqual([0, 0]);
  write('Bound.lean', `${read('Bound.lean')}theorem mine : True := trivial\n`);
  expect(exported()).toBe(2);
});

it('refuses what is no valid bound, and writes nothing', () => {
  const { run, list } = workspace({ 'instance.json': bound.instance, 'false.json': { ...bound, upper: '0.1' } });
  expect(run('export', 'instance.json', '--lean', 'Bound.lean').stderr).toContain('--lean takes an upper bound');
  expect(run('export', 'false.json', '--lean', 'Bound.lean').stderr).toContain('is not valid');
  expect(list()).toEqual(['false.json', 'instance.json']);
});

it('refuses too many states or inequalities, and names the limit', () => {
  const single = { family: 'knapsack', sizes: times(40, () => 1), x: times(40, () => '1/40') };
  expect(() => leanOf(withInstance(single, { arrival: 'random' }))).toThrow(`more than ${MOST_STATES} states`);
  const path = { family: 'matroid', graphic: times(40, (edge) => [edge, edge + 1]), x: single.x };
  expect(() => leanOf(withInstance(path))).toThrow(`more than ${MOST_ROWS} inequalities`);
});

it('refuses a condition that Lean would read otherwise', () => {
  const [instance, conditions] = MODELS['an intersection'];
  expect(() => leanOf(certificateOf(instance, { ...conditions, domain: { maxK: 3 } }))).toThrow('rank inequalities');
});

it("keeps a user's names inside comments", () => {
  const names = [
    '-/ axiom bad : False /-',
    'a\naxiom bad : False',
    'b\raxiom bad',
    'c\u2028bad\u202e',
    'bad '.repeat(99),
  ];
  const text = leanOf(certificateOf({ family: 'matroid', transversal: [names, names], x: [1, 1] }));
  const lines = text.split(/[\n\r\u2028]/).filter((line) => /\bbad\b/.test(line));
  expect(lines.length).toBeGreaterThan(1);
  expect(lines.filter((line) => !line.startsWith('-- ') || /\p{C}/u.test(line))).toEqual([]);
});
