import type { InstanceFile } from '../model/families/instance-file.js';
import { fromInstanceFile, toInstanceFile } from '../model/families/instance-file.js';
import type { Problem } from '../model/instances/problem.js';
import type { ParameterValues } from '../schemes/plugin/scheme.js';
import type { Witness } from './witness.js';

/** What is examined: a problem, and for a claim its parameters. A claim about numbers alone has no problem. */
export interface Case {
  readonly problem?: Problem;
  readonly parameters?: ParameterValues;
}

/** A case that seems to fail. It accuses nobody until it is confirmed. */
export interface Violation extends Case {
  /** For a scheme, where in the problem. */
  readonly witness?: Witness;
}

/** A case or a violation as plain data, for a worker or a file. */
export interface StoredCase {
  readonly instance: InstanceFile | null;
  readonly parameters?: ParameterValues;
  readonly witness?: Witness;
}

export const storeCase = ({ problem, parameters, witness }: Violation): StoredCase => ({
  instance: problem ? toInstanceFile(problem) : null,
  parameters,
  witness,
});

export const restoreCase = ({ instance, parameters, witness }: StoredCase): Violation => ({
  problem: instance ? fromInstanceFile(instance) : undefined,
  parameters,
  witness,
});

export const itemsIn = ({ instance }: Pick<StoredCase, 'instance'>): number => instance?.x.length ?? 0;
