import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const built = (entry: string): string => fileURLToPath(new URL(`./dist/${entry}`, import.meta.url));

// Checks are bounded by counted work, so no test has to race a clock.
const patience = { testTimeout: 900_000, hookTimeout: 900_000 };

// A mock does not reach a module that an earlier file has loaded, so these run apart.
const MOCKING = [
  'src/run/commands/stopping.test.ts',
  'src/run/steps/hardest.test.ts',
  'src/model/polytope/solver-failures.test.ts',
  'src/measure/deadlines.test.ts',
  'src/run/steps/rejection.test.ts',
];

// These need more than `npm test` may assume: a browser, TeX, GNU parallel, the registry, the public samples, or minutes.
const SLOW = ['properties/slow/**/*.test.ts'];

/** A suite that runs the package as users get it: built, and loaded by Node itself. */
const ofBuiltPackage = (test: { name: string; include: string[]; exclude?: string[]; isolate?: boolean }) => ({
  resolve: {
    alias: [
      { find: /^crs-check$/, replacement: built('index.js') },
      { find: 'crs-check/vitest', replacement: built('vitest.js') },
    ],
  },
  test: { server: { deps: { external: [/\/dist\//] } }, ...patience, ...test },
});

export default defineConfig({
  test: {
    maxWorkers: '100%',
    // Files are not isolated: each would otherwise load and compile the engine again.
    projects: [
      { test: { name: 'unit', isolate: false, include: ['src/**/*.test.ts'], exclude: MOCKING, ...patience } },
      { test: { name: 'mocking', isolate: true, include: MOCKING, ...patience } },
      ofBuiltPackage({
        name: 'properties',
        isolate: false,
        include: ['properties/**/*.test.ts', 'examples/**/*.test.ts'],
        exclude: SLOW,
      }),
      ofBuiltPackage({ name: 'slow', include: SLOW }),
    ],
  },
});
