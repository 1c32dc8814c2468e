import { withClaim } from '../../checks/registry.js';
import type { JobSettings } from '../../checks/trial.js';
import { InputError, quote } from '../../core/errors.js';
import { now } from '../../core/math/clock.js';
import type { InstanceFile } from '../../model/families/instance-file.js';
import { toInstanceFile } from '../../model/families/instance-file.js';
import type { Problem } from '../../model/instances/problem.js';
import { admitClaim, admitScheme } from '../../schemes/plugin/admit.js';
import type { Claim } from '../../schemes/plugin/claim.js';
import type { SchemeDefinition } from '../../schemes/plugin/definition.js';
import { problemFor } from '../../schemes/plugin/domain.js';
import { parameterNamed, withParameters } from '../../schemes/plugin/parameters.js';
import type { ParameterValues, Scheme } from '../../schemes/plugin/scheme.js';
import type { Target } from '../../search/target.js';
import { schemeTarget } from '../../search/targets/scheme-target.js';
import { statementTarget } from '../../search/targets/statement-target.js';
import type { LoadedClaim } from './load-claim.js';
import { builtInClaim, pluginClaims } from './load-claim.js';
import type { LoadedScheme, SchemeReference } from './load-scheme.js';
import { loadReference } from './load-scheme.js';
import type { Executor, Job } from './workers/executor.js';

/** Changes to a scheme for one run. */
export interface Variation {
  /** A constant to test in place of the scheme's own claim. */
  readonly claim?: number;
  /** Values for its parameters. */
  readonly parameters?: ParameterValues;
}

/** How a job finds a scheme or a claim again: by name and path in a worker, or as the object itself on this thread. */
export interface Subject extends SchemeReference, Variation {
  /** Without it, a claim of this name is looked for first. */
  readonly kind?: 'scheme' | 'claim';
  readonly object?: Scheme | Claim;
  /** The values in a counterexample. Those that the scheme no longer has, or no longer allows, are left out. */
  readonly recordedParameters?: ParameterValues;
}

export const asLoadedScheme = (entry: SchemeDefinition | LoadedScheme): LoadedScheme =>
  entry && 'reference' in entry && 'scheme' in entry
    ? entry
    : { scheme: admitScheme(entry), reference: { name: entry.name } };

export const asLoadedClaim = (entry: Claim | LoadedClaim): LoadedClaim =>
  entry && 'claim' in entry && !('statement' in entry) ? entry : { claim: admitClaim(entry as Claim) };

export const schemeSubject = (
  { scheme, reference }: LoadedScheme,
  { isInline }: Executor,
  { claim, parameters }: Variation = {},
): Subject => ({
  kind: 'scheme',
  ...reference,
  claim,
  parameters,
  ...(isInline && { object: scheme }),
});

export const claimSubject = (
  { claim, path }: LoadedClaim,
  { isInline }: Executor,
  { parameters }: Variation = {},
): Subject => ({
  kind: 'claim',
  name: claim.id,
  path,
  parameters,
  ...(isInline && { object: claim }),
});

export function varied(
  scheme: Scheme,
  { claim, parameters, property }: Variation & { readonly property?: Target['property'] },
): Scheme {
  const changed = parameters ? withParameters(scheme, parameters) : scheme;
  return claim === undefined ? changed : withClaim(changed, claim, property);
}

/** For each scheme, the values of the parameters that it has. A name that none has is an error. */
export function parametersFor(
  schemes: readonly Scheme[],
  values: ParameterValues = {},
): (ParameterValues | undefined)[] {
  const has = (scheme: Scheme, name: string): boolean => Object.hasOwn(scheme.parameters ?? {}, name);
  for (const name of Object.keys(values))
    parameterNamed(
      schemes.find((scheme) => has(scheme, name)) ?? schemes.find(({ parameters }) => parameters) ?? schemes[0],
      name,
    );
  return schemes.map((scheme) => {
    const own = Object.entries(values).filter(([name]) => has(scheme, name));
    return own.length > 0 ? Object.fromEntries(own) : undefined;
  });
}

/** The scheme that a claim is about, if it is about one. */
export const schemeOfClaim = (claim: Claim): Scheme | undefined =>
  'scheme' in claim ? admitScheme(claim.scheme) : undefined;

/** What says which instances a claim is about. A statement has the fields of a scheme that say so, and no others. */
export function modelOfClaim(claim: Claim): Scheme {
  if ('scheme' in claim) return admitScheme(claim.scheme);
  if (!claim.instances)
    throw new InputError(`${claim.id} is not a claim about any given instance, so --instance does not apply`);
  return { ...claim.instances, name: claim.id } as Scheme;
}

/** The user's own problem. A function gives it for each scheme, since x may depend on the scheme's relaxation. */
export type GivenProblem = Problem | ((scheme: Scheme) => Problem);

export const instanceFor = (scheme: Scheme, problem: GivenProblem): InstanceFile =>
  toInstanceFile(problemFor(scheme, typeof problem === 'function' ? problem(scheme) : problem));

async function load({ kind, name, path }: Subject): Promise<Scheme | Claim> {
  const claims =
    kind === 'scheme' ? [] : path ? (await pluginClaims(path)).map(({ claim }) => claim) : [builtInClaim(name)];
  const claim = claims.find((candidate) => candidate?.id === name);
  if (!claim && kind === 'claim') throw new InputError(`no claim has the id ${quote(name)}`);
  return claim ?? (await loadReference({ name, path })).scheme;
}

const loaded = new Map<string, Promise<Scheme | Claim>>();

/** The target as it is written. Each step decides whether to ignore its floating-point error. */
async function targetOf(subject: Subject, property: Target['property']): Promise<Target> {
  const key = JSON.stringify([subject.kind, subject.name, subject.path]);
  if (!subject.object && !loaded.has(key)) loaded.set(key, load(subject));
  const object = subject.object ?? ((await loaded.get(key)) as Scheme | Claim);
  if ('test' in object) return statementTarget(object);
  if (property === 'claim') throw new InputError(`${subject.name} is about a scheme, and has no test of its own`);
  const scheme = 'statement' in object ? admitScheme(object.scheme) : object;
  const recorded = Object.entries(subject.recordedParameters ?? {}).filter(([name, value]) => {
    const { min = Infinity, max = -Infinity } = scheme.parameters?.[name] ?? {};
    return min <= value && value <= max;
  });
  const parameters =
    recorded.length > 0 ? { ...Object.fromEntries(recorded), ...subject.parameters } : subject.parameters;
  return schemeTarget(varied(scheme, { ...subject, parameters, property }), property);
}

/** What every step of a run is given. */
export interface StepInput extends JobSettings {
  readonly subject: Subject;
  readonly property: Target['property'];
  /** The seed that the user gave, for a counterexample to record. */
  readonly runSeed: number;
  /** If `deadline` only ends the step's share of the time: when the run's own time ends. */
  readonly timeLimit?: number;
  /** How long it may work even past the deadline, counted from when its worker has started and loaded the plug-in. */
  readonly leastMs?: number;
}

/** A step that a worker can run. It must be exported from `module` as `name`. */
export const targetJob = <Input, Result>(
  module: string,
  name: string,
  run: (target: Target, input: Input & StepInput) => Result,
): Job<Input & StepInput, Result> => ({
  module,
  name,
  async prepare(input) {
    const target = await targetOf(input.subject, input.property);
    return () => run(target, { ...input, deadline: Math.max(input.deadline, now() + (input.leastMs ?? -Infinity)) });
  },
});
