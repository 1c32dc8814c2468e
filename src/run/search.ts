import { readFileSync } from 'node:fs';
import type { Property } from '../checks/witness.js';
import { InputError } from '../errors.js';
import { shortHash } from '../evidence/files.js';
import type { Limits } from '../families/common/space.js';
import type { Claim } from '../plugin/claim.js';
import { Untestable } from '../plugin/obstacle.js';
import type { Scheme } from '../plugin/scheme.js';
import { inlineExecutor } from '../workers/executor.js';
import { CampaignRun } from './campaign.js';
import type { LoadedClaim } from './load-claim.js';
import type { LoadedScheme } from './load-scheme.js';
import { asLoaded, checkRanges, DEFAULT_SEED, deadlineOf, executorOf, type RunOptions } from './options.js';
import { type Campaign, checkpointsFor, type SearchResult, stateFile } from './search-state.js';
import { schemeTarget, statementTarget, type Target } from './search-target.js';

export interface SearchOptions extends RunOptions, Limits {
  /** Balancedness by default. */
  readonly property?: Property;
  readonly claim?: number;
  /** Stop once this many instances have been read, in all. The result then depends on the seed alone. */
  readonly runs?: number;
  /** `index` counts from 1. */
  readonly shard?: { readonly index: number; readonly of: number };
  /** Go on from the checkpoint in `out`. */
  readonly resume?: boolean;
  /** Ends the search early, keeping the best so far. */
  readonly signal?: AbortSignal;
}

const DEFAULT_ITEMS = 8;
const defaultSeconds = (items: number): number => Math.max(7, Math.min(30, items / 8));

interface Goal {
  readonly subject: string;
  readonly path?: string;
  readonly defaults: { readonly property: string } & Limits;
  target(campaign: Campaign): Target;
}

function goalOf(entry: Scheme | LoadedScheme | Claim | LoadedClaim, options: SearchOptions): Goal {
  const executor = executorOf(options);
  if (!('claim' in entry || 'statement' in entry)) {
    const loaded = asLoaded(entry);
    return {
      subject: loaded.scheme.name,
      path: loaded.reference.path,
      defaults: { property: 'balancedness' },
      target: (campaign) => schemeTarget(loaded, campaign, executor),
    };
  }
  const loaded: LoadedClaim = 'claim' in entry ? entry : { claim: entry };
  const { claim, path } = loaded;
  if (options.property || options.claim !== undefined)
    throw new InputError(`${claim.id} is a claim, so --property and --claim do not apply`);
  if ('scheme' in claim) {
    return {
      subject: claim.id,
      path,
      defaults: { ...claim.limits, property: claim.property },
      target: (campaign) => schemeTarget(asLoaded(claim.scheme), campaign, inlineExecutor),
    };
  }
  return {
    subject: claim.id,
    path,
    defaults: { ...claim.instances, property: 'claim' },
    target: (campaign) => statementTarget(loaded, campaign, executor),
  };
}

function checkpointOf(
  wanted: Campaign,
  given: Partial<Campaign>,
  { out, shard, onNote }: SearchOptions,
): SearchResult | undefined {
  if (out === undefined) throw new InputError('resume needs the folder "out" that holds the checkpoint');
  const candidates = checkpointsFor(out, given, shard?.index ?? 1);
  const own = stateFile(out, wanted, shard?.index ?? 1, shard !== undefined);
  const found = candidates.length === 1 ? candidates[0] : candidates.find(({ file }) => file === own);
  if (!found && candidates.length > 1)
    throw new InputError(
      `several searches could be resumed (${candidates.map(({ file }) => file).join(', ')}); repeat the options of one`,
    );
  if (found && found.state.campaign.code !== wanted.code)
    throw new InputError(
      `${found.file}: the plug-in has changed since this checkpoint; run without --resume to start again`,
    );
  onNote?.(
    found
      ? `resuming after ${found.state.instances} instances, from ${found.file}`
      : `no checkpoint in ${out}; starting afresh`,
  );
  return found?.state;
}

/** Climbs toward the worst case of a scheme's property, or of a claim. */
export async function search(
  entry: Scheme | LoadedScheme | Claim | LoadedClaim,
  options: SearchOptions = {},
): Promise<SearchResult> {
  checkRanges(options, { claim: [0, 1], runs: [1, 1e15], maxItems: [1, 1e4], maxK: [1, 1e4] });
  const { seed, property, claim, maxItems, maxK, shard, runs, time } = options;
  const { subject, path, defaults, target } = goalOf(entry, options);
  const wanted: Campaign = {
    subject,
    property: property ?? defaults.property,
    seed: seed ?? DEFAULT_SEED,
    claim: claim ?? null,
    items: maxItems ?? defaults.maxItems ?? DEFAULT_ITEMS,
    k: maxK ?? defaults.maxK ?? null,
    code: path ? shortHash(readFileSync(path), 16) : null,
    shards: shard?.of ?? 1,
  };
  const earlier = options.resume
    ? checkpointOf(wanted, { subject, property, seed, claim, items: maxItems, k: maxK, shards: wanted.shards }, options)
    : undefined;
  const campaign = earlier?.campaign ?? wanted;
  const deadline = deadlineOf(options);
  // A limit that the user set covers the shrinking too; the default one does not have to.
  const reserve = time === undefined ? 0 : Math.min(0.25 * time, 0.6 + campaign.items / 8);
  const climbUntil =
    time === undefined && runs === undefined
      ? Date.now() + 1000 * defaultSeconds(campaign.items)
      : deadline - 1000 * reserve;
  const run = new CampaignRun(target(campaign), campaign, { ...options, pluginPath: path }, earlier);
  try {
    await run.climb(climbUntil, deadline);
    return await run.conclude(deadline);
  } catch (error) {
    if (error instanceof Untestable) return run.abandon(error.obstacle);
    throw error;
  }
}
