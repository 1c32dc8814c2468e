// Matroids of rank 2: mark with chance 1/2, and keep the marked items that the other marked ones do not span.
// False: a rare item with a sure parallel copy, and many rare items elsewhere, tends to (3/8) exp(-1/2) = 0.22745.
export default {
  name: 'false-11',
  family: 'matroid',
  domain: { rank: [2, 2] },
  output: 'set',
  claims: { balance: 0.2295, monotone: true },
  prepare: (instance) => (active, random) => {
    const marked = active.filter(() => random.bernoulli(1 / 2));
    const whole = instance.rank(marked);
    return marked.filter((item) => instance.rank(marked.filter((other) => other !== item)) < whole);
  },
};
