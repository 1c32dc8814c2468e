import { z } from 'zod';
import { at, InputError } from '../core/errors.js';
import { toNumber } from '../core/math/rational.js';
import { parseShape } from '../core/shape.js';
import { identifier, numeric, wholeNumber } from '../model/families/input/json-text.js';
import { amount } from '../model/families/input/numbers.js';
import { Numbering, type ObjectiveSpec } from '../model/families/input/source.js';

/** As pairs, since a record would lose the key "__proto__". */
const weightsShape = z
  .custom<object>((value) => typeof value === 'object' && value !== null, 'expected a list or an object of numbers')
  .transform((weights) => new Map(Object.entries(weights).map(([element, weight]) => [element.normalize(), weight])));

export const objectiveShape = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('coverage'),
    sets: z.array(z.array(identifier)),
    weights: weightsShape.optional(),
  }),
  z.strictObject({ type: z.literal('facility-location'), benefits: z.array(z.array(numeric)) }),
  z.strictObject({ type: z.literal('cut'), edges: z.array(z.tuple([wholeNumber, wholeNumber, numeric.optional()])) }),
]);

const weightAt = (place: string, text = '1'): number => toNumber(amount(`objective.${place}`, text));

export function toObjective(parsed: z.output<typeof objectiveShape>, n: number): ObjectiveSpec {
  const onePerItem = (place: string, { length }: readonly unknown[]): void => {
    if (length !== n) throw new InputError(`objective.${place} has ${length} entries for ${n} items`);
  };
  if (parsed.type === 'coverage') {
    onePerItem('sets', parsed.sets);
    const elements = new Numbering();
    const sets = parsed.sets.map((set) => [...new Set(set.map((element) => elements.of(element)))]);
    const given = new Map<string, string>();
    for (const [element, weight] of parsed.weights ?? [])
      given.set(
        element,
        at(`objective.weights[${element}]`, () => parseShape(numeric, weight)),
      );
    const missing = parsed.weights && elements.names.find((element) => !given.has(element));
    if (missing !== undefined)
      throw new InputError(`objective.weights has no weight for element ${JSON.stringify(missing)}`);
    return {
      type: 'coverage',
      sets,
      weights: elements.names.map((element) => weightAt(`weights[${element}]`, given.get(element))),
    };
  }
  if (parsed.type === 'facility-location') {
    const benefits = parsed.benefits.map((row, client) => {
      onePerItem(`benefits[${client}]`, row);
      return row.map((text, item) => weightAt(`benefits[${client}][${item}]`, text));
    });
    return { type: 'facility-location', benefits };
  }
  const edges = parsed.edges.map(([one, other, weight], index) => {
    if (Math.max(one, other) >= n)
      throw new InputError(`objective.edges[${index}] has item ${Math.max(one, other)}, but there are ${n} items`);
    return [one, other, weightAt(`edges[${index}][2]`, weight)] as const;
  });
  return { type: 'cut', edges };
}
