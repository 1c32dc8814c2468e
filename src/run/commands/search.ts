import { mainPropertyOf } from '../../checks/registry.js';
import { verdictOf } from '../../checks/verdict.js';
import { InputError } from '../../core/errors.js';
import { now } from '../../core/math/clock.js';
import { decimal } from '../../core/notation/digits.js';
import { shortHash } from '../../evidence/files.js';
import { type SchemeModel, schemeModelOf } from '../../measure/bounds/model.js';
import type { Limits } from '../../model/families/common/space.js';
import type { InstanceFile } from '../../model/families/instance-file.js';
import type { Claim } from '../../schemes/plugin/claim.js';
import type { SchemeDefinition } from '../../schemes/plugin/definition.js';
import type { Property, Scheme } from '../../schemes/plugin/scheme.js';
import type { Target } from '../../search/target.js';
import { demandSamePlugIn, hashesOf } from '../engine/checkpoint.js';
import type { LoadedClaim } from '../engine/load-claim.js';
import type { LoadedScheme } from '../engine/load-scheme.js';
import { DEFAULT_SEED, deadlineOf, executorOf, type RunOptions } from '../engine/options.js';
import { STOP_REASONS } from '../engine/state.js';
import type { GivenProblem, Subject, Variation } from '../engine/subject.js';
import {
  asLoadedClaim,
  asLoadedScheme,
  claimSubject,
  instanceFor,
  modelOfClaim,
  parametersFor,
  schemeOfClaim,
  schemeSubject,
  varied,
} from '../engine/subject.js';
import type { Executor } from '../engine/workers/executor.js';
import { searchRounds } from '../schedules/search.js';
import { measureStep } from '../steps/closest-call.js';
import { type Goal, NOTHING_READ, runSearch } from './search-run.js';
import type { GivenSettings, StoredSearch } from './search-state.js';
import { type Campaign, checkpointsFor, type SearchResult, stateFile } from './search-state.js';

export interface SearchOptions extends RunOptions, Limits, Variation {
  /** Balancedness by default. */
  readonly property?: Property;
  /** A pattern to start from. Later rounds build on it too. */
  readonly problem?: GivenProblem;
  /** Stop once this many instances have been read, in all. The result then depends on the seed alone. */
  readonly runs?: number;
  /** Stop after this many climbs. */
  readonly steps?: number;
  /** `index` counts from 1. */
  readonly shard?: { readonly index: number; readonly of: number };
  /** Go on from the checkpoint in `out`. */
  readonly resume?: boolean;
}

const DEFAULT_ITEMS = 8;
const defaultSeconds = (items: number): number => Math.max(7, Math.min(30, items / 8));

function checkpointOf(
  wanted: Campaign,
  given: GivenSettings,
  { out, shard, onNote }: SearchOptions,
): StoredSearch | undefined {
  if (out === undefined) throw new InputError('resume needs the folder "out" that holds the checkpoint');
  const candidates = checkpointsFor(out, given, shard?.index ?? 1);
  const own = stateFile(out, wanted, shard?.index ?? 1, shard !== undefined);
  const found = candidates.length === 1 ? candidates[0] : candidates.find(({ file }) => file === own);
  if (!found && candidates.length > 1)
    throw new InputError(
      `several searches could be resumed (${candidates.map(({ file }) => file).join(', ')}); repeat the options of one`,
    );
  if (found) demandSamePlugIn(found.file, found.standing.campaign, wanted);
  onNote?.(
    found
      ? `resuming after ${found.state.instances} instances, from ${found.file}`
      : `no checkpoint in ${out}; starting afresh`,
  );
  return found;
}

type Entry = SchemeDefinition | LoadedScheme | Claim | LoadedClaim;

