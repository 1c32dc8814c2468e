// A folder a release: `stored/` was written by that commit, and `surface.json` lists what it made public.
// Neither may be edited.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as library from 'crs-check';
import { describe, expect, it } from 'vitest';
import { helpOf, ROOT, workspace } from '../cli/workspace.ts';

const RELEASES = [
  {
    commit: 'cba0d40',
    search: ['algorithm-7', '--claim', '0.26'],
    check: ['algorithm-7', '--claim', '0.3', '--runs', '20'],
    page: /knapsack-quarter is not 0.3-balanced.*lemma-4.2 is false/s,
    instance: { file: 'instance.json', optimum: '1' },
  },
  {
    commit: '09d5cb5',
    search: ['fixed-coin.mjs'],
    check: ['fixed-coin.mjs', '--set', 'p=0.6', '--runs', '20'],
    page: /fixed-coin is not 0.3-balanced.*lemma-2.2 is false/s,
    instance: { file: 'matroid.json', optimum: '6' },
  },
];

describe.each(RELEASES)('release $commit', ({ commit, search, check, page, instance }) => {
  const folder = join(ROOT, 'properties/released', commit);
  const surface = JSON.parse(readFileSync(join(folder, 'surface.json'), 'utf8'));

  function withStoredFiles() {
    const place = workspace();
    cpSync(join(folder, 'stored'), place.cwd, { recursive: true });
    return place;
  }

  it('keeps every export, scheme name and claim', () => {
    expect({
      exports: Object.keys(library),
      schemes: library.BUILT_IN_SCHEMES.flatMap(({ name, aliases = [] }) => [name, ...aliases]),
      claims: library.CATALOGUE.map(({ id }) => id),
    }).toEqual({
      exports: expect.arrayContaining(surface.exports),
      schemes: expect.arrayContaining(surface.schemes),
      claims: expect.arrayContaining(surface.claims),
    });
  });

  it.each(Object.entries(surface.flags))('keeps every flag of %s', async (command, flags) => {
    const help = await helpOf(command);
    expect([...help.matchAll(/^ {2}(--[\w-]+)/gm)].map(([, flag]) => flag)).toEqual(expect.arrayContaining(flags));
  });

  it('verifies and replays stored counterexamples', () => {
    const { json } = withStoredFiles();
    expect(json('verify', 'findings').results.map(({ valid }) => valid)).toEqual(Array(6).fill(true));
    expect(json('replay', 'findings').results.map(({ verdict }) => verdict)).toEqual(Array(6).fill('refuted'));
  });

  it('resumes a stored checkpoint and merges stored shards', () => {
    const { json, list, read } = withStoredFiles();
    const stored = (ending) => list().flatMap((name) => (name.endsWith(ending) ? [JSON.parse(read(name))] : []));
    const [{ instances, smallest }] = stored('.checkpoint');
    expect(json('search', ...search, '--runs', '1', '--resume', '--out', 'checkpoint')).toMatchObject({
      status: 1,
      instances,
      smallest: { counterexample: { instance: smallest.counterexample.instance } },
    });
    const [first, second] = stored('.shard.json');
    expect(json('merge', 'shards')).toMatchObject({ status: 0, instances: first.instances + second.instances });
  });

  it('reads stored results and instances, and still prints every field of a result', () => {
    const { json, read } = withStoredFiles();
    expect(json('report', '--from', 'check-result.json', 'claims-result.json', '--html', 'page.html').status).toBe(0);
    expect(read('page.html')).toMatch(page);
    expect(json('gap', instance.file).optimum.value).toBe(instance.optimum);
    const fieldsOf = ({ results, ...result }) => [...Object.keys(result), ...results.flatMap(Object.keys)];
    expect(fieldsOf(json('check', ...check))).toEqual(
      expect.arrayContaining(fieldsOf(JSON.parse(read('check-result.json')))),
    );
  });
});
