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
