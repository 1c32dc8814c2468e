import type { Statement } from '../../schemes/plugin/claim.js';
import type { ParameterValues } from '../../schemes/plugin/scheme.js';
import { withinRange } from '../parameter-values.js';

/** The least value of each of a claim's parameters that still fails, or the one with the fewest digits. */
export function shrinkParameters(
  statement: Statement,
  given: ParameterValues,
  fails: (parameters: ParameterValues) => boolean,
): ParameterValues {
  let parameters = given;
  for (const [name, range] of Object.entries({ ...statement.parameters, seed: { min: 0, max: 1e6, integer: true } })) {
    const refutes = (value: number): boolean => fails({ ...parameters, [name]: value });
    const own = parameters[name];
    const simpler = range.integer
      ? [0, 1, 2, 3].map((step) => range.min + step).filter((value) => value < own)
      : [range.min, ...[1, 2, 3, 4, 6].map((digits) => Number(own.toPrecision(digits)))];
    let value = simpler.map((candidate) => withinRange(range, candidate)).find(refutes) ?? own;
    if (range.integer && name !== 'seed') {
      for (let step = Math.ceil((value - range.min) / 2); step >= 1; step = step === 1 ? 0 : Math.ceil(step / 2)) {
        for (let tries = 0; tries < 4 && value - step >= range.min && refutes(value - step); tries++) value -= step;
      }
    }
    parameters = { ...parameters, [name]: value };
  }
  return parameters;
}
