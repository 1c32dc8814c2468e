// k-column-sparse packings with sizes in (1/3, 1/2]: sample at 1/(2 sqrt k), and drop every item of a
// row with three or more sampled items. Theorem: half of the sample survives, so this is 1/(4 sqrt k)-balanced.
export default {
  name: 'two-to-a-row',
  family: 'packing',
  domain: { sizeAbove: 1 / 3, sizeAtMost: 1 / 2 },
  output: 'set',
  claims: { balance: ({ instance }) => 1 / (4 * Math.sqrt(Math.max(1, instance.k))) },
  prepare: ({ k, rows, columns }) => (active, random) => {
    const sample = active.filter(() => random.bernoulli(1 / (2 * Math.sqrt(Math.max(1, k)))));
    const count = rows.map(() => 0);
    for (const j of sample) for (const i of columns[j].rows) count[i]++;
    return sample.filter((j) => columns[j].rows.every((i) => count[i] <= 2));
  },
};
