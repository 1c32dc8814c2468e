import { expect, it } from 'vitest';
import { storedBy } from '../released/stored.ts';

it('resumes the tuning that release db9ec2a stored, from its pool', () => {
  const { json, read } = storedBy('db9ec2a');
  const { parameters } = JSON.parse(read('maximise-result.json'));
  const words = ['tuned-coin.mjs', '--maximise', 'c', '--items', '2', '--workers', '1'];
  const resumed = json('tune', ...words, '--resume', '--out', 'maximise');
  expect(resumed).toMatchObject({
    status: 0,
    parameters: { p: expect.closeTo(parameters.p, 2), c: expect.closeTo(parameters.c, 3) },
  });
  expect(resumed.notes[0]).toMatch(/^resuming after 3 rounds/);
  expect(resumed.notes.join()).not.toContain('round 1:');
});
