// Three slots, adversarial order: take an item that fits with chance 0.6.
// False: a rare last item behind many rare ones tends to 0.6 P(Poisson(1.8) <= 2) = 0.43837.
export default {
  name: 'false-03',
  family: 'matroid',
  domain: { kind: 'uniform', rank: [3, 3] },
  claims: { balance: 0.441 },
  online: { arrival: 'unknown', rule: () => () => 0.6 },
};
