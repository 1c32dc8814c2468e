// Graphic matroids: order the vertices at random, and give each active edge to its earlier end. Each
// vertex keeps one of its edges, uniformly; that is a forest. Theorem: this is 1/5-balanced.
export default {
  name: 'earlier-end',
  family: 'matroid',
  domain: { kind: 'graphic' },
  output: 'set',
  claims: { balance: 1 / 5 },
  prepare: ({ definition: { edges } }) => (active, random) => {
    const kept = [];
    let left = active;
    for (const v of random.shuffle([...new Set(active.flatMap((e) => edges[e]))])) {
      const own = left.filter((e) => edges[e].includes(v));
      if (own.length > 0) kept.push(own[random.integer(own.length)]);
      left = left.filter((e) => !edges[e].includes(v));
    }
    return kept;
  },
};
