import { InputError } from '../errors.js';
import { range } from './arrays.js';

export const PLANE_ORDERS = [2, 3, 4, 5, 7, 8, 9, 11, 13, 16] as const;

/** For q = p^m with m > 1: the coefficients of t^m as a polynomial of lower degree, from an irreducible polynomial. */
const REDUCTIONS: Record<number, { prime: number; top: number[] }> = {
  4: { prime: 2, top: [1, 1] },
  8: { prime: 2, top: [1, 1, 0] },
  9: { prime: 3, top: [2, 0] },
  16: { prime: 2, top: [1, 1, 0, 0] },
};

type Operation = (left: number, right: number) => number;

/** GF(q). An element is the number whose base-p digits are its coefficients. */
function finiteField(order: number): { add: Operation; multiply: Operation } {
  const { prime, top } = REDUCTIONS[order] ?? { prime: order, top: [0] };
  const digits = (value: number): number[] => top.map((_, power) => Math.floor(value / prime ** power) % prime);
  const pack = (coefficients: number[]): number =>
    coefficients.reduceRight((value, next) => value * prime + (next % prime), 0);
  const add: Operation = (left, right) => pack(digits(left).map((digit, power) => digit + digits(right)[power]));
  const multiply: Operation = (left, right) =>
    digits(right).reduceRight((product, factor) => {
      const old = digits(product);
      const carry = old[old.length - 1];
      return pack(digits(left).map((digit, power) => digit * factor + (old[power - 1] ?? 0) + carry * top[power]));
    }, 0);
  return { add, multiply };
}

/** The lines of the projective plane of this order, each as its order + 1 points. */
export function projectiveLines(order: number): number[][] {
  if (!(PLANE_ORDERS as readonly number[]).includes(order)) {
    throw new InputError(
      `no projective plane of order ${order} is available; the orders are ${PLANE_ORDERS.join(', ')}`,
    );
  }
  const { add, multiply } = finiteField(order);
  const elements = range(order);
  const atInfinity = (slope: number): number => order * order + slope;
  const sloped = elements.flatMap((slope) =>
    elements.map((shift) => [...elements.map((u) => u * order + add(multiply(slope, u), shift)), atInfinity(slope)]),
  );
  const vertical = elements.map((u) => [...elements.map((v) => u * order + v), atInfinity(order)]);
  return [...sloped, ...vertical, range(order + 1).map(atInfinity)];
}
