import { InvalidArgumentError, Option } from 'commander';
import { CATALOGUE } from '../../../checks/claims/registry.js';
import { InputError } from '../../../core/errors.js';
import { searchText } from '../../../report/search-text.js';
import { search } from '../../../run/commands/search.js';
import { builtInClaim, type LoadedClaim, pluginClaims } from '../../../run/engine/load-claim.js';
import { type LoadedScheme, loadScheme } from '../../../run/engine/load-scheme.js';
import { modelOfClaim } from '../../../run/engine/subject.js';
import { importPlugin, isClaimEntry, looksLikePath, splitSpecifier } from '../../../schemes/plugin/import.js';
import { givenInstance, INSTANCE_OPTIONS } from '../given-instance.js';
import { command, RUN_OPTIONS } from '../options.js';
import { withPool } from '../pool.js';

function parseShard(text: string): { index: number; of: number } {
  const [index, of] = (/^(\d{1,6})\/(\d{1,6})$/.exec(text) ?? []).slice(1).map(Number);
  if (!(index >= 1 && index <= of)) throw new InvalidArgumentError('It must be I/N, with I from 1 to N.');
  return { index, of };
}

export interface ShardFlags {
  readonly shard?: { index: number; of: number };
  readonly resume?: boolean;
}

export const shardOptions = (): Option[] => [
  new Option('--shard <i/n>', 'do part I of N, and write its result under --out for merge').argParser(parseShard),
  new Option('--resume', 'go on from the checkpoint under --out'),
];

async function targetNamed(specifier: string): Promise<LoadedScheme | LoadedClaim> {
  const builtIn = builtInClaim(specifier);
  if (builtIn) return { claim: builtIn };
  const { path, name } = splitSpecifier(specifier);
  const claims = looksLikePath(path) ? await pluginClaims(path) : [];
  const named = claims.find(({ claim }) => claim.id === name);
  if (named) return named;
  if (claims.length === 0 || !(await importPlugin(path)).every(isClaimEntry))
    return loadScheme(
      specifier,
      CATALOGUE.map(({ id }) => id),
    );
  if (claims.length > 1 || name)
    throw new InputError(
      `${path} holds the claims ${claims.map(({ claim }) => claim.id).join(', ')}; choose one, as in ${path}#${claims[0].claim.id}`,
    );
  return claims[0];
}

export const register = command<[string], ShardFlags & { instance?: string }>({
  usage: 'search <scheme-or-claim>',
  summary: 'climb toward the worst case, and report the smallest counterexample and the worst',
  own: [new Option('--instance <file>', 'start from this pattern, and build on it'), ...shardOptions()],
  shared: ['property', 'claim', 'set', 'items', 'k', 'runs', 'out', ...RUN_OPTIONS, ...INSTANCE_OPTIONS],
  examples: [
    'crs-check search algorithm-7 --items 5',
    'crs-check search my-scheme.ts --instance pattern.json',
    'crs-check search conjecture-4.2 --time 600 --resume',
    'crs-check search my-scheme.ts --shard 3/8 --time 3600 --out shards',
  ],
  async run(flags, name) {
    const target = await targetNamed(name);
    const { property, claim, runs, shard, resume } = flags;
    const { problem, items } = await givenInstance(flags, () => [
      'claim' in target ? modelOfClaim(target.claim) : target.scheme,
    ]);
    const own = {
      property,
      claim,
      parameters: flags.set,
      runs,
      problem,
      shard,
      resume,
      maxItems: flags.items,
      maxK: flags.k,
    };
    const result = await withPool(flags, (options) => search(target, { ...options, ...own }), items);
    return { json: result, text: () => searchText(result), exit: result.verdict };
  },
});
