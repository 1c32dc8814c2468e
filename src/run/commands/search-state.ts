import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import type { Verdict } from '../../checks/verdict.js';
import { at, InputError } from '../../core/errors.js';
import { parseShape } from '../../core/shape.js';
import { expandPaths, readJson, SHARD_ENDING, safeName, shortHash } from '../../evidence/files.js';
import type { Bound } from '../../evidence/impossibility.js';
import { parseCounterexample } from '../../evidence/store.js';
import { instanceShape } from '../../evidence/verifier/shapes.js';
import { FORMATS } from '../../model/families/instance-file.js';
import type { Obstacle } from '../../schemes/plugin/obstacle.js';
import type { ParameterValues } from '../../schemes/plugin/scheme.js';
import type { Trend } from '../../search/growth/trend.js';
import type { ClosestCall } from '../../search/objective.js';
import type { Best } from '../steps/closest-call.js';
import type { Found } from '../steps/save.js';

/** What must agree for two searches to be one campaign. */
export interface Campaign {
  readonly subject: string;
  readonly property: string;
  readonly seed: number;
  readonly claim: number | null;
  readonly items: number;
  readonly k: number | null;
  /** A hash of the plug-in's file; null for a built-in. */
  readonly code: string | null;
  readonly shards: number;
  /** A hash of the files that the plug-in imports, if it imports any. */
  readonly imports?: string;
  /** What `--set` changed. */
  readonly parameters?: ParameterValues;
  /** A hash of the user's pattern. */
  readonly pattern?: string;
}

/** What `hardest` has as its campaign's `property`. */
export const HARDEST = 'hardest';

/** A search's result, which is also its checkpoint and its shard file. That of `hardest` ends with a bound. */
export interface SearchResult extends Partial<Bound> {
  readonly format: number;
  readonly kind: 'search';
  readonly verdict: Verdict;
  readonly reason?: string;
  readonly seed: number;
  readonly campaign: Campaign;
  /** From 1; absent once shards are merged. */
  readonly shard?: number;
  /** False in a checkpoint, and after Ctrl-C. */
  readonly finished: boolean;
  /** Climbs completed, instances read, and the most items in one. */
  readonly steps: number;
  readonly instances: number;
  readonly mostItems: number;
  /** Of the instances, those that got no verdict; and apart from them, those on which nothing could have failed. */
  readonly undecided?: number;
  readonly vacuous?: number;
  /** Present if the closest call was still falling as the items grew. */
  readonly trend?: Trend;
  /** The least slack that was reached. */
  readonly best: Best | null;
  /** `best` before it was tidied; a resumed search goes on from it. */
  readonly summit: ClosestCall | null;
  /** In a checkpoint, what later rounds build on: the closest calls of the finished rounds, and of the one under way. */
  readonly calls?: { readonly earlier: readonly ClosestCall[]; readonly recent: readonly ClosestCall[] };
  readonly smallest: Found | null;
  readonly worst: Found | null;
  readonly obstacle?: Obstacle;
  readonly missing?: readonly number[];
  readonly unfinished?: readonly number[];
}

const CHECKPOINT_ENDING = '.checkpoint';

const callShape = z.looseObject({
  slack: z.number(),
  value: z.number(),
  claim: z.number(),
  noise: z.number(),
  violated: z.boolean(),
  instance: instanceShape.nullable(),
});
const foundShape = z.object({ counterexample: z.looseObject({}), file: z.string().nullable() }).nullable();
const count = z.int().min(0);
const resultShape = z.looseObject({
  format: z.literal(FORMATS, `this version reads format ${FORMATS.join(' and ')}`),
  kind: z.literal('search', 'expected "search": this is no result of a search'),
  campaign: z.object({
    subject: z.string(),
    property: z.string(),
    seed: z.number(),
    claim: z.number().nullable(),
    items: count,
    k: count.nullable(),
    code: z.string().nullable(),
    shards: count.min(1).max(1e6),
  }),
  shard: count.min(1),
  finished: z.boolean(),
  steps: count,
  instances: count,
  mostItems: count,
  best: callShape.nullable(),
  summit: callShape.nullable(),
  calls: z.object({ earlier: z.array(callShape), recent: z.array(callShape) }).optional(),
  smallest: foundShape,
  worst: foundShape,
});

export function readSearchResult(file: string): SearchResult {
  const document = readJson(file);
  return at(file, () => {
    const { smallest, worst, shard, campaign } = parseShape(resultShape, document);
    if (shard > campaign.shards) throw new InputError(`shard is ${shard}, of only ${campaign.shards}`);
    for (const found of [smallest, worst]) if (found) parseCounterexample(found.counterexample);
    return document as SearchResult;
  });
}

export const searchFiles = (paths: readonly string[]): string[] =>
  expandPaths(paths, (path) => path.endsWith(SHARD_ENDING));

/** The plug-in's code is left out of the name, so that a resumed search finds its checkpoint and can refuse it. */
export function stateFile(
  out: string,
  { code: _, imports: __, ...campaign }: Campaign,
  shard: number,
  isSharded: boolean,
): string {
  const stem = `${safeName(campaign.subject)}-${campaign.property}-${shortHash(JSON.stringify(campaign))}`;
  return join(
    out,
    'searches',
    isSharded ? `${stem}-${shard}-of-${campaign.shards}${SHARD_ENDING}` : stem + CHECKPOINT_ENDING,
  );
}

/** The settings that a resumed search must have. Null stands for none, and undefined for any. */
export type GivenSettings = { readonly [Key in keyof Campaign]?: Campaign[Key] | null };

/** The saved states of this shard that agree with every setting given. */
export function checkpointsFor(
  out: string,
  given: GivenSettings,
  shard: number,
): { file: string; state: SearchResult }[] {
  const folder = join(out, 'searches');
  const stem = join(folder, `${safeName(given.subject ?? '')}-`);
  return expandPaths(
    existsSync(folder) ? [folder] : [],
    (path) => path.startsWith(stem) && (path.endsWith(SHARD_ENDING) || path.endsWith(CHECKPOINT_ENDING)),
  )
    .map((file) => ({ file, state: readSearchResult(file) }))
    .filter(
      ({ state }) =>
        state.shard === shard &&
        (state.campaign.property === HARDEST) === (given.property === HARDEST) &&
        Object.entries(given).every(
          ([key, value]) =>
            value === undefined ||
            JSON.stringify(state.campaign[key as keyof Campaign] ?? null) === JSON.stringify(value),
        ),
    );
}
