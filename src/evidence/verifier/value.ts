// A claim on value fails if what the scheme keeps is at most one amount, the benchmark is at least another, and the
// ratio of the two is below the claim. Both are shares of Σ f({j}) x_j, where f is the witness's function or the values.

import type Fraction from 'fraction.js';
import { checkSamples, demandBasis, ROUNDING, TOLERANCE } from './comparison.js';
import { demand, demandInReach } from './demand.js';
import { offlineEarnings } from './earnings.js';
import { keyOf } from './law.js';
import { exact, ONE, total, ZERO } from './numbers.js';
import { functionOf, type SetFunction, type ValueWitness } from './set-function.js';
import type { CertificateRecord, ShareRecord } from './shapes.js';
import { heaviest, type System } from './system.js';

const MOST_SETS = 2 ** 14;
/** Sums are taken on a grid of 1e-30, rounded outward, to keep their denominators short. */
const GRID = 30;

interface ActiveSet {
  readonly active: readonly number[];
  readonly chance: Fraction;
}

/** The parts of the active set that lie within some items, with their chances, none of them 0. */
function activeSets({ law, x }: System, within: (item: number) => boolean): ActiveSet[] {
  const isPossible = ({ chance }: ActiveSet): boolean => chance.gt(ZERO);
  if (law.stated)
    return law.stated.filter(isPossible).map(({ active, chance }) => ({ active: active.filter(within), chance }));
  let sets: ActiveSet[] = [{ active: [], chance: ONE }];
  for (const batch of law.batches.map((items) => items.filter(within))) {
    const options = [
      { active: [], chance: ONE.sub(total(batch.map((item) => x[item]))) },
      ...batch.map((item) => ({ active: [item], chance: x[item] })),
    ].filter(isPossible);
    demandInReach(sets.length * options.length <= MOST_SETS, `there are more than ${MOST_SETS} active sets`);
    sets = sets.flatMap((set) =>
      options.map(({ active, chance }) => ({ active: [...set.active, ...active], chance: set.chance.mul(chance) })),
    );
  }
  return sets;
}

function benchmarkOf(system: System, { against, function: own }: ValueWitness, f: SetFunction): Fraction {
  const { x, values, law } = system;
  const meanOf = (earned: SetFunction, within = (_: number) => true): Fraction =>
    total(activeSets(system, within).map(({ active, chance }) => chance.mul(earned(active))));
  if (own) return meanOf(f, (item) => own.items.includes(item));
  if (against === 'lp') return total(values.map((value, item) => value.mul(x[item])));
  if (law.stated)
    return meanOf((active) =>
      heaviest(
        system,
        values.map((value, item) => (active.includes(item) ? value : ZERO)),
      ),
    );
  const batches = law.batches.map((batch) => batch.filter((item) => x[item].gt(ZERO)));
  return offlineEarnings(
    system,
    batches.filter(({ length }) => length > 0),
  );
}

type Row = (ShareRecord & { kind: 'table' })['rows'][number];

/** What the recorded outcomes on one active set earn. */
function earnedOn({ active, shares, outcomes, unexplored }: Row, f: SetFunction, isLinear: boolean): Fraction {
  const chances = [...(shares ?? []), ...(outcomes ?? []).map(({ probability }) => probability), unexplored].map(exact);
  demand(
    chances.every((chance) => chance.gte(ZERO) && chance.lte(ONE.add(ROUNDING))),
    `the row for {${active}} has a number outside [0, 1]`,
  );
  if (isLinear) {
    demand(
      shares?.length === active.length && !outcomes,
      `the row for {${active}} needs a share for each of its items`,
    );
    return total(active.map((item, place) => f([item]).mul(chances[place].round(GRID))));
  }
  demand(outcomes && !shares, `the row for {${active}} needs the sets that are kept`);
  demand(
    outcomes.every(({ kept }) => kept.every((item) => active.includes(item))),
    `the row for {${active}} keeps an item that is not active`,
  );
  const rounded = chances.map((chance) => chance.round(GRID));
  demand(total(rounded).sub(ONE).abs().lte(ROUNDING), `the probabilities for {${active}} do not sum to 1`);
  return total(outcomes.map(({ kept }, place) => rounded[place].mul(f(kept))));
}

