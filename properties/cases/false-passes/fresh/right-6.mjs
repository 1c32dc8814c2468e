// With p = 1/(4k), each earlier item is kept with chance at most p x, so a row's expected load is at most p. An
// item of size at most 1/3 is blocked by a row only above load 2/3: chance at most 3p/2 by Markov. Over k rows
// that is 3/8, so it gets at least 5p/8 = 5/(32k). Not tight.
export default {
  name: 'thirds-first-fit',
  family: 'packing',
  domain: { sizeAtMost: 1 / 3 },
  claims: { balance: ({ instance }) => 5 / (32 * Math.max(1, instance.k)) },
  online: { arrival: 'unknown', rule: ({ k }) => () => 1 / (4 * Math.max(1, k)) },
};
