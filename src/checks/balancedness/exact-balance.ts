// What a scheme declares, held against its own code. A declaration gives figures only where the code cannot be
// enumerated, and only after tests on single sets and on samples have failed to contradict it.

import { closedFormOf } from '../../measure/chances.js';
import { measure } from '../../measure/measure.js';
import { type Measurement, refinedFully } from '../../measure/measurement.js';
import type { Runner } from '../../measure/runner.js';
import type { ActiveSet } from '../../schemes/plugin/scheme.js';
import { DeclarationTest, disagreement } from '../declarations/examine.js';
import { meansOf, type Trial } from '../trial.js';
import type { Witness } from '../witness.js';

export interface ExactBalance {
  /** Absent when only sampling is left. */
  readonly measured?: Measurement;
  /** A declaration that the scheme's own code contradicts. No declaration is used then. */
  readonly contradiction?: Witness;
}

export function contradictionOf(declared: Measurement, byCode: Measurement, active?: ActiveSet): Witness | undefined {
  const declaration = declared.method === 'structure' ? 'structure' : 'marginals';
  for (const item of declared.items) {
    const witness = disagreement(
      declaration,
      { source: 'code', items: [item], active },
      byCode.of(item).interval,
      { source: 'shortcut', items: [item], active },
      declared.of(item).interval,
    );
    if (witness) return witness;
  }
  return undefined;
}

/** Beside a closed form that is trusted, the code is enumerated only where that is this much cheaper than usual. */
const TRUSTED_SAVING = 12;

/** Each item's balancedness to within the tolerance: from the scheme's code, or from declarations once they are tested. */
export function exactBalance(whole: Trial, runner: Runner, trustsDeclarations = false): ExactBalance {
  const trial = { ...whole, falseAlarm: whole.falseAlarm / 2 };
  const { scheme, problem, effort, allowance } = trial;
  const all = { items: problem.support };
  const { chances, balance } = closedFormOf(scheme, problem);
  const saving = trustsDeclarations && (chances || balance) ? TRUSTED_SAVING : 1;
  const byCode = measure(runner, all, 'decide', meansOf(trial, effort.enumeration / saving));
  const measured = byCode.refine ? undefined : byCode;
  const contradiction = new DeclarationTest(trial, runner, chances).run(effort.spotChecks / 2);
  if (contradiction || (measured && !balance)) return { measured, contradiction };
  const declared = measure(runner, all, 'declared', meansOf(trial, effort.enumeration / 4));
  if (!declared) return { measured };
  const found = contradictionOf(declared, refinedFully(byCode, allowance.part(effort.spotChecks / 4)));
  return { measured: measured ?? (found ? undefined : declared), contradiction: found };
}
