import type { Job } from './workers/executor.js';

/** Has a worker load the engine and some schemes. This file imports nothing, so that the caller can load them meanwhile. */
export const warmUp: Job<readonly string[], void> = {
  module: import.meta.url,
  name: 'warmUp',
  async prepare(specifiers) {
    const [{ loadSchemes }] = await Promise.all([import('./load-scheme.js'), import('../steps/examine.js')]);
    for (const specifier of specifiers) await loadSchemes(specifier);
    return () => {};
  },
};
