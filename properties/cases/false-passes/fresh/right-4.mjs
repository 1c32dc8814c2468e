// Bansal, Korula, Nagarajan and Srinivasan. Sample at p = 1/(4k). A row drops j if another big item (> 1/2) is
// sampled, or the sampled small items overflow it. By Markov these have chance at most 2p times the big load,
// and 2p times the small load: 1/(2k) together. So j survives its k rows with chance at least 1/2.
export default {
  name: 'big-and-small',
  family: 'packing',
  output: 'set',
  claims: { balance: ({ instance }) => 1 / (8 * Math.max(1, instance.k)) },
  prepare: ({ k, exact }) => (active, random) => {
    const sample = new Set(active.filter(() => random.bernoulli(1 / (4 * Math.max(1, k)))));
    const kept = new Set(sample);
    for (const { items, sizes, capacity } of exact) {
      const big = [];
      let small = 0n;
      items.forEach((j, at) => {
        if (!sample.has(j)) return;
        if (2n * sizes[at] > capacity) big.push(j);
        else small += sizes[at];
      });
      items.forEach((j, at) => {
        if (sizes[at] > 0n && (small > capacity || big.some((other) => other !== j))) kept.delete(j);
      });
    }
    return kept;
  },
};
