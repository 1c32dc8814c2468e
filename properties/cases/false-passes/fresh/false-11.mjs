// Knapsacks with sizes at most 1/10: pack first-fit in a random order. Theorem: this is 5/6-balanced.
export default {
  name: 'small-bids',
  family: 'knapsack',
  domain: { sizeAtMost: 1 / 10 },
  claims: { balance: 5 / 6 },
  output: 'set',
  prepare: (instance) => (active, random) => {
    const kept = [];
    for (const e of random.shuffle(active)) if (instance.fits([...kept, e])) kept.push(e);
    return kept;
  },
};
