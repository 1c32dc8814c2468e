// A plug-in's life at the command line, which takes many processes.
import { describe, expect, it } from 'vitest';
import { plugin, workspace } from '../cli/workspace.ts';

describe('a finding', () => {
  it('is saved once, with no absolute path, then verified, exported and replayed until it is mended', () => {
    const { json, list, read, write, run, cwd } = workspace({
      'mine.mjs': `console.log('loading'); ${plugin("console.log('noise'); return active;")}`,
    });
    const [{ file, counterexample }] = json('check', 'mine.mjs', '--runs', '5', '--directed', '0').results;
    const saved = list();
    write('mine.mjs', plugin('return active;'));
    expect(json('check', `${cwd}/mine.mjs`, '--seed', '7', '--runs', '20')).toMatchObject({
      status: 1,
      results: [{ file }],
    });
    expect([list(), JSON.parse(read(file)), read(file).includes(cwd)]).toEqual([saved, counterexample, false]);
    expect(json('verify', file)).toMatchObject({ status: 0, results: [{ file, valid: true }] });
    expect(json('export', file, '--latex', '--svg')).toMatchObject({
      latex: expect.stringContaining('\\frac{1}{2}'),
      svg: expect.stringMatching(/^<svg.*xmlns=/s),
    });
    expect(json('replay')).toMatchObject({ status: 1, results: [{ file, verdict: 'refuted' }] });
    write('mine.mjs', plugin('return active.slice(0, 1);'));
    expect(json('replay', file)).toMatchObject({ status: 0, results: [{ verdict: 'passed' }] });
    write(file, read(file).slice(0, 100));
    expect(run('verify', file).status).toBe(1);
  });

  it('is the same on any number of workers', () => {
    const [one, three] = ['1', '3'].map((workers) =>
      workspace().json(
        'check',
        'algorithm-6',
        '--claim',
        '0.6',
        '--runs',
        '40',
        '--directed',
        '0',
        '--seed',
        '5',
        '--workers',
        workers,
      ),
    );
    expect([one.status, three]).toEqual([1, one]);
  });
});

it.each([
  ['hang', 'while (active.length >= 2); return active;', ['--call-limit', '0.3']],
  [
    'memory',
    'const hoard = []; while (active.length >= 2) hoard.push(new Array(1e5).fill(1.5)); return active;',
    ['--call-limit', '600'],
  ],
])('stops a scheme for its %s, and reports its input', (cause, body, flags) => {
  const { status, results } = workspace({ 'mine.js': plugin(body) }).json('check', 'mine.js', ...flags);
  const { obstacle } = results[0];
  expect([status, obstacle.cause, obstacle.active.length >= 2, obstacle.instance.family]).toEqual([
    3,
    cause,
    true,
    'knapsack',
  ]);
});

it('writes an online plug-in that passes', () => {
  const { json } = workspace();
  json('new', 'mine', '--online', '--family', 'hypergraph');
  expect(json('check', 'mine.ts', '--runs', '20', '--items', '6', '--directed', '0', '--set', 'rate=0.5').status).toBe(
    0,
  );
});

it.each(['knapsack', 'hypergraph', 'packing', 'intersection'])(
  'writes a %s plug-in that passes, and does not overwrite it',
  (family) => {
    const { json } = workspace();
    expect(json('new', 'mine', '--family', family)).toEqual({ status: 0, file: 'mine.ts' });
    expect(json('check', 'mine.ts', '--runs', '20', '--items', '6', '--directed', '0')).toMatchObject({
      status: 0,
      results: [{ scheme: 'mine' }, {}, {}],
    });
    expect(json('new', 'mine').status).toBe(2);
  },
);
