import { defineScheme } from 'crs-check';

export default defineScheme({
  name: 'edge-arrival',
  family: 'hypergraph',
  domain: { graph: true },
  parameters: { c: { value: 0.3445, min: 0.3, max: 0.45 } },
  claims: { balance: ({ parameters }) => parameters.c },
  online: {
    arrival: 'unknown',
    rule:
      (_instance, _x, { parameters }) =>
      ({ free }) =>
        parameters.c / free,
  },
});
