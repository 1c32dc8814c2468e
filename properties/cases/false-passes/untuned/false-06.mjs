// 2-matchings: mark each active edge with chance 0.4, and keep it if neither end has over two marks.
// False: a rare edge between two stars of rare edges tends to 0.4 (1.8 exp(-0.8))^2 = 0.26166.
export default {
  name: 'false-06',
  family: 'packing',
  domain: { graph: true, sizes: [0.5] },
  output: 'set',
  claims: { balance: 0.265, monotone: true },
  prepare: ({ rows, columns }) => (active, random) => {
    const marked = active.filter(() => random.bernoulli(0.4));
    const marks = rows.map(() => 0);
    for (const item of marked) for (const row of columns[item].rows) marks[row]++;
    return marked.filter((item) => columns[item].rows.every((row) => marks[row] <= 2));
  },
};
