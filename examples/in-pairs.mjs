/** By count, the chance that so many of these items are active. */
function countChances(x) {
  let chances = [1];
  for (const share of x)
    chances = [...chances, 0].map((own, count) => own * (1 - share) + (chances[count - 1] ?? 0) * share);
  return chances;
}

// Any two items fit. Of two or more it keeps a random pair, and a lone item just often enough to be 1/2-balanced.
// That is not monotone, and its claim on value is false.
export default {
  name: 'in-pairs',
  family: 'matroid',
  domain: { kind: 'uniform', rank: [2, 2] },
  output: 'set',
  claims: { balance: 1 / 2, value: { ratio: 1 / 2, against: 'submodular' } },
  prepare(_, x) {
    const whenAlone = x.map((_, item) => {
      const [alone, ...inCompany] = countChances(x.toSpliced(item, 1));
      const inPairs = inCompany.reduce((total, chance, index) => total + (chance * 2) / (index + 2), 0);
      return inPairs >= 1 / 2 ? 0 : (1 / 2 - inPairs) / alone;
    });
    return (active, random) => {
      if (active.length < 2) return active.filter((item) => random.bernoulli(whenAlone[item]));
      const first = random.integer(active.length);
      return [active[first], active.toSpliced(first, 1)[random.integer(active.length - 1)]];
    };
  },
};
