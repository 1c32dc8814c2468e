import { isDeepStrictEqual } from 'node:util';
import { at, InputError, quote } from '../../core/errors.js';
import { leastBy, range } from '../../core/math/arrays.js';
import { type Bound, boundOf, parseImpossibility } from '../../evidence/impossibility.js';
import { verifyDocument } from '../../evidence/verify-file.js';
import { withFormat } from '../../model/families/instance-file.js';
import { mergeStates } from '../engine/merge-states.js';
import { RESULT_FORMAT } from '../engine/options.js';
import { type Campaign, readSearch, type SearchResult, type StoredSearch, searchFiles } from './search-state.js';

const SETTING_WORDS: Readonly<Record<string, string>> = {
  code: "the plug-in's hash",
  imports: 'the hash of what the plug-in imports',
  shards: 'the number of shards',
};

/** Each setting by what a message calls it, with the parameters one by one. */
const settingsOf = ({ parameters, ...others }: Campaign): Map<string, unknown> =>
  new Map([
    ...Object.entries(others).map(([key, value]) => [SETTING_WORDS[key] ?? key, value] as const),
    ...Object.entries(parameters ?? {}).map(([name, value]) => [`the parameter ${quote(name)}`, value] as const),
  ]);

function checkSameCampaign(shards: readonly StoredSearch[]): void {
  const [first] = shards;
  const expected = settingsOf(first.standing.campaign);
  const say = (value: unknown): string => (value === undefined || value === null ? 'not set' : quote(value));
  for (const { file, standing } of shards) {
    const own = settingsOf(standing.campaign);
    const differences = [...new Set([...expected.keys(), ...own.keys()])]
      .filter((what) => !isDeepStrictEqual(own.get(what) ?? null, expected.get(what) ?? null))
      .map((what) => `${what} is ${say(own.get(what))}, but ${say(expected.get(what))} in ${first.file}`);
    if (differences.length > 0)
      throw new InputError(
        `${file}: shard ${standing.shard}/${standing.campaign.shards} is mismatched: ${differences.join('; ')}`,
      );
  }
}

/** The least bound of `hardest`'s shards, from the certificates alone. */
function leastBound(read: readonly StoredSearch[]): Bound | undefined {
  const bounds = read.flatMap(({ file, state: { proof, file: saved, claimed } }) =>
    proof ? [{ ...boundOf(at(file, () => parseImpossibility(proof))), file: saved, claimed }] : [],
  );
  return leastBy(bounds, ({ upper }) => upper);
}

/** A shard's finding is taken on its certificate, as no code is run here. */
function checkCertificates({ file, state: { smallest, worst } }: StoredSearch): void {
  for (const found of [smallest, worst]) {
    const reason = found && verifyDocument(found.counterexample).reason;
    if (reason) throw new InputError(`${file}: its counterexample is not valid: ${reason}`);
  }
}

/** Joins the results of shards. A missing or unfinished one leaves the verdict undecided, unless another refutes. */
export function merge(paths: readonly string[]): SearchResult {
  const read = searchFiles(paths).map(readSearch);
  if (read.length === 0)
    throw new InputError(`${paths.join(', ')}: no shard results here; "search --shard I/N" writes them under --out`);
  checkSameCampaign(read);
  for (const stored of read) checkCertificates(stored);
  const { campaign, model, kind, seed } = read[0].standing;
  // A shard that is given twice counts once, at its furthest.
  const byIndex = new Map(
    read
      .toSorted(
        (left, right) =>
          left.state.steps - right.state.steps || Number(left.standing.finished) - Number(right.standing.finished),
      )
      .map((stored) => [stored.standing.shard as number, stored]),
  );
  const indices = range(campaign.shards).map((index) => index + 1);
  const shards = indices.flatMap((index) => byIndex.get(index) ?? []);
  const missing = indices.filter((index) => !byIndex.has(index));
  const unfinished = indices.filter((index) => byIndex.get(index)?.standing.finished === false);
  const merged = mergeStates(
    shards.map(({ state }) => state),
    read.filter((stored) => !shards.includes(stored)).map(({ state }) => state),
  );
  const list = (state: string, which: readonly number[]): string[] =>
    which.length > 0 ? [`${state}: shard ${which.map((index) => `${index}/${campaign.shards}`).join(', ')}`] : [];
  const gaps = [
    ...list('missing', missing),
    ...list('unfinished', unfinished),
    ...shards.flatMap(({ standing: { finished, reason, shard } }) =>
      finished && reason ? [`shard ${shard}/${campaign.shards}: ${reason}`] : [],
    ),
  ];
  return withFormat({
    format: RESULT_FORMAT,
    kind,
    verdict: merged.smallest ? 'refuted' : gaps.length > 0 ? 'undecided' : 'passed',
    reason: gaps.join('; ') || undefined,
    seed,
    campaign,
    model,
    finished: missing.length + unfinished.length === 0,
    ...merged,
    obstacle: shards.find(({ standing }) => standing.obstacle)?.standing.obstacle,
    missing,
    unfinished,
    ...leastBound(read),
  });
}