/** The least and the most that the table allows, as shares of `worth`. */
function tableBounds(system: System, rows: readonly Row[], f: SetFunction, isLinear: boolean, worth: Fraction) {
  const chances = new Map<string, Fraction>();
  for (const { active, chance } of activeSets(system, () => true))
    chances.set(keyOf(active), chance.add(chances.get(keyOf(active)) ?? ZERO));
  let [lower, upper] = [ZERO, ZERO];
  for (const row of rows) {
    const chance = chances.get(keyOf(row.active));
    demand(chance, `the table repeats {${row.active}}, or that set is never active`);
    demand(
      chance.equals(exact(row.chance)),
      `the active set {${row.active}} has chance ${chance.toFraction()}, not ${row.chance}`,
    );
    chances.delete(keyOf(row.active));
    const seen = earnedOn(row, f, isLinear);
    const unseen = exact(row.unexplored).mul(total(row.active.map((item) => f([item]))));
    lower = lower.add(chance.mul(seen).div(worth).floor(GRID));
    upper = upper.add(chance.mul(seen.add(unseen)).div(worth).ceil(GRID));
  }
  demand(chances.size === 0, 'the table lacks an active set that has a chance');
  return { lower, upper };
}

function demandEncloses(
  evidence: ShareRecord,
  { lower, upper }: Record<'lower' | 'upper', Fraction>,
  name: string,
): void {
  const [from, to] = [exact(evidence.lower), exact(evidence.upper)];
  demand(
    from.lte(lower) && upper.lte(to) && lower.sub(from).lte(TOLERANCE) && to.sub(upper).lte(TOLERANCE),
    `${name} lies from ${lower.valueOf()} to ${upper.valueOf()}, which is not the recorded interval`,
  );
}

/** What it establishes. */
export function checkRatio(system: System, witness: ValueWitness, certificate: CertificateRecord): string[] {
  demand(certificate.kind === 'ratio', 'the certificate does not fit the witness');
  const { kept, benchmark, claim } = certificate;
  demand(exact(witness.claim).equals(exact(claim)), "the certificate's claim is not the witness's");
  const f = functionOf(system, witness);
  const worth = total(system.x.map((share, item) => share.mul(f([item]))));
  demand(worth.gt(ZERO), 'the benchmark is 0');
  demand(kept.kind !== 'exact', 'what the scheme keeps cannot be worked out from the instance');
  if (kept.kind === 'samples') checkSamples(kept);
  else demandEncloses(kept, tableBounds(system, kept.rows, f, !witness.function, worth), 'what the table keeps');
  demand(benchmark.kind !== 'table', 'a benchmark is exact or sampled');
  if (benchmark.kind === 'samples') checkSamples(benchmark);
  else {
    const share = benchmarkOf(system, witness, f).div(worth);
    demandEncloses(benchmark, { lower: share, upper: share }, 'the benchmark');
  }
  const from = demandBasis(certificate, [kept, benchmark]);
  demand(exact(benchmark.lower).gt(ZERO), 'the benchmark is not shown to be positive');
  const ratio = exact(kept.upper).div(exact(benchmark.lower));
  demand(
    ratio.add(TOLERANCE).lt(exact(claim)),
    `the ratio may be ${ratio.valueOf()}, which is not below ${claim} by more than the tolerance`,
  );
  return [
    ...(witness.function ? ['the function is monotone and submodular, and 0 on the empty set'] : []),
    `${from} a ratio of at most ${ratio.ceil(12)} against "${witness.against}", where the claim is ${claim}`,
  ];
}
