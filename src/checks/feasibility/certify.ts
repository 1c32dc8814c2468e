import { ascending, range, sum } from '../../core/math/arrays.js';
import { nearbyRational, ratio, sumBig, toText } from '../../core/math/rational.js';
import { Script } from '../../core/random/script.js';
import { Runner, SchemeFault } from '../../measure/runner.js';
import type { Inequality } from '../../model/instances/constraint.js';
import { overfullRowFinder } from '../../model/instances/fits.js';
import type { Instance } from '../../model/instances/model.js';
import { PointJudge } from '../../model/polytope/point-judge.js';
import type { Output } from '../../schemes/plugin/scheme.js';
import type { Certificate, Certified } from '../certificate.js';
import { catchingFaults } from '../faults.js';
import type { Trial } from '../trial.js';
import { OutputTest } from './examine.js';
import type { OutputWitness } from './witness.js';

const numberText = (value: number): string => toText(nearbyRational(value));

const inequalityCertificate = (point: Output, { coefficients, bound }: Inequality): Certificate => ({
  kind: 'inequality',
  point: Array.from(point, (value) => (Number.isFinite(value) ? numberText(value) : '0')),
  coefficients: coefficients.map(String),
  bound: String(bound),
});

function faultCertificate({ fault, output }: SchemeFault, returnsSets: boolean): Certificate {
  if (fault.kind === 'exception' || fault.kind === 'malformed') return { kind: 'fault', message: fault.message };
  const point = output as Output;
  if (fault.kind === 'inactive')
    return { kind: 'inactive-item', item: fault.item, kept: returnsSets ? '1' : numberText(point[fault.item]) };
  const sign = BigInt(Math.sign(point[fault.item]));
  return inequalityCertificate(point, {
    coefficients: range(point.length).map((item) => (item === fault.item ? sign : 0n)),
    bound: sign > 0n ? 1n : 0n,
  });
}

function overfullCertificate(instance: Instance, kept: Output): Certificate | undefined {
  const set = Array.from(kept).sort(ascending);
  if (!instance.constraint.isListed) {
    // Rows that are not listed have no numbers, so the inequality itself is given.
    const broken = instance.constraint.inequalityBrokenBy(set);
    return (
      broken &&
      inequalityCertificate(
        range(instance.n).map((item) => Number(set.includes(item))),
        broken,
      )
    );
  }
  const { n, exact } = instance;
  const row = overfullRowFinder(n, exact)(set);
  if (row < 0) return undefined;
  const { items, sizes, capacity } = exact[row];
  const chosen = new Set(set);
  return {
    kind: 'overfull-row',
    set,
    row,
    total: toText(ratio(sumBig(sizes.filter((_, position) => chosen.has(items[position]))), capacity)),
  };
}

/** Runs the witness's draws again, and certifies what is wrong with the output. */
function certifyRun(
  { scheme, problem, allowance, effort }: Trial,
  { form, active, draws }: OutputWitness,
): Certificate | undefined {
  let runner: Runner;
  try {
    runner = new Runner(scheme, problem, form);
    runner.run(active, new Script(draws));
  } catch (error) {
    if (error instanceof SchemeFault) return faultCertificate(error, form === 'set-form' || scheme.output === 'set');
    throw error;
  }
  if (runner.returnsSets) return overfullCertificate(problem.instance, runner.output);
  const { shares } = runner;
  const judgement =
    sum(shares) > 0
      ? new PointJudge(problem.instance).judge(shares, active, allowance.part(effort.enumeration))
      : undefined;
  return judgement?.verdict === 'outside' ? inequalityCertificate(shares, judgement.inequality) : undefined;
}

/** Looks for an infeasible output where the hint points, and certifies that. */
export function certifyOutput(trial: Trial, hint: OutputWitness): Certified | undefined {
  const witness = catchingFaults(
    () => {
      const test = new OutputTest(trial, hint.form);
      test.followHint(hint);
      return test.witness;
    },
    (ofPrepare) => ofPrepare,
  );
  const certificate = witness && certifyRun(trial, witness);
  return witness && certificate && { witness, certificate };
}
