import { at, InputError, quote } from '../../../core/errors.js';
import { parseRational, toNumber } from '../../../core/math/rational.js';
import { F, G } from '../../../measure/bounds/limit-functions.js';
import { command } from '../options.js';

export const register = command<[string, string[]]>({
  usage: 'function <F|G> <argument...>',
  summary: "the thesis's F(k, λ), for real k too, and G(k, n, λ)",
  examples: ['crs-check function F 1.5 2.5', 'crs-check function G 2 5 3'],
  async run(_, typed, texts) {
    const name = typed.toUpperCase();
    const [k, second, third] = texts.map((text) => at(name, () => toNumber(parseRational(text))));
    if (texts.length !== { F: 2, G: 3 }[name])
      throw new InputError(`${quote([typed, ...texts].join(' '))} is neither "F k λ" nor "G k n λ"`);
    const value = name === 'F' ? F(k, second) : G(k, second, third);
    return {
      json: { function: name, arguments: texts, value },
      text: () => `${name}(${texts.join(', ')}) = ${Number(value.toPrecision(12))}`,
    };
  },
});
