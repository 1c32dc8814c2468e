// Every function of the library, with the kind of each of its arguments.

import { Allowance } from '../../core/math/allowance.js';
import type { Rational } from '../../core/math/rational.js';
import { note } from '../../core/notes.js';
import * as enumerator from '../../core/random/enumerator.js';
import * as sampler from '../../core/random/sampler.js';
import { verifyDocument } from '../../evidence/verify-file.js';
import { readInstanceDocument } from '../../formats/json.js';
import * as points from '../../formats/point-source.js';
import * as reading from '../../formats/read.js';
import * as gaps from '../../measure/bounds/correlation-gap.js';
import * as integrality from '../../measure/bounds/integrality-gap.js';
import * as limitFunctions from '../../measure/bounds/limit-functions.js';
import * as optimal from '../../measure/bounds/optimal.js';
import * as ratio from '../../measure/bounds/optimal-ratio.js';
import * as submodular from '../../measure/rounding/submodular.js';
import * as instanceFile from '../../model/families/instance-file.js';
import * as named from '../../model/families/named.js';
import type { Membership } from '../../model/instances/constraint.js';
import type { Instance } from '../../model/instances/model.js';
import type { Problem } from '../../model/instances/problem.js';
import * as polytope from '../../model/polytope/membership.js';
import * as assertions from '../../run/commands/assertions.js';
import * as auditing from '../../run/commands/audit.js';
import * as checking from '../../run/commands/check.js';
import * as evaluating from '../../run/commands/evaluate.js';
import { hardest as hardestInstance } from '../../run/commands/hardest.js';
import * as maximising from '../../run/commands/maximise/maximise.js';
import * as replaying from '../../run/commands/replay.js';
import { guardedRound } from '../../run/commands/round.js';
import * as searching from '../../run/commands/search.js';
import * as tuning from '../../run/commands/tune.js';
import * as loading from '../../run/engine/load-scheme.js';
import * as combinators from '../../schemes/combinators/public.js';
import * as claims from '../../schemes/plugin/claim.js';
import * as definition from '../../schemes/plugin/definition.js';
import * as coloring from '../../schemes/thesis/packing-coloring.js';
import * as generate from '../../search/generate/problems.js';
import {
  anything,
  callable,
  chance,
  fraction,
  isObject,
  listOf,
  type Numeric,
  object,
  oneOrList,
  optional,
  path,
  real,
  recordOf,
  setOf,
  text,
  tuple,
  where,
  whole,
} from '../options/kinds.js';
import { checked, checkedAsync, checkedEach } from './checked.js';
import { takingPoint, takingPointOfOptions } from './given-point.js';
import {
  claimDefinition,
  content,
  document,
  family,
  figure,
  instance,
  loadedClaim,
  loadedScheme,
  problem,
  problemAsGiven,
  relaxation,
  scheme,
  schemeDefinition,
  schemeOrClaim,
  schemeOrFamily,
} from './model.js';
import * as options from './options.js';
import { assertOnItems, setFunction } from './set-functions.js';

// Problems

export const parseRational = checked('parseRational', (value: Numeric) => value as Rational, { value: fraction });
export const problemFrom = checked<typeof points.problemFrom>(
  'problemFrom',
  (fields, settings) => {
    const notes: string[] = [];
    const read = readInstanceDocument(fields, notes, {});
    if (read.objective) notes.push('a problem holds no "objective"; give one to round or continuousGreedy');
    for (const text of notes) note(`problemFrom: ${text}`);
    return points.withPoint(read, settings);
  },
  { document, options: options.pointOptions },
);
export const withPoint = checked('withPoint', points.withPoint, { read: content, options: options.pointOptions });
export const readInstance = checked('readInstance', reading.readInstance, { path, options: options.readOptions });
export const parseInstance = checked('parseInstance', reading.parseInstance, {
  content: (value, place) =>
    value instanceof Uint8Array
      ? Buffer.from(value)
      : where('a string or a Buffer', (given) => typeof given === 'string')(value, place),
  name: optional(text),
  options: options.readOptions,
});
export const namedProblem = checked('namedProblem', named.namedProblem, {
  name: text,
  parameters: optional(recordOf(options.fractionText)),
}) as (name: string, parameters?: Readonly<Record<string, Numeric>>) => Problem;
export const problems = checked('problems', generate.problems, {
  subject: schemeOrFamily,
  limits: options.limitOptions,
});
export const toInstanceFile = checked('toInstanceFile', instanceFile.toInstanceFile, { problem });

// Schemes and claims

