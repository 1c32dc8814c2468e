// FALSE: greedy in a random order is worst on nested sets of several items each.
export default {
  name: 'laminar-greedy', family: 'matroid', domain: { kind: 'laminar' }, output: 'set', claims: { balance: 0.47 },
  prepare: (instance) => (active, random) =>
    random.shuffle(active).reduce((kept, item) => (instance.fits(kept.concat(item)) ? kept.concat(item) : kept), []),
};
