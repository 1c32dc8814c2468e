import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, readInstance } from 'crs-check';
import { describe, expect, it } from 'vitest';
import { ROOT, workspace } from '../cli/workspace.ts';

// Other people's public instances, which the project does not ship.
const SAMPLES = join(ROOT, '../shared/instances');
const filesIn = (folder) => readdirSync(join(SAMPLES, folder)).map((name) => join(SAMPLES, folder, name));

describe.skipIf(!existsSync(SAMPLES))('the public samples', () => {
  it.each(
    [
      ['knapsack/f1_l-d_kp_10_269', 312.222222],
      ['knapsack/f5_l-d_kp_15_375', 488.904034],
      ['knapsack/f8_l-d_kp_23_10000', 10000.491803],
      ['knapsack/knapPI_1_100_1000_1', 9279.64486],
      ['knapsack/knapPI_2_1000_1000_1', 9057.364486],
      ['knapsack/knapPI_3_1000_1000_1', 14406.326531],
      ['knapsack/knapPI_1_10000_1000_1', 563649.790055],
      ['mknap/mknap1.txt', 4134.074074],
      ['mknap/mknap1.txt', 16612.821234, 6],
      ['hmetis/karate_club.graph.hgr', 13.5],
      ['hmetis/weighted_hyperedges_and_hypernodes_hypergraph.hgr', 10],
      ['hmetis/ISPD98_ibm01.hgr', 4388.8824],
      ['edge-list/hyperedges-senate-committees.txt', 14.4428],
      ['edge-list/NDC-classes-unique-hyperedges.txt', 362],
      ['mps/m100n500k4r1.mps.gz', 25],
      ['mps/queens-30.mps.gz', 70.912689],
    ].map(([file, lp, index = 0]) => [file, lp, index]),
  )('%s has the LP value %f, also with no name to go by', (file, lp, index) => {
    const { stdout } = workspace().shell(
      `crs-check round algorithm-2 - --index ${index} --trials 2 --json < "${join(SAMPLES, file)}"`,
    );
    expect(JSON.parse(stdout)).toMatchObject({ lp: expect.closeTo(lp, 3), fractional: expect.closeTo(lp, 3) });
  });

  it('reads the HIF files that comply', () => {
    const files = [
      ...filesIn('hif/compliant'),
      join(SAMPLES, 'hif/diseasome.json'),
      join(SAMPLES, 'hif/lesmis.hif.json'),
    ];
    expect(new Set(files.map((file) => readInstance(file).instance.family))).toEqual(new Set(['hypergraph']));
  });

  it('refuses what is no instance', () => {
    for (const file of filesIn('hif/non-compliant')) expect(() => readInstance(file), file).toThrow(InputError);
    expect(() => readInstance(join(SAMPLES, 'mps/lseu.mps'))).toThrow(/row "R118" has the negative coefficient/);
    expect(() => readInstance(join(SAMPLES, 'hmetis/corrupted_hypergraph_with_invalid_pin.hgr'))).toThrow(
      /:3: vertex 11/,
    );
  });

  it.each([
    ['algorithm-8', 'knapsack/knapPI_2_1000_1000_1'],
    ['algorithm-3', 'hmetis/karate_club.graph.hgr'],
    ['algorithm-3', 'hmetis/ISPD98_ibm01.hgr'],
  ])('%s passes on %s', (scheme, file) => {
    const passed = { verdict: 'passed' };
    expect(workspace().json('check', scheme, '--instance', join(SAMPLES, file))).toMatchObject({
      status: 0,
      results: [passed, passed, { weakest: { item: expect.any(Number) } }],
    });
  });
});
