import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { plugin, ROOT, workspace } from '../cli/workspace.ts';

const USES_TYPES = `import { check, defineScheme, mixture, schemeNamed } from 'crs-check';
import mine from './mine.ts';
await check(mixture([[1, mine], [1, schemeNamed('algorithm-7', 'knapsack')]]));
// @ts-expect-error A knapsack has no edges.
defineScheme({ ...mine, prepare: (instance) => () => instance.edges });
`;
const SUITE = `import { describeScheme } from 'crs-check/vitest';
import mine from './mine.ts';
describeScheme(mine, { runs: 10, directed: 0 });
`;
const OWN_PROPERTY = /```ts\n(import \{ expectBalanced.*?)```/s.exec(
  readFileSync(`${ROOT}/docs/reference/ci.md`, 'utf8'),
)[1];
const TSCONFIG = {
  compilerOptions: {
    module: 'nodenext',
    target: 'es2023',
    strict: true,
    noEmit: true,
    allowImportingTsExtensions: true,
    types: ['node'],
  },
  files: ['types.ts'],
};

it.each([
  ['npm pack', `npm pack --silent "${ROOT}" && npm install ./crs-check-*.tgz`],
  ['a git URL', `npm install "git+file://${ROOT}"`],
])('installed from %s, it checks, audits, loads a plug-in, and has its types', (_, install) => {
  const { shell } = workspace({
    'package.json': { private: true, type: 'module' },
    'tsconfig.json': TSCONFIG,
    'types.ts': USES_TYPES,
    'mine.test.ts': SUITE,
    'property.test.ts': OWN_PROPERTY,
  });
  const succeeds = (command) => {
    const { status, stdout, stderr } = shell(command);
    expect(status, `${command}\n${stdout}\n${stderr}`).toBe(0);
    return stdout;
  };
  const installed = './node_modules/.bin/crs-check';
  succeeds(install);
  expect(succeeds('ls node_modules/crs-check').trim().split('\n').sort()).toEqual([
    'LICENSE',
    'README.md',
    'counterexamples',
    'dist',
    'docs',
    'examples',
    'lean',
    'package.json',
    'templates',
  ]);
  succeeds(
    `touch stamp && ${installed} new mine && ${installed} check mine.ts algorithm-3 --runs 10 --directed 0 --workers 2 && ${installed} claims lemma-2.2 lemma-b.4`,
  );
  expect(succeeds('find node_modules -newer stamp; find node_modules/crs-check/dist -name "*.test.*"')).toBe('');
  succeeds(
    `${installed} list node_modules/crs-check/examples/combined.ts node_modules/crs-check/examples/tutorial/repaired.ts`,
  );
  succeeds(`${installed} verify node_modules/crs-check/counterexamples/single-item-online`);
  succeeds(`${installed} export node_modules/crs-check/counterexamples/single-item-online/imposs*.json --lean`);
  // What the manual shows must set its own time limits, so the default one is taken away.
  succeeds('npm install typescript@7 @types/node@20 vitest@4 && npx tsc && npx vitest run --testTimeout 1');
});

it('installs beside an old vitest, and loads with require, in a plug-in too', () => {
  const scheme = plugin('return [];').replace('export default', 'const scheme =');
  const { shell } = workspace({
    'package.json': { private: true },
    'mine.cjs': `${scheme} exports.default = require('crs-check').defineScheme(scheme);`,
    'items.csv': 'size,value\n0.5,3\n',
  });
  const install = shell(`npm install vitest@2 && npm pack --silent "${ROOT}" && npm install ./crs-check-*.tgz`);
  expect(install.status, install.stderr).toBe(0);
  expect(shell(`node -p "require('./mine.cjs').default.name"`).stdout).toBe('mine\n');
  expect(JSON.parse(shell('./node_modules/.bin/crs-check round mine.cjs items.csv --json').stdout).lp).toBe(3);
});
