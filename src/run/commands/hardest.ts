import { InputError } from '../../core/errors.js';
import { decimal } from '../../core/notation/digits.js';
import { claimAgainst } from '../../evidence/ceilings.js';
import { boundOf, type Impossibility, savedOrNoted } from '../../evidence/impossibility.js';
import { knownBounds } from '../../evidence/known-bounds.js';
import { boundModelOf } from '../../measure/bounds/model.js';
import type { InstanceFile } from '../../model/families/instance-file.js';
import type { SchemeDefinition } from '../../schemes/plugin/definition.js';
import type { LoadedScheme } from '../engine/load-scheme.js';
import { stepOf } from '../engine/step.js';
import { asLoadedScheme } from '../engine/subject.js';
import { hardestRounds } from '../schedules/hardest.js';
import { certifyHardest } from '../steps/hardest.js';
import { type SearchOptions, searchFor } from './search.js';
import { type Goal, NOTHING_READ } from './search-run.js';
import { HARDEST, type SearchResult } from './search-state.js';

export type HardestOptions = Omit<SearchOptions, 'property' | 'claim' | 'parameters' | 'problem'>;

/** Offline, copies of an item cost next to nothing, and the hardest instances have many. Each item doubles a prophet's work. */
const DEFAULT_ITEMS = { online: 12, offline: 40, prophet: 9 };

/** Each must be verified, which takes up to seconds. */
const MOST_KNOWN = 2;

const NOT_CERTIFIED = 'the hardest instance could not be certified; give a lower --items, or more --time';

/** Searches the scheme's model for the instance on which the best scheme does worst, and proves that bound. */
export async function hardest(
  entry: SchemeDefinition | LoadedScheme,
  options: HardestOptions = {},
): Promise<SearchResult> {
  const loaded = asLoadedScheme(entry);
  const { name, claims } = loaded.scheme;
  const { out, onNote } = options;
  const { arrival } = boundModelOf(loaded.scheme);
  const against = claims.value?.against;
  if (against === 'prophet' && arrival === 'offline')
    throw new InputError(
      `${name} is offline, or chooses its order, and is held to the offline bound, which is the prophet's own value; hardest needs an arrival such as "known" or "random"`,
    );
  const known = knownBounds(loaded.scheme, out, MOST_KNOWN);
  const claimedAgainst = (proof: Impossibility): number | undefined =>
    typeof (claims.value?.ratio ?? claims.balance) === 'number' ? claimAgainst(proof, loaded.scheme) : undefined;
  const goal: Goal = {
    name: HARDEST,
    defaultItems: DEFAULT_ITEMS[against === 'prophet' ? against : arrival === 'offline' ? arrival : 'online'],
    rounds: (run, scope) =>
      hardestRounds(
        run,
        scope,
        known.map(({ instance }) => instance),
      ),
    closingStep: ({ instance }, { items, k }) =>
      stepOf(
        certifyHardest,
        { instance: instance as InstanceFile, limits: { maxItems: items, maxK: k ?? undefined } },
        (state, proof) => ({
          // A resumed search with little time may certify less than it had.
          state:
            proof && Number(proof.upper) <= (state.upper ?? Infinity)
              ? {
                  ...state,
                  ...boundOf(proof),
                  claimed: claimedAgainst(proof),
                  file: out === undefined ? null : savedOrNoted(out, name, proof, onNote),
                }
              : state,
        }),
      ),
    summitText: ({ value }) => decimal(value),
    verdictOf: ({ proof, summit }) =>
      proof ? { verdict: 'passed' } : { verdict: 'undecided', reason: summit ? NOT_CERTIFIED : NOTHING_READ },
  };
  const result = await searchFor(goal, loaded, options);
  const lower = known.find(({ upper }) => upper < (result.upper ?? Infinity));
  return lower ? { ...result, known: { upper: lower.upper, theorem: lower.theorem, file: lower.file } } : result;
}