/** The subject, with the property and limits to use where the options give none. */
function subjectOf(
  entry: Entry,
  executor: Executor,
  options: SearchOptions,
): { subject: Subject; property: Target['property']; pattern?: InstanceFile; model?: SchemeModel } & Limits {
  const { problem } = options;
  if (!('claim' in entry || 'statement' in entry)) {
    const loaded = asLoadedScheme(entry);
    const scheme = varied(loaded.scheme, options);
    const pattern = problem && instanceFor(scheme, problem);
    return {
      subject: schemeSubject(loaded, executor, options),
      property: mainPropertyOf(scheme),
      pattern,
      model: schemeModelOf(scheme),
    };
  }
  const loaded = asLoadedClaim(entry);
  const { claim } = loaded;
  if (options.property || options.claim !== undefined)
    throw new InputError(`${claim.id} is a claim, so --property and --claim do not apply`);
  parametersFor([schemeOfClaim(claim) ?? ({ name: claim.id } as Scheme)], options.parameters);
  const subject = claimSubject(loaded, executor, options);
  const pattern = problem && instanceFor(modelOfClaim(claim), problem);
  return 'scheme' in claim
    ? {
        ...claim.limits,
        subject,
        pattern,
        property: claim.property,
        model: schemeModelOf(schemeOfClaim(claim) as Scheme),
      }
    : { ...claim.instances, subject, pattern, property: 'claim' };
}

const WORST_CASE: Goal = {
  defaultItems: DEFAULT_ITEMS,
  rounds: searchRounds,
  closingStep: measureStep,
  summitText: ({ value, claim }) => `${decimal(value)} against ${decimal(claim)}`,
  verdictOf({ smallest, rejection, best, instances, undecided, vacuous, stop }, property) {
    if (smallest) return { verdict: 'refuted' };
    if (rejection) return { verdict: 'undecided', reason: rejection };
    if (stop === 'call') return { verdict: 'undecided', reason: STOP_REASONS.call };
    const unconfirmed = Number(best?.violated ?? false);
    return verdictOf({ decided: instances - undecided, undecided, vacuous, unconfirmed }, property, NOTHING_READ);
  },
};

/** Climbs toward the worst case of a scheme's property, or of a claim. */
export const search = (entry: Entry, options: SearchOptions = {}): Promise<SearchResult> =>
  searchFor(WORST_CASE, entry, options);

export async function searchFor(goal: Goal, entry: Entry, options: SearchOptions): Promise<SearchResult> {
  const property = goal.name ?? options.property;
  const { seed, claim = null, parameters, maxItems, maxK, shard, runs, steps, time } = options;
  const executor = executorOf(options);
  const { subject, pattern, ...defaults } = subjectOf(entry, executor, options);
  if (pattern && pattern.x.length > (maxItems ?? Infinity))
    throw new InputError(`the instance has ${pattern.x.length} items, but --items is ${maxItems}`);
  const { name, path } = subject;
  const { code, imports } = await hashesOf(path);
  const wanted: Campaign = {
    subject: name,
    property: property ?? defaults.property,
    seed: seed ?? DEFAULT_SEED,
    claim,
    items: maxItems ?? defaults.maxItems ?? goal.defaultItems,
    k: maxK ?? defaults.maxK ?? null,
    code,
    shards: shard?.of ?? 1,
    imports,
    parameters,
    pattern: pattern && shortHash(JSON.stringify(pattern), 16),
  };
  // What is claimed is never taken from a checkpoint. The other settings are, where they are not given.
  const given = {
    subject: name,
    property,
    seed,
    claim,
    parameters: parameters ?? null,
    pattern: wanted.pattern ?? null,
    items: maxItems,
    k: maxK,
    shards: wanted.shards,
  };
  const earlier = options.resume ? checkpointOf(wanted, given, options) : undefined;
  const campaign = earlier ? { ...earlier.standing.campaign, imports: wanted.imports } : wanted;
  const deadline = deadlineOf(options);
  // A limit that the user set covers the shrinking too; the default one does not have to.
  const reserve =
    time === undefined ? 0 : Math.min(0.25 * time, Math.max(0.6 + campaign.items / 8, Math.min(10, 0.05 * time)));
  const isBounded = time !== undefined || runs !== undefined || steps !== undefined;
  const searchUntil = isBounded ? deadline - 1000 * reserve : now() + 1000 * defaultSeconds(campaign.items);
  const bound = campaign.items === DEFAULT_ITEMS && defaults.maxItems === undefined ? maxItems : campaign.items;
  const tested = goal.name ? defaults.property : (campaign.property as Target['property']);
  const setup = {
    goal,
    executor,
    subject,
    property: tested,
    campaign,
    model: defaults.model,
    pattern,
    earlier: earlier?.state,
    searchUntil,
    deadline,
  };
  return runSearch(setup, { ...options, maxItems: bound });
}
