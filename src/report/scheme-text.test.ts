import { expect, it } from 'vitest';
import { lowestFields } from './scheme-text.js';

it('advises a lower claim only where there is one to make', () => {
  const lineAt = (value: number) => {
    const weakest = { item: 0, lower: value, upper: value, claim: 0.5, method: 'enumeration' } as const;
    return lowestFields({ weakest, isClaimKnown: true, isRefuted: true })[0][1];
  };
  expect([lineAt(0.25), lineAt(0)]).toEqual([
    '0.25 for item 0 (enumerated): claim less than that',
    '0 for item 0 (enumerated)',
  ]);
});
