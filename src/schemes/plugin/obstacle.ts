import { InputError, messageOf, SolverUnavailable } from '../../core/errors.js';
import type { InstanceFile } from '../../model/families/instance-file.js';
import type { ActiveSet } from './scheme.js';
import { CallReached } from './scheme-calls.js';

/** Why a scheme can get no verdict, and on which input that showed. */
export interface Obstacle {
  readonly cause: 'hang' | 'memory' | 'time' | 'stray-error' | 'out-of-reach' | 'math-random' | 'hidden-state';
  readonly message: string;
  readonly instance?: InstanceFile;
  readonly active?: ActiveSet;
}

export class Untestable extends Error {
  constructor(readonly obstacle: Obstacle) {
    super(obstacle.message);
  }
}

export const isOutOfReach = (error: unknown): error is Untestable =>
  error instanceof Untestable && error.obstacle.cause === 'out-of-reach';

/** A scheme asked for something that its kind is never given. That is bad input, not a fault of its rule. */
export class ContractError extends InputError {}

/** A property that throws where it is asked for by name. It is not enumerable, so its object can still be spread. */
export const withheld = (message: string): PropertyDescriptor => ({
  enumerable: false,
  get() {
    throw new ContractError(message);
  },
});

/** Whether an error that came out of a scheme's code is the harness's own, and so no fault of the scheme. */
export const isHarnessError = (error: unknown): boolean =>
  error instanceof Untestable ||
  error instanceof ContractError ||
  error instanceof SolverUnavailable ||
  error instanceof CallReached;

export const strayError = (error: unknown): Obstacle => ({
  cause: 'stray-error',
  message: `an error was thrown outside any call, as from a timer or a promise: ${messageOf(error)}`,
});

/** What a scheme with hidden state did once says nothing about it. */
export const taintsFindings = (obstacle: Obstacle | undefined): boolean =>
  obstacle?.cause === 'hidden-state' || obstacle?.cause === 'math-random';
