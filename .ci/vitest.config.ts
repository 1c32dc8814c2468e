import { defineConfig } from 'vitest/config';

// The tests that need more than `npm test` may assume: a browser, GNU parallel, the registry, the public samples, or minutes.
export default defineConfig({ test: { include: ['.ci/*.test.ts'], testTimeout: 900_000, hookTimeout: 900_000 } });
