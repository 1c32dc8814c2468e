import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const built = (entry: string): string => fileURLToPath(new URL(`./dist/${entry}`, import.meta.url));

// Checks are bounded by counted work, so no test has to race a clock.
const patience = { testTimeout: 600_000, hookTimeout: 600_000 };

// A mock does not reach a module that an earlier file has loaded, so these run apart.
const MOCKING = ['src/run/commands/stopping.test.ts'];

export default defineConfig({
  test: {
    maxWorkers: '100%',
    // Files are not isolated: each would otherwise load and compile the engine again.
    projects: [
      { test: { name: 'unit', isolate: false, include: ['src/**/*.test.ts'], exclude: MOCKING, ...patience } },
      { test: { name: 'mocking', isolate: true, include: MOCKING, ...patience } },
      {
        // The suite runs the package as users get it: built, and loaded by Node itself.
        resolve: {
          alias: [
            { find: /^crs-check$/, replacement: built('index.js') },
            { find: 'crs-check/vitest', replacement: built('vitest.js') },
          ],
        },
        test: {
          name: 'properties',
          isolate: false,
          include: ['properties/**/*.test.ts', 'examples/**/*.test.ts'],
          server: { deps: { external: [/\/dist\//] } },
          ...patience,
        },
      },
    ],
  },
});
