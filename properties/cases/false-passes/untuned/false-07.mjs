// Uniform matroids of rank 6 to 12: each active item gets min(1, rank / number active).
// False: at rank 6, many rare items tend to 1 - P(Poisson(6) = 6) = 0.83938.
export default {
  name: 'false-07',
  family: 'matroid',
  domain: { kind: 'uniform', rank: [6, 12] },
  output: 'point',
  claims: { balance: 0.844, monotone: true },
  prepare: ({ definition }, x) => (active) => {
    const point = Array(x.length).fill(0);
    for (const item of active) point[item] = Math.min(1, definition.rank / active.length);
    return point;
  },
};
