import { InputError, quote } from '../errors.js';
import { checkLimit } from '../families/input/limits.js';
import { amount, count, type Line, LineError, onLine, tokenLines } from '../families/input/lines.js';
import { capacityOf, type Reader } from '../families/input/source.js';
import { knapsackFrom } from '../families/knapsack/json.js';

export const isSolutionLine = ({ tokens }: Line, n: number): boolean =>
  tokens.length === n && tokens.every((token) => token === '0' || token === '1');

/** `n capacity`, then n lines `value size`, then perhaps a 0/1 solution. */
export const readPisinger: Reader = (text) => {
  const [header, ...body] = tokenLines(text);
  if (!header) throw new InputError('the file is empty');
  const { n, capacity } = onLine(header.number, () => {
    if (header.tokens.length !== 2)
      throw new InputError(`expected "n capacity", not ${quote(header.tokens.join(' '))}`);
    const promised = count('the number of items', header.tokens[0]);
    checkLimit('items', promised);
    if (body.length < promised)
      throw new InputError(`the header promises ${promised} items, but ${body.length} lines follow`);
    return { n: promised, capacity: capacityOf('the capacity', header.tokens[1]) };
  });
  const extra = body.slice(n).find((line, index) => index > 0 || !isSolutionLine(line, n));
  if (extra) throw new LineError(extra.number, `the header promises ${n} items, and this line is past them`);
  const items = body.slice(0, n).map(({ number, tokens }) =>
    onLine(number, () => {
      if (tokens.length !== 2) throw new InputError(`expected "value size", not ${quote(tokens.join(' '))}`);
      return { value: amount('value', tokens[0]), size: amount('size', tokens[1]) };
    }),
  );
  return {
    instance: knapsackFrom(
      items.map(({ size }) => size),
      capacity,
      items.map(({ value }) => value),
    ),
  };
};
