import { type Interval, width } from '../core/math/interval.js';
import { closedFormOf } from '../measure/chances.js';
import { claimedBalance } from '../measure/claimed-balance.js';
import { measure } from '../measure/measure.js';
import { type Chance, isDeclared, isHeuristic, type Measurement, type Method } from '../measure/measurement.js';
import { Runner } from '../measure/runner.js';
import type { ActiveSet } from '../schemes/plugin/scheme.js';
import { contradictionOf, type ExactBalance, exactBalance } from './balancedness/exact-balance.js';
import { DeclarationTest } from './declarations/examine.js';
import { auditDeterminism } from './determinism.js';
import { meansOf, type Trial } from './trial.js';
import type { Witness } from './witness.js';

export interface Evaluation {
  readonly method: Method;
  readonly items: readonly ({
    readonly item: number;
    readonly claim?: number;
    readonly declared?: number;
  } & Interval)[];
  /** Present if the figures are against an adversary or a law that may not be the worst. */
  readonly optimalAdversary?: false;
  /** A declaration that the scheme's code contradicts. The figures are then the code's. */
  readonly contradiction?: Witness;
}

/** Sampling stops at intervals this narrow, or when its allowance ends. */
export const SAMPLED_WIDTH = 0.004;

function sampled(trial: Trial, runner: Runner, chance: Chance): Measurement {
  const samples = measure(runner, chance, 'crossCheck', meansOf(trial));
  const part = trial.allowance.part(trial.effort.sampling);
  for (let open = chance.items; open.length > 0 && !part.exhausted; ) {
    samples.refine?.(part, open);
    open = open.filter((item) => width(samples.of(item).interval) > SAMPLED_WIDTH);
  }
  return samples;
}

/** As `exactBalance`, for the chances to be kept from one set. */
function exactChances(trial: Trial, runner: Runner, active: ActiveSet): ExactBalance {
  const { scheme, problem, effort, allowance } = trial;
  const { chances } = closedFormOf(scheme, problem);
  const contradiction =
    chances && new DeclarationTest(trial, runner, chances).on(active, allowance.part(effort.spotChecks));
  const chance = { items: active, active };
  const byCode = measure(runner, chance, 'decide', meansOf(trial));
  if (!byCode.refine) return { measured: byCode, contradiction };
  return contradiction ? { contradiction } : { measured: measure(runner, chance, 'declared', meansOf(trial)) };
}

/**
 * Each item's balancedness or, given an active set, its chance to be kept from that set. Tests can refute a
 * declaration but not prove it, so it gives the figures only if it is trusted, as a built-in scheme's is.
 */
export function evaluateTrial(whole: Trial, trustsDeclarations: boolean, active?: ActiveSet): Evaluation {
  const trial = { ...whole, falseAlarm: whole.falseAlarm / 2 };
  const { scheme, problem } = trial;
  const repeatAudit = auditDeterminism(scheme, problem);
  const runner = new Runner(scheme, problem);
  if (problem.support.length === 0 || active?.length === 0) return { method: 'enumeration', items: [] };
  const items = active ?? problem.support;
  const { measured, contradiction } = active
    ? exactChances(trial, runner, active)
    : exactBalance(trial, runner, trustsDeclarations);
  const declared = measured && isDeclared(measured.method) && !trustsDeclarations ? measured : undefined;
  const figures = measured && !declared ? measured : sampled(trial, runner, { items, active });
  repeatAudit();
  const claims = active || scheme.claims.balance === undefined ? [] : claimedBalance(scheme, problem);
  return {
    method: figures.method,
    ...(isHeuristic(figures) && { optimalAdversary: false }),
    items: items.map((item) => ({
      item,
      ...figures.of(item).interval,
      ...(declared && { declared: declared.of(item).estimate }),
      claim: claims[item],
    })),
    contradiction: declared ? contradictionOf(declared, figures, active) : contradiction,
  };
}
