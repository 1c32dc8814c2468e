// Which sets the scheme keeps. A submodular function needs their whole law, and not just each item's chance.

import type { Allowance } from '../../core/math/allowance.js';
import { sum } from '../../core/math/arrays.js';
import type { Sampler } from '../../core/random/sampler.js';
import { EnumeratedChances } from '../../measure/chances.js';
import type { Runner } from '../../measure/runner.js';
import { keptFrom } from './payoff.js';
import type { SetLaws, WeightedSet } from './worst-function.js';

/** Of noting one item of one outcome. */
const NOTING_WORK = 4;

class SetTally {
  private readonly entries = new Map<string, { set: readonly number[]; weight: number }>();

  add(set: readonly number[], weight: number): void {
    const key = set.join();
    const entry = this.entries.get(key);
    if (entry) entry.weight += weight;
    else this.entries.set(key, { set, weight });
  }

  get sets(): WeightedSet[] {
    return [...this.entries.values()];
  }
}

/** Every outcome of the code on one active set. */
export interface SetOutcomes {
  readonly active: readonly number[];
  readonly chance: number;
  /** Each active item's chance to be kept. */
  readonly shares: readonly number[];
  /** If they were asked for: the sets that are kept, with their chances. */
  readonly kept: readonly WeightedSet[];
  readonly unexplored: number;
}

/** Undefined if the allowance does not reach, or the draws cannot be listed. */
export function allOutcomes(runner: Runner, withSets: boolean, allowance: Allowance): SetOutcomes[] | undefined {
  const { sets, meanSize } = runner.law.extent();
  if (runner.draws !== runner.law || sets * runner.cost(meanSize) > allowance.left) return undefined;
  const chances = new EnumeratedChances(runner);
  const rows: SetOutcomes[] = [];
  const isFinished = runner.law.everySet((active, chance) => {
    const kept = new SetTally();
    if (withSets)
      chances.visit = (_, probability) => {
        kept.add(keptFrom(runner, active), probability);
        allowance.spend(NOTING_WORK * active.length);
        return true;
      };
    if (!chances.compute(active, allowance)) return false;
    const shares = active.map((item) => chances.kept[item]);
    rows.push({ active: active.slice(), chance, shares, kept: kept.sets, unexplored: chances.unexplored });
    return true;
  });
  return isFinished ? rows : undefined;
}

export function lawsOf(rows: readonly SetOutcomes[]): SetLaws {
  const kept = new SetTally();
  for (const row of rows) for (const { set, weight } of row.kept) kept.add(set, row.chance * weight);
  return { kept: kept.sets, active: rows.map(({ active, chance }) => ({ set: active, weight: chance })) };
}

/** At the most, a chance has a standard error near 0.002, so that more runs would choose no clearly worse function. */
const RUNS_AN_ITEM = { least: 20, most: 50_000 };

/** The items take turns to be given as active, so that a rare one is seen as often as any. The weights undo that. */
export function sampledLaws(runner: Runner, random: Sampler, allowance: Allowance): SetLaws {
  const { support, x } = runner.problem;
  const [kept, actives] = [new SetTally(), new SetTally()];
  for (let round = 0; round < (allowance.exhausted ? RUNS_AN_ITEM.least : RUNS_AN_ITEM.most); round++) {
    for (const given of support) {
      random.nextRun();
      const active = runner.draws.draw(random, given);
      runner.run(active, random);
      const weight = 1 / sum(active.map((item) => 1 / x[item]));
      kept.add(keptFrom(runner, active), weight);
      actives.add(active, weight);
      const noting = 2 * NOTING_WORK * active.length;
      allowance.spend(runner.cost(active.length) + runner.takeExtraWork() + runner.draws.drawWork + noting);
    }
    if (allowance.isLate) break;
  }
  return { kept: kept.sets, active: actives.sets };
}