export const defineScheme = checked('defineScheme', definition.defineScheme, { scheme: schemeDefinition });
export const defineClaim = checked('defineClaim', claims.defineClaim, { claim: claimDefinition });
export const schemeNamed = checked('schemeNamed', loading.schemeNamed, { name: text, family: optional(family) });
export const coloringScheme = checked('coloringScheme', coloring.coloringScheme, { options: options.coloringOptions });
export const mixture = checked('mixture', combinators.publicMixture, {
  parts: listOf(tuple('[weight, scheme]', real(0), scheme)),
});
export const thinning = checked('thinning', combinators.publicThinning, { scheme, rate: real(0, 1) });
export const restrictTo = checked('restrictTo', combinators.publicRestrictTo, { scheme, inClass: optional(callable) });
export const pointToSet = checked('pointToSet', combinators.publicPointToSet, { scheme });
export const intersect = checkedEach('intersect', combinators.publicIntersect, 'schemes', scheme);
export const intersectRows = checked('intersectRows', combinators.publicIntersectRows, { scheme });
export const seeded = checked('seeded', sampler.seeded, {
  seed: where('a string or a number', (value) => typeof value === 'string' || Number.isFinite(value)),
});
export const enumerate = checked('enumerate', enumerator.enumerate, {
  program: callable,
  visit: callable,
  maxPaths: optional(real(1, Infinity)),
});

// Checks

export const check = checkedAsync('check', takingPointOfOptions(checking.check), {
  schemes: oneOrList(loadedScheme),
  options: options.checkOptions,
});
export const search = checkedAsync('search', takingPointOfOptions(searching.search), {
  subject: schemeOrClaim,
  options: options.searchOptions,
});
export const hardest = checkedAsync('hardest', hardestInstance, {
  scheme: loadedScheme,
  options: options.hardestOptions,
});
export const maximise = checkedAsync('maximise', maximising.maximise, {
  scheme: loadedScheme,
  options: options.maximiseOptions,
});
export const tune = checkedAsync('tune', tuning.tune, { scheme: loadedScheme, options: options.tuneOptions });
export const evaluate = checkedAsync('evaluate', takingPoint(evaluating.evaluate), {
  scheme: loadedScheme,
  problem: problemAsGiven,
  options: options.evaluateOptions,
  effort: optional(object),
});
export const audit = checkedAsync('audit', takingPointOfOptions(auditing.audit), {
  claims: optional(listOf(loadedClaim)),
  options: options.auditOptions,
});
export const replay = checkedAsync('replay', replaying.replay, {
  paths: oneOrList(path),
  options: options.replayOptions,
});

const assertion = { scheme, problem: problemAsGiven, options: options.assertionOptions };
export const expectFeasible = checked('expectFeasible', takingPoint(assertions.expectFeasible), assertion);
export const expectMonotone = checked('expectMonotone', takingPoint(assertions.expectMonotone), assertion);
export const expectBalanced = checked('expectBalanced', takingPoint(assertions.expectBalanced), assertion);
export const expectValue = checked('expectValue', takingPoint(assertions.expectValue), assertion);
export const savingFindings = checked('savingFindings', assertions.savingFindings, {
  assert: callable,
  out: optional(path),
});

/** Any value may be asked about: what is no counterexample is not valid. */
export const verifyCounterexample = checked('verifyCounterexample', verifyDocument, { document: anything });

// Analysis

export const membership = checked('membership', polytope.membership, {
  instance,
  point: listOf(fraction),
  allowance: optional(where('left out', (value) => value instanceof Allowance)),
}) as (instance: Instance, point: readonly Numeric[], allowance?: Allowance) => Membership;
export const correlationGap = checked('correlationGap', gaps.correlationGap, { problem, options: options.gapOptions });
export const integralityGap = checked('integralityGap', integrality.integralityGap, {
  instance,
  relaxation: optional(relaxation),
  optimum: optional(figure),
  lp: optional(figure),
});
export const optimalBalance = checked('optimalBalance', optimal.optimalBalance, {
  problem,
  options: options.optimalOptions,
});
export const optimalRatio = checked('optimalRatio', ratio.optimalRatio, {
  problem: problemAsGiven,
  options: options.ratioOptions,
});
export const F = checked('F', limitFunctions.F, { k: real(), lambda: real() });
export const G = checked('G', limitFunctions.G, { k: whole(), n: whole(), lambda: real() });

// Rounding

export const round = checked<typeof guardedRound>(
  'round',
  (definition, given, settings) => {
    assertOnItems('round', settings?.objective, given.instance.n);
    return takingPoint(guardedRound)(definition, given, settings);
  },
  { scheme, problem, options: options.roundOptions },
);

export const continuousGreedy = checked<typeof submodular.continuousGreedy>(
  'continuousGreedy',
  (given, f, settings) => {
    assertOnItems('continuousGreedy', f, given.n);
    return submodular.continuousGreedy(given, f, settings);
  },
  { instance, f: setFunction, options: options.greedyOptions },
);

export const multilinearExtension = checked<typeof submodular.multilinearExtension>(
  'multilinearExtension',
  (f, x, random) => {
    assertOnItems('multilinearExtension', f, x.length);
    return submodular.multilinearExtension(f, x, random);
  },
  {
    f: setFunction,
    x: listOf(chance),
    random: optional(
      where('a Random, such as seeded(1)', (value) => isObject(value) && typeof value.bernoulli === 'function'),
    ),
  },
);

export const prune = checked('prune', submodular.prune, { f: setFunction, items: setOf(whole()) });
