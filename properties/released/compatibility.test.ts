// A folder a release: `stored/` was written by that commit, and `surface.json` lists what it made public.
// Neither may be edited.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as library from 'crs-check';
import { describe, expect, it } from 'vitest';
import { helpOf, ROOT } from '../cli/workspace.ts';
import { storedBy } from './stored.ts';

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
  {
    commit: 'db9ec2a',
    search: ['vertex-coin.mjs', '--items', '4'],
    check: ['vertex-coin.mjs', '--set', 'p=0.6', '--runs', '20', '--items', '4'],
    page: /vertex-coin is not 0.4-balanced.*lemma-2.2 is false/s,
    instance: { file: 'batches.json', optimum: '3' },
  },
];

describe.each(RELEASES)('release $commit', ({ commit, search, check, page, instance }) => {
  const folder = join(ROOT, 'properties/released', commit);
  const surface = JSON.parse(readFileSync(join(folder, 'surface.json'), 'utf8'));

  const withStoredFiles = () => storedBy(commit);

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
    const { json, stored } = withStoredFiles();
    const [{ instances, smallest }] = stored('checkpoint', '.checkpoint');
    expect(json('search', ...search, '--runs', '1', '--resume', '--out', 'checkpoint')).toMatchObject({
      status: 1,
      instances,
      smallest: { counterexample: { instance: smallest.counterexample.instance } },
    });
    const [first, second] = stored('shards', '.shard.json');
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

describe('what release db9ec2a was the first to store', () => {
  it.each(['batches.json', 'law.json', 'vertices.json'])('reads %s, of format 2, whole', (name) => {
    const path = join(ROOT, 'properties/released/db9ec2a/stored', name);
    const written = JSON.parse(readFileSync(path, 'utf8'));
    expect(written.format).toBe(2);
    expect(library.toInstanceFile(library.withPoint(library.readInstance(path)))).toEqual(written);
  });

  it('verifies impossibility certificates', () => {
    const { results } = storedBy('db9ec2a').json('verify', 'bounds', 'hardest', 'hardest-shards');
    expect(results.map(({ valid }) => valid)).toEqual(Array(4).fill(true));
  });

  it('resumes the checkpoint of hardest, and merges its shards', () => {
    const { json, stored } = storedBy('db9ec2a');
    const [{ instances, upper }] = stored('hardest', '.checkpoint');
    const words = ['vertex-coin.mjs', '--items', '4', '--runs', '1', '--workers', '1'];
    expect(json('hardest', ...words, '--resume', '--out', 'hardest')).toMatchObject({ status: 0, instances, upper });
    const [first, second] = stored('hardest-shards', '.shard.json');
    const merged = json('merge', 'hardest-shards');
    expect(merged).toMatchObject({ status: 0, instances: first.instances + second.instances });
    expect(Number(merged.upper)).toBe(Math.min(first.upper, second.upper));
  });

  it.each([
    ['search', /is not \$0\.4\$-balanced/],
    ['hardest', /No online scheme .* is more than \$0\.5/s],
    ['maximise', /p = 0\.4992/],
    ['tune', /is not \$0\.2102\$-balanced/],
  ])('exports the result of %s', (name, statement) => {
    expect(storedBy('db9ec2a').json('export', `${name}-result.json`, '--latex').latex).toMatch(statement);
  });
});
