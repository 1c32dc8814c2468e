// Right schemes, several exactly tight, over many seeds. Every seed checks each on 5 generated instances, and one of
// them, in turn, with the whole plain check. Usage: node bench/false-alarms.mjs [first seed] [last seed]
import { check, schemeNamed } from '../dist/index.js';
import { SOUND_SCHEMES } from '../dist/schemes/registry.js';
import { printTable } from './measure.mjs';

/** The same scheme with its choices made by `uniform()`, so that its tight claim can only be sampled. */
function sampled(name) {
  const scheme = schemeNamed(name);
  const prepare = (instance, x) => {
    const resolve = scheme.prepare(instance, x);
    return (active, random) => {
      random.uniform();
      return resolve(active, random);
    };
  };
  return {
    name: `${name}, sampled`,
    family: scheme.family,
    domain: scheme.domain,
    output: scheme.output,
    claims: scheme.claims,
    prepare,
  };
}

const schemes = [...SOUND_SCHEMES, sampled('single-item-fair'), sampled('algorithm-3')];
const [first = 1, last = 100] = process.argv.slice(2).map(Number);
const counts = new Map(schemes.map(({ name }) => [name, { passed: 0, undecided: 0, refuted: 0, instances: 0 }]));
for (let seed = first; seed <= last; seed++) {
  for (const [index, scheme] of schemes.entries()) {
    const { verdict, results } = await check(
      scheme,
      index === seed % schemes.length ? { seed } : { seed, runs: 5, directed: 0 },
    );
    counts.get(scheme.name)[verdict]++;
    for (const { instances, searched } of results) counts.get(scheme.name).instances += instances + searched;
    if (verdict !== 'passed')
      console.error(
        `seed ${seed}: ${scheme.name} ${verdict}: ${results.map(({ reason, counterexample }) => counterexample?.sentence ?? reason ?? '')}`,
      );
  }
}
printTable(
  ['scheme', 'passed', 'undecided', 'refuted', 'instances'],
  [...counts].map(([name, count]) => [name, ...Object.values(count).map(String)]),
);
process.exitCode = [...counts.values()].some(({ refuted }) => refuted > 0) ? 1 : 0;
