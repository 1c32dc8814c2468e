// A folder of src/ imports only from those before it in this list. docs/architecture.md says what each is for.
const LAYERS = [
  'core',
  'model',
  'formats',
  'schemes',
  'measure',
  'checks',
  'search',
  'evidence',
  'run',
  'report',
  'api',
  'index|vitest',
];

const within = (layers) => `^src/(${layers.join('|')})(/|\\.ts$)`;
const rule = (name, from, to) => ({ name, severity: 'error', from, to });

export default {
  forbidden: [
    rule('no-cycles', {}, { circular: true }),
    rule('no-unresolved', { path: '^src/' }, { couldNotResolve: true, path: '^\\.' }),
    rule('every-file-has-a-layer', {}, { path: '^src/', pathNot: within(LAYERS) }),
    ...LAYERS.slice(0, -1).map((layer, place) =>
      rule('no-later-layer', { path: within([layer]) }, { path: within(LAYERS.slice(place + 1)) }),
    ),
    rule(
      'the-verifier-stands-alone',
      { path: '^src/evidence/verifier/' },
      { pathNot: '^src/evidence/verifier/|(^|node_modules/)(fraction\\.js|zod|crypto)(/|$)' },
    ),
    rule(
      'one-file-imports-glpk',
      { pathNot: '^src/model/polytope/glpk\\.ts$' },
      { path: '(^|node_modules/)glpk\\.js' },
    ),
  ],
  options: {
    // TypeScript 7 has no API for other tools. swc sees the imports of types as well.
    parser: 'swc',
    exclude: '\\.test(-data)?\\.ts$',
    doNotFollow: 'node_modules',
  },
};
