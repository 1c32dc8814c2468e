// Linear matroids: be greedy in a uniformly random order. Theorem: this is 1/3-balanced.
export default {
  name: 'random-basis',
  family: 'matroid',
  domain: { kind: 'linear' },
  claims: { balance: 1 / 3 },
  output: 'set',
  prepare: (instance) => (active, random) => {
    const kept = [];
    for (const e of random.shuffle(active)) if (instance.fits([...kept, e])) kept.push(e);
    return kept;
  },
};
