export interface Quadrature {
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
}

const ORDER = 16;

/** A root of the Legendre polynomial by Newton's method, moved to [0, 1], with its Gauss weight. */
function gaussPoint(index: number, order: number): { node: number; weight: number } {
  let z = Math.cos((Math.PI * (index + 0.75)) / (order + 0.5));
  let slope = 1;
  for (let step = 0; step < 8; step++) {
    let [value, previous] = [1, 0];
    for (let degree = 1; degree <= order; degree++) {
      [value, previous] = [((2 * degree - 1) * z * value - (degree - 1) * previous) / degree, value];
    }
    slope = (order * (z * value - previous)) / (z * z - 1);
    z -= value / slope;
  }
  return { node: (1 - z) / 2, weight: 1 / ((1 - z * z) * slope * slope) };
}

/** The Gauss rule of this order on [0, 1], its nodes ascending. */
export const gaussPoints = (order: number): { node: number; weight: number }[] =>
  Array.from({ length: order }, (_, index) => gaussPoint(index, order));

let gaussRule: { node: number; weight: number }[] | undefined;

/** A rule on [0, 1] for smooth functions that decay no faster than e^(−rate·s): Gauss panels that halve toward 0. */
export function decayQuadrature(rate: number): Quadrature {
  gaussRule ??= gaussPoints(ORDER);
  const nodes: number[] = [];
  const weights: number[] = [];
  for (let end = 1; end > 0; ) {
    const start = end * rate > 12 ? end / 2 : 0;
    for (const { node, weight } of gaussRule) {
      nodes.push(start + (end - start) * node);
      weights.push((end - start) * weight);
    }
    end = start;
  }
  return { nodes, weights };
}
