import { defineScheme } from 'crs-check';

// The vertices of a graph arrive one at a time. Each brings its edges to the earlier ones, of which at most one is active.
export default defineScheme({
  name: 'my-vertices-scheme',
  family: 'hypergraph',
  domain: { graph: true },
  activation: 'vertices',
  // `--set rate=0.8` changes it for one run.
  parameters: { rate: { value: 0.5, min: 0.05, max: 1 } },
  // The earlier end of an edge has been matched with chance at most `rate`.
  claims: { balance: ({ parameters: { rate } }) => rate * (1 - rate) },
  online: {
    // Or 'random', for a uniform order of the vertices.
    arrival: 'unknown',
    // The inner function is given { item, vertex, time, kept, free }; `vertex` is the one that arrives.
    rule:
      (_instance, _x, { parameters }) =>
      () =>
        parameters.rate,
  },
});
