import { join } from 'node:path';
import {
  audit,
  check,
  expectBalanced,
  problemFrom,
  problems,
  replay,
  round,
  savingFindings,
  schemeNamed,
  toInstanceFile,
  verifyCounterexample,
} from 'crs-check';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { plugin, workspace } from '../cli/workspace.ts';

const PAIR = { family: 'knapsack', sizes: [1, 1], x: [0.5, 0.5] };
const schemeThat = (resolve) => ({
  name: 'mine',
  family: 'knapsack',
  output: 'set',
  claims: {},
  prepare: () => resolve,
});
const forever = () => {
  for (;;);
};
const QUICK = ['--runs', '5', '--directed', '0'];

describe('the library', () => {
  it('stops a scheme or a claim that hangs, and goes on working', async () => {
    const { results } = await check(
      schemeThat((active) => (active.length < 2 ? active : forever())),
      { callLimit: 0.2 },
    );
    expect(results[0]).toMatchObject({ verdict: 'undecided', obstacle: { cause: 'hang', active: expect.any(Array) } });
    const claim = { id: 'hangs', statement: '', test: forever };
    expect((await audit([claim], { callLimit: 0.2 })).results[0].obstacle.cause).toBe('hang');
    expect(() => round(schemeThat(forever), problemFrom(PAIR), { callLimit: 0.2 })).toThrow(/it hangs/);
    expect(round(schemeNamed('algorithm-7'), problemFrom(PAIR)).value).toBe(1);
  });

  it('does not call the end of the time limit a hang', async () => {
    const { results } = await check(schemeThat(forever), { time: 0.05, callLimit: 600 });
    expect([results[0].obstacle, results[0].reason]).toEqual([undefined, expect.stringMatching(/time ran out/)]);
  });

  it('names a misspelt option', async () => {
    await expect(check(schemeNamed('algorithm-7'), { maxitems: 3 })).rejects.toThrow(/Did you mean maxItems/);
  });

  it('replays a plug-in as it is now', async () => {
    const { cwd, json, write } = workspace({ 'mine.mjs': plugin('return active;') });
    const file = join(cwd, json('check', 'mine.mjs', ...QUICK).results[0].file);
    expect((await replay([file])).verdict).toBe('refuted');
    write('mine.mjs', plugin('return active.slice(0, 1);'));
    expect((await replay([file])).verdict).toBe('passed');
  });

  it("gives one result whatever fast-check's global settings", async () => {
    const run = () =>
      check(schemeNamed('algorithm-7'), { claim: 0.4, runs: 10, directed: 0.05, property: 'balancedness' });
    const plain = await run();
    const settings = {
      numRuns: 1,
      seed: 5,
      randomType: 'mersenne',
      endOnFailure: true,
      asyncBeforeEach: async () => {},
    };
    fc.configureGlobal(settings);
    onTestFinished(fc.resetConfigureGlobal);
    expect([await run(), fc.readConfigureGlobal()]).toEqual([plain, settings]);
  });

  it("fails a user's own fc.assert on a shrunk problem, and saves it", () => {
    const { cwd, list, read } = workspace();
    const scheme = schemeNamed('algorithm-7');
    const property = fc.property(problems(scheme, { maxItems: 6 }), (problem) =>
      expectBalanced(scheme, problem, { claim: 0.5 }),
    );
    expect(() => savingFindings(() => fc.assert(property, { seed: 1 }), cwd)).toThrow(/saved as/);
    const saved = JSON.parse(read(list().at(-1)));
    expect([verifyCounterexample(saved).valid, saved.instance]).toEqual([
      true,
      toInstanceFile(fc.check(property, { seed: 1 }).counterexample[0]),
    ]);
  });
});

describe('the command line', () => {
  it('stops a scheme that hangs under round', () => {
    const { json } = workspace({ 'mine.mjs': plugin('for (;;);'), 'pair.json': PAIR });
    expect(json('round', 'mine.mjs', 'pair.json', '--call-limit', '0.2')).toMatchObject({
      status: 3,
      obstacle: { cause: 'hang' },
    });
  });

  it.each([
    ['a stray error', plugin("Promise.reject(new Error('stray')); return [];"), 3],
    ['an exit while loading', 'process.exit(1);', 2],
  ])('does not exit 1 on %s', (_, source, status) => {
    expect(workspace({ 'mine.mjs': source }).json('check', 'mine.mjs', ...QUICK).status).toBe(status);
  });

  it.runIf(process.platform === 'linux')('says plainly that Wasm cannot start, and accuses nobody', () => {
    const { shell } = workspace({
      'triangle.json': {
        family: 'hypergraph',
        edges: [
          [0, 1],
          [1, 2],
          [0, 2],
        ],
      },
    });
    expect(shell('ulimit -v 8000000; crs-check round algorithm-3 triangle.json')).toMatchObject({
      status: 3,
      stderr: expect.stringMatching(/^[^\n]*could not start[^\n]*\n$/),
    });
  });

  it('shows a refutation that it cannot save, and leaves the old file whole', () => {
    const { shell, json, read, write } = workspace({ 'mine.mjs': plugin('return active;') });
    const [{ file }] = json('check', 'mine.mjs', ...QUICK).results;
    write(file, read(file).replace('can keep', 'once kept'));
    const old = read(file);
    const { status, stdout, stderr } = shell(`ulimit -f 0; crs-check check mine.mjs ${QUICK.join(' ')}`);
    expect([status, stdout, stderr, read(file)]).toEqual([
      1,
      expect.stringMatching(/can keep/),
      expect.stringMatching(/not saved/),
      old,
    ]);
    expect(json('export', '--latex', file, file)).toMatchObject({
      status: 2,
      error: expect.stringMatching(/left as it is/),
    });
    expect(read(file)).toBe(old);
  });
});
