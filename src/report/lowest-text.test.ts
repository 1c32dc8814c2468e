import { expect, it } from 'vitest';
import { fieldLines } from './block.js';
import { withError } from './lowest-text.js';

it.each([
  [0.4329, 0.4353, '0.4341 ± 0.0012'],
  [0.42811, 0.43611, '0.432 ± 0.005'],
  [0.25, 0.25, '0.25'],
])('shows [%f, %f] as %s, which covers it', (lower, upper, text) => {
  expect(withError({ lower, upper })).toBe(text);
});

it('breaks a line within 80 columns, but not inside a value or a command', () => {
  const words = `${'word '.repeat(12)}0.4341 ± 0.0012`;
  const lines = fieldLines([
    ['lowest', words],
    ['note', false],
    ['replay', words, 'command'],
  ]);
  expect(lines.map((line) => line.slice(11))).toEqual(['word '.repeat(12).trimEnd(), '0.4341 ± 0.0012', words]);
});
