import type { Allowance } from '../../core/math/allowance.js';
import { ascending, subset } from '../../core/math/arrays.js';
import { shareOf } from '../../core/math/confidence.js';
import { type Interval, isBelow } from '../../core/math/interval.js';
import { choose } from '../../core/random/random.js';
import { type Chances, chanceInterval } from '../../measure/chances.js';
import { measure } from '../../measure/measure.js';
import { refinedFully } from '../../measure/measurement.js';
import { Runner } from '../../measure/runner.js';
import { twinClasses } from '../../model/instances/likeness.js';
import { rivalsOf } from '../../model/instances/packing-system.js';
import type { ActiveSet } from '../../schemes/plugin/scheme.js';
import { activeSetFor } from '../active-sets.js';
import { formsOf } from '../feasibility/examine.js';
import type { Quantity } from '../quantity.js';
import type { Trial } from '../trial.js';
import type { Witness } from '../witness.js';
import type { Declaration } from './witness.js';

/** y(A) on one set, by one source. */
interface SetChances {
  readonly source: Quantity['source'];
  readonly active: ActiveSet;
  intervalOf(item: number): Interval;
}

export function disagreement(
  declaration: Declaration,
  left: Quantity,
  leftValue: Interval,
  right: Quantity,
  rightValue: Interval,
): Witness | undefined {
  if (isBelow(leftValue, rightValue)) return { kind: 'disagreement', declaration, below: left, above: right };
  return isBelow(rightValue, leftValue) ? { kind: 'disagreement', declaration, below: right, above: left } : undefined;
}

function compareSources(
  declaration: Declaration,
  left: SetChances,
  right: SetChances,
  pairs: readonly (readonly [number, number])[],
): Witness | undefined {
  const quantity = ({ source, active }: SetChances, item: number): Quantity => ({ source, items: [item], active });
  for (const [one, other] of pairs) {
    const witness = disagreement(
      declaration,
      quantity(left, one),
      left.intervalOf(one),
      quantity(right, other),
      right.intervalOf(other),
    );
    if (witness) return witness;
  }
  return undefined;
}

/** Holds a scheme's closed form, set form and declared structure against its own code, on one set at a time. */
export class DeclarationTest {
  private readonly setForm: Runner | undefined;
  private readonly twins: number[][];
  private readings = 0;

  constructor(
    private readonly trial: Trial,
    private readonly code: Runner,
    private readonly closedForm: Chances | undefined,
  ) {
    const { scheme, problem } = trial;
    this.setForm = formsOf(trial).includes('set-form') ? new Runner(scheme, problem, 'set-form') : undefined;
    this.twins = scheme.structure?.symmetric ? twinClasses(problem).filter(({ length }) => length > 1) : [];
  }

  /** The first disagreement on the sets that `work` pays for: on a tiny support, all of them. */
  run(work: number): Witness | undefined {
    const { problem, random, allowance, scheme } = this.trial;
    if (!this.closedForm && !this.setForm && !scheme.structure?.local && this.twins.length === 0) return undefined;
    const { support } = problem;
    const part = allowance.part(4 * work);
    const isTiny = support.length <= 3;
    const turns = isTiny ? 2 ** support.length - 1 : Math.min(40, 2 ** support.length);
    for (let turn = 0; turn < turns && !part.exhausted && (isTiny || turn < 4 || part.spent < work); turn++) {
      const active = isTiny ? subset(support, turn + 1) : activeSetFor(turn, problem, random);
      const witness = active.length > 0 && this.code.isPossible(active) ? this.on(active, part.part(work)) : undefined;
      if (witness) return witness;
    }
    return undefined;
  }

  on(active: ActiveSet, allowance: Allowance): Witness | undefined {
    const work = allowance.left / 4;
    const read = (runner: Runner, items: ActiveSet): SetChances => this.read(runner, items, allowance.part(work));
    const own = read(this.code, active);
    const same = active.map((item) => [item, item] as const);
    let witness: Witness | undefined;
    const { closedForm } = this;
    if (closedForm) {
      closedForm.compute(active, allowance);
      witness = compareSources(
        'marginals',
        own,
        { source: 'shortcut', active, intervalOf: (item) => chanceInterval(closedForm, item) },
        same,
      );
    }
    if (this.setForm) witness ??= compareSources('set-form', own, read(this.setForm, active), same);
    if (this.trial.scheme.structure?.local) {
      const item = choose(this.trial.random, active);
      const near = new Set([item, ...rivalsOf(this.trial.problem.instance, item)]);
      const neighbourhood = active.filter((other) => near.has(other));
      if (neighbourhood.length < active.length)
        witness ??= compareSources('local', own, read(this.code, neighbourhood), [[item, item]]);
    }
    if (this.twins.length > 0) {
      const image = new Map(
        this.twins.flatMap((members) =>
          this.trial.random.shuffle(members).map((other, index) => [members[index], other]),
        ),
      );
      const pairs = active.map((item) => [item, image.get(item) ?? item] as const);
      witness ??= compareSources(
        'symmetric',
        own,
        read(this.code, pairs.map(([, other]) => other).sort(ascending)),
        pairs,
      );
    }
    return witness;
  }

  private read(runner: Runner, active: ActiveSet, allowance: Allowance): SetChances {
    const falseAlarm = shareOf(this.trial.falseAlarm, this.readings++);
    const means = { work: allowance.left / 2, allowance, random: this.trial.random, falseAlarm };
    const measured = measure(runner, { items: active, active }, 'decide', means);
    refinedFully(measured, allowance);
    return { source: runner.form, active, intervalOf: (item) => measured.of(item).interval };
  }
}
