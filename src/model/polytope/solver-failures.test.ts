// The solvers are the real ones, except that a test can make them throw. The clock stands still.

import { beforeEach, expect, it, vi } from 'vitest';
import { problemFrom } from '../../formats/point-source.js';
import { lpOptimum } from './relaxation.js';

const rig = vi.hoisted(() => ({ broken: new Set<string>(), started: [] as string[], limits: [] as number[] }));

vi.mock('../../core/math/clock.js', () => ({ now: () => 0 }));
vi.mock('./wasm.js', async (original) => {
  const { startSolver } = await original<typeof import('./wasm.js')>();
  const rigged = (name: string, solver, method: string) =>
    Object.create(solver, {
      [method]: {
        value: (model, options) => {
          if (options?.tmlim) rig.limits.push(options.tmlim);
          if (rig.broken.has(name)) throw new Error('aborted');
          return solver[method](model, options);
        },
      },
    });
  return {
    startSolver(name: string, entry: string) {
      rig.started.push(name);
      return rigged(name, startSolver(name, entry), name === 'GLPK' ? 'solve' : 'createModel');
    },
  };
});

const edges = [
  [0, 1],
  [1, 2],
  [2, 0],
];
const { instance: triangle } = problemFrom({ family: 'hypergraph', edges }, { x: 'uniform' });
const SOLVED = { solved: true, upperBound: expect.closeTo(1.5, 6) };

beforeEach(() => rig.broken.clear());

it('gives GLPK the time that is left', () => {
  expect(lpOptimum(triangle, 'natural', { deadline: 3000 })).toMatchObject(SOLVED);
  expect(rig.limits.at(-1)).toBe(3);
});

it('turns to HiGHS when GLPK fails with time to spare', () => {
  rig.broken.add('GLPK');
  expect(lpOptimum(triangle, 'natural', { deadline: 3000 })).toMatchObject(SOLVED);
});

it('calls a failure of both a failure, and starts HiGHS anew after it', () => {
  rig.broken.add('GLPK').add('HiGHS');
  expect(() => lpOptimum(triangle, 'natural', { deadline: 3000 })).toThrow(/GLPK and HiGHS failed/);
  rig.broken.delete('HiGHS');
  rig.started.length = 0;
  expect(lpOptimum(triangle)).toMatchObject(SOLVED);
  expect(rig.started).toContain('HiGHS');
});
