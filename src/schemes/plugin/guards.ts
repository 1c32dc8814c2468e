import { toInstanceFile } from '../../model/families/instance-file.js';
import type { Problem } from '../../model/instances/problem.js';
import { stopEstimatingFree } from './free.js';
import { Untestable } from './obstacle.js';
import type { ActiveSet } from './scheme.js';
import { insideScheme } from './scheme-calls.js';

let hasCalledMathRandom = false;

/** Throws if users' code has called Math.random in this job. */
export function refuseMathRandom(problem?: Problem, active?: ActiveSet): void {
  if (!hasCalledMathRandom) return;
  throw new Untestable({
    cause: 'math-random',
    message: 'it calls Math.random, which cannot be seeded or enumerated; draw from the "random" argument',
    instance: problem && toInstanceFile(problem),
    active,
  });
}

export function refuseExit(code?: unknown): never {
  throw new Error(`process.exit(${code ?? ''}) was called`);
}

/** Runs `action` with `process.exit` turned into an exception, and with calls of Math.random noted. */
export function withGuards<T>(action: () => T): T {
  const [{ random }, { exit }] = [Math, process];
  hasCalledMathRandom = false;
  Math.random = () => {
    hasCalledMathRandom ||= insideScheme();
    return random();
  };
  process.exit = refuseExit;
  try {
    return action();
  } finally {
    Math.random = random;
    process.exit = exit;
    stopEstimatingFree();
  }
}
