// The kinds of argument that are the project's own: instances, problems, schemes and claims.

import { at, InputError, isPlain } from '../../core/errors.js';
import { ascending } from '../../core/math/arrays.js';
import { isNegative, ONE, type Rational, sumRationals, toNumber, toText } from '../../core/math/rational.js';
import { parseShape } from '../../core/shape.js';
import type { Content } from '../../model/families/input/source.js';
import type { Relaxation } from '../../model/instances/model.js';
import { FAMILIES, type Instance } from '../../model/instances/model.js';
import { createProblem, type ExactSet, type Problem, problemWithLaw } from '../../model/instances/problem.js';
import { withinTolerance } from '../../model/instances/solver-point.js';
import { admitClaim, admitScheme } from '../../schemes/plugin/admit.js';
import type { Claim } from '../../schemes/plugin/claim.js';
import type { SchemeDefinition } from '../../schemes/plugin/definition.js';
import { isClaimEntry } from '../../schemes/plugin/import.js';
import { unusedKeys } from '../../schemes/plugin/keys.js';
import type { Scheme } from '../../schemes/plugin/scheme.js';
import { noteUnused, noteUnusedInClaim, noteUnusedInScheme } from '../../schemes/plugin/unused-keys.js';
import { statementShape } from '../../schemes/plugin/validate.js';
import {
  fraction,
  isFraction,
  isObject,
  type Kind,
  listOf,
  object,
  oneOf,
  optional,
  real,
  refuse,
  setOf,
  whole,
} from '../options/kinds.js';
import { OPTIONS } from '../options/table.js';

export const family = oneOf(FAMILIES);
export const relaxation = OPTIONS.relaxation.kind;
export const figure: Kind = (value, place) => {
  for (const end of ['lower', 'upper']) real(-Infinity, Infinity)(object(value, place)[end], `${place}.${end}`);
  return value;
};

function oneAnItem(value: unknown, place: string, n: number): Rational[] {
  const list = listOf(fraction)(value, place);
  return list.length === n ? list : refuse(place, value, `${n} numbers, one for each item`);
}

export const instance: Kind<Instance> = (value, place) => {
  const methods = isObject(value) ? [value.fits, value.with, value.restrictedTo] : [undefined];
  if (methods.some((method) => typeof method !== 'function'))
    refuse(place, value, 'an instance, such as problemFrom(document).instance');
  return value as Instance;
};

function pointOf(value: unknown, place: string, n: number): Rational[] {
  const point = oneAnItem(value, place, n);
  const stray = point.findIndex((share) => isNegative(share) || share.gt(ONE));
  return stray < 0 ? point : refuse(`${place}[${stray}]`, point[stray], 'from 0 to 1');
}

const holderOfInstance = (value: unknown, place: string, wanted: string): Record<string, unknown> =>
  isObject(value) && 'instance' in value ? value : refuse(place, value, wanted);

const exactSet =
  (n: number): Kind<ExactSet> =>
  (value, place) => {
    const { active, chance } = object(value, place);
    const items = new Set(setOf(whole(0, n - 1))(active, `${place}.active`));
    return { active: [...items].sort(ascending), chance: pointOf([chance], `${place}.chance`, 1)[0] };
  };

/** Its x is given twice, as doubles and exactly. One that was put together by hand needs only either. */
const problemNear =
  (relaxation: Relaxation): Kind<Problem> =>
  (value, place) => {
    const given = holderOfInstance(value, place, 'a problem, such as problemFrom(document) gives');
    const own = instance(given.instance, `${place}.instance`);
    const field = given.exactX === undefined ? 'x' : 'exactX';
    const exactX = oneAnItem(given[field], `${place}.${field}`, own.n);
    const x = optional(listOf(real()))(given.x, `${place}.x`);
    if (x && (x.length !== own.n || x.some((share, item) => Math.abs(share - toNumber(exactX[item])) > 1e-12)))
      throw new InputError(`${place}.x and ${place}.exactX differ; change both, or give only one`);
    if (given.statedLaw === undefined) {
      const taken = withinTolerance(createProblem(own, exactX), relaxation);
      pointOf(taken.exactX, `${place}.${field}`, own.n);
      return { ...given, ...taken };
    }
    const stated = problemWithLaw(own, listOf(exactSet(own.n))(given.statedLaw, `${place}.statedLaw`));
    const total = sumRationals(stated.statedLaw?.map(({ chance }) => chance) ?? []);
    if (!total.equals(ONE) || stated.exactX.some((share, item) => !share.equals(exactX[item])))
      refuse(`${place}.statedLaw`, given.statedLaw, 'a law whose chances sum to 1, and whose marginals are x');
    return { ...given, ...stated };
  };

