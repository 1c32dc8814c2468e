import { isDeepStrictEqual } from 'node:util';
import { at, InputError, quote } from '../../core/errors.js';
import { leastBy, maximum, range, sum } from '../../core/math/arrays.js';
import { type Bound, boundOf, parseImpossibility } from '../../evidence/impossibility.js';
import { verifyDocument } from '../../evidence/verify-file.js';
import { rankOf } from '../../search/directed.js';
import { withFormat } from '../engine/options.js';
import type { Found } from '../steps/save.js';
import { compareCounterexamples } from './revisit.js';
import { type Campaign, readSearchResult, type SearchResult, searchFiles } from './search-state.js';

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

function checkSameCampaign(shards: readonly { file: string; result: SearchResult }[]): void {
  const [first] = shards;
  const expected = settingsOf(first.result.campaign);
  const say = (value: unknown): string => (value === undefined || value === null ? 'not set' : quote(value));
  for (const { file, result } of shards) {
    const own = settingsOf(result.campaign);
    const differences = [...new Set([...expected.keys(), ...own.keys()])]
      .filter((what) => !isDeepStrictEqual(own.get(what) ?? null, expected.get(what) ?? null))
      .map((what) => `${what} is ${say(own.get(what))}, but ${say(expected.get(what))} in ${first.file}`);
    if (differences.length > 0)
      throw new InputError(
        `${file}: shard ${result.shard}/${result.campaign.shards} is mismatched: ${differences.join('; ')}`,
      );
  }
}

/** The least bound of `hardest`'s shards, from the certificates alone. */
function leastBound(read: readonly { file: string; result: SearchResult }[]): Bound | undefined {
  const bounds = read.flatMap(({ file, result: { proof, file: saved, claimed } }) =>
    proof ? [{ ...boundOf(at(file, () => parseImpossibility(proof))), file: saved, claimed }] : [],
  );
  return leastBy(bounds, ({ upper }) => upper);
}

/** A shard's finding is taken on its certificate, as no code is run here. */
function checkCertificates(file: string, { smallest, worst }: SearchResult): void {
  for (const found of [smallest, worst]) {
    const reason = found && verifyDocument(found.counterexample).reason;
    if (reason) throw new InputError(`${file}: its counterexample is not valid: ${reason}`);
  }
}

const smallestOf = (found: readonly Found[]): Found | null =>
  found.toSorted((left, right) => compareCounterexamples(left.counterexample, right.counterexample))[0] ?? null;

/** Joins the results of shards. A missing or unfinished one leaves the verdict undecided, unless another refutes. */
export function merge(paths: readonly string[]): SearchResult {
  const read = searchFiles(paths).map((file) => ({ file, result: readSearchResult(file) }));
  if (read.length === 0)
    throw new InputError(`${paths.join(', ')}: no shard results here; "search --shard I/N" writes them under --out`);
  checkSameCampaign(read);
  for (const { file, result } of read) checkCertificates(file, result);
  const { campaign, format, kind, seed } = read[0].result;
  // A shard that is given twice counts once, at its furthest.
  const byIndex = new Map(
    read
      .map(({ result }) => result)
      .sort((left, right) => left.steps - right.steps || Number(left.finished) - Number(right.finished))
      .map((result) => [result.shard as number, result]),
  );
  const indices = range(campaign.shards).map((index) => index + 1);
  const shards = indices.flatMap((index) => byIndex.get(index) ?? []);
  const missing = indices.filter((index) => !byIndex.has(index));
  const unfinished = indices.filter((index) => byIndex.get(index)?.finished === false);
  const leader = leastBy(shards, ({ summit }) => (summit ? rankOf(summit) : Infinity)) as SearchResult;
  const smallest = smallestOf(shards.flatMap((shard) => shard.smallest ?? []));
  const list = (state: string, which: readonly number[]): string[] =>
    which.length > 0 ? [`${state}: shard ${which.map((index) => `${index}/${campaign.shards}`).join(', ')}`] : [];
  const gaps = [
    ...list('missing', missing),
    ...list('unfinished', unfinished),
    ...shards.flatMap(({ finished, reason, shard }) =>
      finished && reason ? [`shard ${shard}/${campaign.shards}: ${reason}`] : [],
    ),
  ];
  return withFormat({
    format,
    kind,
    verdict: smallest ? 'refuted' : gaps.length > 0 ? 'undecided' : 'passed',
    reason: gaps.join('; ') || undefined,
    seed,
    campaign,
    finished: missing.length + unfinished.length === 0,
    steps: sum(shards.map(({ steps }) => steps)),
    instances: sum(shards.map(({ instances }) => instances)),
    undecided: sum(shards.map(({ undecided = 0 }) => undecided)),
    vacuous: sum(shards.map(({ vacuous = 0 }) => vacuous)),
    mostItems: maximum(shards.map(({ mostItems }) => mostItems)),
    best: leader.best,
    summit: leader.summit,
    smallest,
    worst: leader.worst ?? smallest,
    missing,
    unfinished,
    ...leastBound(read),
  });
}
