import { InvalidArgumentError } from 'commander';

export const integer =
  (least: number, most = Number.MAX_SAFE_INTEGER) =>
  (text: string): number => {
    const value = text.trim() === '' ? Number.NaN : Number(text);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw new InvalidArgumentError(
      `It must be a whole number from ${least}${most < Number.MAX_SAFE_INTEGER ? ` to ${most}` : ''}.`,
    );
  };

/** A decimal or a fraction within bounds. */
export const real =
  (least: number, most: number) =>
  (text: string): number => {
    const [top, bottom = 1, ...rest] = text.split('/').map((part) => (part.trim() === '' ? Number.NaN : Number(part)));
    if (rest.length === 0 && top / bottom >= least && top / bottom <= most) return top / bottom;
    throw new InvalidArgumentError(`It must be a number or a fraction from ${least} to ${most}.`);
  };

export const itemList = (text: string): number[] =>
  text
    .split(/[,\s]+/)
    .filter(Boolean)
    .map(integer(0));

/** Adds `name=value` to the settings so far. */
export function setting(text: string, earlier: Readonly<Record<string, number>> = {}): Record<string, number> {
  const [, name, value] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('It must be name=value, as in c=0.36.');
  return { ...earlier, [name.trim()]: real(-1e300, 1e300)(value) };
}