export const problem = problemNear('natural');

/** For a function that has a relaxation of its own to hold x to, or needs none. */
export const problemAsGiven = problemNear('none');

/** What `readInstance` gives. */
export const content: Kind<Content> = (value, place) => {
  const given = holderOfInstance(value, place, 'what readInstance or parseInstance gives');
  const own = instance(given.instance, `${place}.instance`);
  const x = 'exactX' in given ? problem(given, place).exactX : given.x;
  return { ...given, instance: own, x: x === undefined ? undefined : oneAnItem(x, `${place}.x`, own.n) };
};

/** Deeper than any instance file, and so the end of a cycle. */
const MOST_DEPTH = 8;

function asInFile(value: unknown, depth = 0): unknown {
  if (isFraction(value)) return toText(fraction(value, ''));
  if (depth > MOST_DEPTH) return value;
  if (Array.isArray(value)) return value.map((entry) => asInFile(entry, depth + 1));
  if (!isPlain(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, asInFile(entry, depth + 1)]));
}

/** The fields of an instance file, which its reader checks. */
export const document: Kind = (value, place) => asInFile(object(value, place));

const SCHEME = 'a scheme; schemeNamed(name) gives a built-in one';

const admitted: Kind<Scheme> = (value, place) =>
  isObject(value) ? at(place, () => admitScheme(value as unknown as SchemeDefinition)) : refuse(place, value, SCHEME);

/** A valid scheme, left as it is. Its unused keys are noted only once it is put to use. */
export const schemeDefinition: Kind = (value, place) => admitted(value, place) && value;

export const scheme: Kind<Scheme> = (value, place) => {
  const result = admitted(value, place);
  noteUnusedInScheme(value as SchemeDefinition);
  return result;
};

export const claimDefinition: Kind<Claim> = (value, place) => {
  const definition = (isObject(value) ? value : refuse(place, value, 'a claim')) as unknown as Claim;
  at(place, () => admitClaim(definition));
  return definition;
};

const claim: Kind<Claim> = (value, place) => {
  const definition = claimDefinition(value, place);
  noteUnusedInClaim(definition);
  return definition;
};

/** The released types also allow one that is wrapped with where it came from. */
const orWrapped =
  (kind: Kind, key: string, isWrapped: (value: object) => boolean): Kind =>
  (value, place) =>
    isObject(value) && key in value && isWrapped(value)
      ? { ...value, [key]: kind(value[key], `${place}.${key}`) }
      : kind(value, place);

export const loadedScheme = orWrapped(scheme, 'scheme', (value) => 'reference' in value);
export const loadedClaim = orWrapped(claim, 'claim', (value) => !isClaimEntry(value));

export const schemeOrClaim: Kind = (value, place) =>
  (isClaimEntry(value) || (isObject(value) && isObject(value.claim)) ? loadedClaim : loadedScheme)(value, place);

/** A scheme, or what a claim's `instances` may say. */
export const schemeOrFamily: Kind = (value, place) => {
  const given = isObject(value) ? value : refuse(place, value, 'a scheme, or a family as in { family: "knapsack" }');
  if ('prepare' in given || 'online' in given) return scheme(value, place);
  const shape = statementShape.shape.instances.unwrap().omit({ maxItems: true, maxK: true });
  at(place, () => parseShape(shape, given));
  noteUnused(
    place,
    unusedKeys(shape, given).filter((key) => key !== 'name'),
  );
  return given;
};
