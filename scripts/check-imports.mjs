// Imports point up this list, never down, and the verifier imports nothing of the project but itself.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';

const LAYERS = [
  'math',
  'budgets',
  'random',
  'instances',
  'families',
  'formats',
  'plugin',
  'polytope',
  'schemes',
  'measure',
  'bounds',
  'rounding',
  'checks',
  'search',
  'shrink',
  'generate',
  'targets',
  'workers',
  'evidence',
  'claims',
  'run',
  'report',
  'cli',
];
const BELOW_ALL = ['errors', 'suggest', 'shape'];
const ENTRIES = ['index', 'vitest'];
const VERIFIER = 'evidence/verifier/';
const VERIFIER_PACKAGES = ['fraction.js', 'zod', 'node:crypto'];

function heightOf(path) {
  const top = path.split('/')[0].replace(/\.[jt]s$/, '');
  if (![...LAYERS, ...BELOW_ALL, ...ENTRIES].includes(top))
    throw new Error(`src/${path} is in no layer; add it to scripts/check-imports.mjs`);
  return ENTRIES.includes(top) ? LAYERS.length : LAYERS.indexOf(top);
}

function complaintAbout(file, specifier) {
  const target = specifier.startsWith('.') ? posix.join(posix.dirname(file), specifier) : undefined;
  if (file.startsWith(VERIFIER) && !(target?.startsWith(VERIFIER) ?? VERIFIER_PACKAGES.includes(specifier)))
    return 'but the verifier must stand alone';
  if (specifier.startsWith('glpk.js') && file !== 'polytope/glpk.ts') return 'but only polytope/glpk.ts may';
  return target && heightOf(target) > heightOf(file) ? 'which is in a later layer' : undefined;
}

const files = readdirSync('src', { recursive: true })
  .map((file) => file.replaceAll('\\', '/'))
  .filter((file) => file.endsWith('.ts') && !file.endsWith('.test.ts'));
const complaints = files.flatMap((file) =>
  [
    ...readFileSync(`src/${file}`, 'utf8').matchAll(/(?:^import |^(?:import|export|\}).* from |import\()'([^']+)'/gm),
  ].flatMap(([, specifier]) => {
    const complaint = complaintAbout(file, specifier);
    return complaint ? [`src/${file} imports ${specifier}, ${complaint}`] : [];
  }),
);
console.log(complaints.join('\n') || `The imports of ${files.length} files point the right way.`);
process.exitCode = complaints.length > 0 ? 1 : 0;
