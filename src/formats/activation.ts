// The fields of an instance file that say how the active set is drawn.

import { z } from 'zod';
import { InputError, quote } from '../core/errors.js';
import { ascending, range, sum } from '../core/math/arrays.js';
import { isNegative, isPositive, ONE, type Rational, sumRationals, toText } from '../core/math/rational.js';
import { numeric, wholeNumber } from '../model/families/input/json-text.js';
import { checkLimit } from '../model/families/input/limits.js';
import { numberOf } from '../model/families/input/numbers.js';
import { checkDenominator } from '../model/families/input/source.js';
import { familyNamed } from '../model/families/registry.js';
import { batchNumbers, checkedBatches } from '../model/instances/batches.js';
import type { Instance } from '../model/instances/model.js';
import { graphOf } from '../model/instances/model.js';
import { type ExactSet, type Problem, problemWithLaw } from '../model/instances/problem.js';

export const activationShape = z.object({
  batches: z.array(z.array(wholeNumber)).optional(),
  vertexOrder: z.array(wholeNumber).optional(),
  law: z.array(z.strictObject({ active: z.array(wholeNumber), chance: numeric })).optional(),
});

type Fields = z.output<typeof activationShape>;

export function withBatches(instance: Instance, { batches, vertexOrder }: Fields): Instance {
  if (batches && vertexOrder)
    throw new InputError('give batches or vertexOrder, not both: a vertex order sets the batches');
  if (batches) return instance.with({ batches: checkedBatches(batches, instance.n) });
  if (!vertexOrder) return instance;
  if (!familyNamed(graphOf(instance).family).hasVertices)
    throw new InputError(
      `vertexOrder is for a graph, and ${instance.constraints ? 'constraints[0]' : 'this'} is a ${graphOf(instance).family} instance; give batches instead`,
    );
  const [count, listed] = [graphOf(instance).rows.length, new Set(vertexOrder)];
  if (vertexOrder.length !== count || !range(count).every((vertex) => listed.has(vertex)))
    throw new InputError(`vertexOrder is ${quote(vertexOrder)}; it must list each vertex from 0 to ${count - 1} once`);
  return instance.with({ vertexOrder });
}

function setsOf(law: NonNullable<Fields['law']>, { n, batches }: Instance): ExactSet[] {
  const numbers = batchNumbers(n, batches);
  return law.map(({ active: listed, chance: text }, index) => {
    const place = `law[${index}]`;
    const [active, chance] = [listed.toSorted(ascending), numberOf(`${place}.chance`, text)];
    if (isNegative(chance)) throw new InputError(`${place}.chance is ${text}; a chance cannot be negative`);
    const seen = new Map<number, number>();
    for (const item of active) {
      if (item >= n) throw new InputError(`${place}.active has item ${item}, but there are ${n} items, counted from 0`);
      const other = seen.get(numbers[item]);
      if (other === item) throw new InputError(`${place}.active lists item ${item} twice`);
      if (other !== undefined)
        throw new InputError(
          `${place}.active has items ${other} and ${item} of one batch, of which at most one is active`,
        );
      seen.set(numbers[item], item);
    }
    return { active, chance };
  });
}

/** The problem under a file's law. An x that the file gives as well must be the law's marginals. */
export function readLaw(law: NonNullable<Fields['law']>, instance: Instance, x?: readonly Rational[]): Problem {
  checkLimit('nonZeros', sum(law.map(({ active }) => active.length)));
  const sets = setsOf(law, instance);
  const chances = sets.map(({ chance }) => chance);
  checkDenominator("the law's chances", chances);
  const total = sumRationals(chances);
  if (!total.equals(ONE)) {
    const advice = total.lt(ONE) ? '; list the empty set too, as { "active": [] }, and write thirds as "1/3"' : '';
    throw new InputError(`law: the chances sum to ${toText(total)}, not 1${advice}`);
  }
  const problem = problemWithLaw(
    instance,
    sets.filter(({ chance }) => isPositive(chance)),
  );
  const item = x?.findIndex((share, own) => !share.equals(problem.exactX[own])) ?? -1;
  if (!x || item < 0) return problem;
  throw new InputError(
    `x[${item}] is ${toText(x[item])}, but under law item ${item} is active with chance ${toText(problem.exactX[item])}; leave x out`,
  );
}
