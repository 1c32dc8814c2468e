import { demand } from './demand.js';
import { chanceGiven, keyOf } from './law.js';
import { exact, ONE, total, ZERO } from './numbers.js';
import type { CertificateRecord, EvidenceRecord, QuantityRecord, ShareRecord, WitnessRecord } from './shapes.js';
import { demandActiveSet, type System } from './system.js';
import { quantitiesOf } from './witness.js';

export const TOLERANCE = exact('1e-9');
/** Recorded probabilities are rounded doubles, so a row may miss a total of 1 by this much. */
export const ROUNDING = exact('1e-11');

/** Sums are taken on a grid of 1e-30, rounded outward, to keep their denominators short. */
const GRID = 30;

function checkTable(
  system: System,
  { items, active }: QuantityRecord,
  evidence: EvidenceRecord & { kind: 'table' },
): void {
  const [item] = items;
  demand(
    items.length === 1 && new Set(evidence.rows.map((row) => keyOf(row.active))).size === evidence.rows.length,
    'a table repeats an active set',
  );
  let [covered, lower, upper] = [ZERO, ZERO, ZERO];
  for (const row of evidence.rows) {
    demandActiveSet(system, row.active);
    demand(
      row.active.includes(item) && (!active || keyOf(active) === keyOf(row.active)),
      `the row for {${row.active}} is not about the witness`,
    );
    const chance = active ? ONE : chanceGiven(system.law, system.x, row.active, item);
    demand(
      chance.equals(exact(row.chance)),
      `the active set {${row.active}} has chance ${chance.toFraction()}, not ${row.chance}`,
    );
    const outcomes = row.outcomes.map(({ probability, kept }) => [exact(probability), exact(kept)]);
    const unexplored = exact(row.unexplored);
    demand(
      [...outcomes.flat(), unexplored].every((value) => value.gte(ZERO) && value.lte(ONE.add(ROUNDING))),
      `the row for {${row.active}} has a number outside [0, 1]`,
    );
    const mass = total(outcomes.map(([probability]) => probability.floor(GRID))).add(unexplored);
    demand(mass.sub(ONE).abs().lte(ROUNDING), `the probabilities for {${row.active}} do not sum to 1`);
    const shares = outcomes.map(([probability, kept]) => chance.mul(probability).mul(kept));
    covered = covered.add(chance);
    lower = lower.add(total(shares.map((share) => share.floor(GRID))));
    upper = upper.add(total([...shares, chance.mul(unexplored)].map((share) => share.ceil(GRID))));
  }
  demand(covered.equals(ONE), 'the table lacks an active set that has a chance');
  const [from, to] = [exact(evidence.lower), exact(evidence.upper)];
  const isTight = lower.sub(from).lte(TOLERANCE) && to.sub(upper).lte(TOLERANCE);
  demand(
    from.lte(lower) && upper.lte(to) && isTight,
    `the table gives ${lower.valueOf()} to ${upper.valueOf()}, not the recorded interval`,
  );
}

/** Each end must follow from Hoeffding's entropy bound or from the empirical Bernstein bound, at this look's share of the error. */
export function checkSamples(evidence: EvidenceRecord & { kind: 'samples' }, scale = 1): void {
  const { look, samples, sum, squares, errorBound } = evidence;
  let scheduled = 32;
  for (let step = 0; step < look; step++) scheduled += Math.ceil(scheduled / 4);
  demand(samples === scheduled, `look ${look} falls at ${scheduled} samples, not ${samples}`);
  const mean = sum / samples;
  demand(
    mean >= 0 && squares <= sum * (1 + 1e-9) && squares >= sum * mean * (1 - 1e-9),
    'the sums are not those of numbers in [0, 1]',
  );
  const log = Math.log((4 * (look + 1) * (look + 2)) / errorBound);
  const variance = Math.max(0, squares - sum * mean) / (samples - 1);
  const radius = Math.sqrt((2 * variance * (log + Math.LN2)) / samples) + (7 * (log + Math.LN2)) / (3 * (samples - 1));
  const term = (p: number, q: number): number => (p <= 0 ? 0 : p * Math.log(p / q));
  for (const [text, side] of [
    [evidence.lower, -1],
    [evidence.upper, 1],
  ] as const) {
    const end = Number(text) * scale + side * 1e-12;
    const distance = side * (end - mean);
    const holds =
      (side < 0 ? end <= 0 : end >= 1) ||
      distance >= radius ||
      samples * (term(mean, end) + term(1 - mean, 1 - end)) >= log;
    demand(distance >= 0 && holds, `${samples} samples with mean ${mean / scale} do not give the bound ${text}`);
  }
}

/** It gives the words for what the sides rest on. */
export function demandBasis(
  { basis, errorBound }: { basis: string; errorBound?: number },
  sides: readonly (EvidenceRecord | ShareRecord)[],
): string {
  const risk = sides.reduce((sum, evidence) => sum + (evidence.kind === 'samples' ? evidence.errorBound : 0), 0);
  demand(
    risk > 0 ? basis === 'statistical' && (errorBound ?? 0) >= risk * (1 - 1e-9) : basis === 'enumerated',
    'the basis or its error bound is misstated',
  );
  return risk > 0
    ? `the recorded samples show, but for a chance of ${risk.toExponential(0)},`
    : 'the recorded outcomes show';
}

export function checkComparison(
  system: System,
  witness: WitnessRecord,
  { below, above, basis, errorBound }: CertificateRecord & { kind: 'comparison' },
): string {
  for (const [side, quantity] of quantitiesOf(system, witness).entries()) {
    const evidence = [below, above][side];
    demand(
      (evidence.kind === 'stated') === (quantity.source === 'claim' || quantity.source === 'shortcut'),
      'only a claim or a declaration may be stated without evidence',
    );
    if (evidence.kind === 'table') checkTable(system, quantity, evidence);
    if (evidence.kind === 'samples')
      checkSamples(evidence, quantity.items.length > 1 ? system.x[quantity.items[0]].valueOf() : 1);
    demand(exact(evidence.lower).lte(exact(evidence.upper)), 'an interval is empty');
  }
  if (witness.kind === 'balance')
    demand(
      [above.lower, above.upper].every((end) => exact(end).equals(exact(witness.claim))),
      "the certificate's claim is not the witness's",
    );
  const from = demandBasis({ basis, errorBound }, [below, above]);
  demand(
    exact(below.upper).add(TOLERANCE).lt(exact(above.lower)),
    `${below.upper} is not below ${above.lower} by more than the tolerance`,
  );
  return `${from} a probability of at most ${below.upper}, where ${witness.kind === 'balance' ? 'the claim' : 'the other'} is at least ${above.lower}`;
}
