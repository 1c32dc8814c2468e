import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createContext, runInContext } from 'node:vm';
import { SolverUnavailable } from '../../core/errors.js';

/** The module syntax that an Emscripten loader uses, as a script would say it. */
const asScript = (source: string, path: string): string =>
  source
    .replaceAll('import.meta.url', JSON.stringify(pathToFileURL(path).href))
    .replaceAll('import("module")', 'require("node:module")')
    .replace(/export\s*\{\s*(\w+) as default\s*\}/, 'module.exports = $1');

/** Emscripten's hook for starting the binary itself, which Node can do at once. */
const LOADER_OPTIONS = `{
  instantiateWasm: (imports, done) => done(new WebAssembly.Instance(new WebAssembly.Module(binary()), imports)),
}`;

/** Passed as parameters, since each look-up of a global is slow in a context. */
const BUILT_INS = 'Array, BigInt, Date, Float64Array, Int32Array, Map, Math, Number, Object, String, Uint8Array, isNaN';

/**
 * Starts a solver that is compiled to WebAssembly, and returns it at once. Its loader returns a promise, but the
 * library is synchronous, and a top-level await would break `require`. So the loader runs in a context with a queue of
 * promise jobs of its own, which Node empties before `runInContext` returns.
 */
export function startSolver<Solver>(name: string, entry: string): Solver {
  const path = createRequire(import.meta.url).resolve(entry);
  const outcome: { solver?: Solver; error?: unknown } = {};
  const context = createContext(
    {
      outcome,
      binary: () => readFileSync(path.replace(/\.js$/, '.wasm')),
      module: {},
      exports: {},
      require: createRequire(path),
      __dirname: dirname(path),
      // An abort prints on standard output, even when the solver is silenced.
      console: { log() {}, error() {} },
      process,
      performance,
      URL,
      TextDecoder,
      TextEncoder,
    },
    { microtaskMode: 'afterEvaluate' },
  );
  runInContext(
    `((${BUILT_INS}) => { ${asScript(readFileSync(path, 'utf8'), path)}\n})(${BUILT_INS});
    module.exports(${LOADER_OPTIONS}).then((solver) => { outcome.solver = solver; }, (error) => { outcome.error = error; });`,
    context,
    { filename: path },
  );
  if (outcome.solver) return outcome.solver;
  throw new SolverUnavailable(
    `the LP solver ${name} could not start: ${outcome.error ?? 'its loader did not finish'}. WebAssembly reserves about ` +
      '10 GB of address space; under a limit such as "ulimit -v", set NODE_OPTIONS=--disable-wasm-trap-handler',
  );
}
