import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { InputError } from '../core/errors.js';
import { toInstanceFile } from '../model/families/instance-file.js';
import { FAMILIES } from '../model/instances/model.js';
import { problems } from '../search/generate/problems.js';
import { withPoint } from './point-source.js';
import { parseInstance } from './read.js';

const read = (content, options, name = 'file') =>
  toInstanceFile(withPoint(parseInstance(content, name, options), { x: 'uniform' }));

const CLEAN = 'name,size,value\ncafé,0.25,1.5\ntea,0.5,2\n';
const TWO_ITEMS = { family: 'knapsack', sizes: ['1/4', '1/2'], values: ['3/2', '2'] };

const MPS = `NAME demo
ROWS
 N  cost
 L  first
 G  second
COLUMNS
    M1        'MARKER'                 'INTORG'
    a         cost                -3   first                2
    a         second              -1
    b         cost                -1   first                3
    M2        'MARKER'                 'INTEND'
RHS
    rhs       first                4   second              -2
BOUNDS
 UP bnd       a                    1
 BV bnd       b
ENDATA
`;
const MPS_MODEL = {
  rows: [
    { items: [0, 1], sizes: ['1/2', '3/4'] },
    { items: [0], sizes: ['1/2'] },
  ],
  values: ['3', '1'],
};

const SAMPLES = {
  json: ['{ "family": "knapsack", "sizes": [1, "2"], "capacity": 4, "values": [1.5, 2] }', TWO_ITEMS],
  csv: [CLEAN, TWO_ITEMS],
  pisinger: ['2 40\n1.5 10\n2 20\n1 1', TWO_ITEMS],
  mknap: [
    '1\n3 2 0\n5 6\n7\n1 2 3\n0 4 4\n4 8',
    {
      rows: [
        { items: [0, 1, 2], sizes: ['1/4', '1/2', '3/4'] },
        { items: [1, 2], sizes: ['1/2', '1/2'] },
      ],
      values: ['5', '6', '7'],
    },
  ],
  hmetis: [
    '% weights\n2 3 11\n7 1 2\n5 2 3\n1\n1\n1\n',
    {
      edges: [
        [0, 1],
        [1, 2],
      ],
      values: ['7', '5'],
      rowNames: ['1', '2', '3'],
    },
  ],
  'edge-list': [
    'ann,bo\nbo,cy lee,bo\n',
    {
      edges: [
        [0, 1],
        [1, 2],
      ],
      rowNames: ['ann', 'bo', 'cy lee'],
    },
  ],
  hif: [
    '{"incidences":[{"edge":1,"node":"u"},{"edge":"1","node":2}],"edges":[{"edge":1,"weight":0.5}]}',
    { edges: [[0, 1]], values: ['1/2'], names: ['1'], rowNames: ['u', '2'] },
  ],
  mps: [MPS, { ...MPS_MODEL, names: ['a', 'b'], rowNames: ['first', 'second'] }],
};

describe.each(Object.entries(SAMPLES))('%s', (format, [text, expected]) => {
  it.each([
    ['clean', text],
    ['gzipped', gzipSync(text)],
    ['with a byte-order mark and CRLF', `\uFEFF${text.replaceAll('\n', '\r\n')}`],
    ['in UTF-16', iconv.encode(text, 'utf-16')],
    ['in big-endian UTF-16 with no mark', iconv.encode(text, 'utf-16be')],
    ['in a Windows code page', iconv.encode(text, 'windows-1252')],
    ['with empty lines', `\n${text.replaceAll('\n', '\n\n')}\n`],
  ])('is read %s, by content and by name', (_, content) => {
    expect(read(content)).toMatchObject(expected);
    expect(read(content, { format })).toMatchObject(expected);
  });

  it('gives an instance or an input error, however it is mangled', () => {
    const edit = fc.tuple(
      fc.nat(text.length),
      fc.nat(12),
      fc.constantFrom('', ' ', '\n', '-', '0', '9999999999', '1e999', '"', ',', ';', '[', '{', 'x', '/', '.', 'null'),
    );
    fc.assert(
      fc.property(
        fc.array(edit, { minLength: 1, maxLength: 3 }),
        fc.constantFrom(undefined, format),
        (edits, given) => {
          try {
            read(
              edits.reduce(
                (content, [at, length, inserted]) => content.slice(0, at) + inserted + content.slice(at + length),
                text,
              ),
              { format: given },
            );
          } catch (error) {
            if (!(error instanceof InputError && error.message.startsWith('file'))) throw error;
          }
        },
      ),
      { seed: 1, numRuns: 1500 },
    );
  });
});

it.each(FAMILIES)('reads back every generated %s as it was written', (family) => {
  fc.assert(
    fc.property(problems({ family }), (problem) => {
      const file = toInstanceFile(problem);
      expect(toInstanceFile(withPoint(parseInstance(JSON.stringify(file))))).toEqual(file);
    }),
    { seed: 1, numRuns: 200 },
  );
});

it.each([
  'Item;Weight (kg);Profit\ncafé;0,25;1,5\ntea;0,5;2\n',
  'sep=;\nPacking list, by weight\n\nNAME ; SIZE ; VALUE ; note\n café ; 1/4 ; 3/2 ; hot\n;;;\ntea;50%;2;\n',
  'value\tsize\tname\n1.5\t0.25\tcafé\n2\t5E-1\ttea',
  '"name","size","value"\n"café","0,25","1,5"\n"tea","0,5","2"\n',
  'name   size  value\ncafé   0.25  1.5\ntea    0.5   2\n',
])('reads the table %j as the clean one', (text) => {
  expect(read(text)).toEqual(read(CLEAN));
});

it('reads MPS that maximises, free MPS, and fixed MPS with a space in a name', () => {
  expect(read(MPS.replace('ROWS', 'OBJSENSE\n    MAX\nROWS').replace(/(cost +)-/g, '$1 '))).toMatchObject(MPS_MODEL);
  expect(read(MPS.replace(/ +/g, ' '))).toMatchObject(MPS_MODEL);
  expect(read(MPS.replaceAll('first', 'row 1'))).toMatchObject({ ...MPS_MODEL, rowNames: ['row 1', 'second'] });
});

it('keeps every digit of a JSON number', () => {
  expect(read('{"family":"knapsack","sizes":[0.50000000000000000001]}').sizes).toEqual([
    '50000000000000000001/100000000000000000000',
  ]);
});

it.each([
  ['size\n3\n0.5\n', /item 0: larger than the capacity; kept, with x fixed at 0/],
  ['size\n0\n', /size 0; kept/],
  ['{"family":"hypergraph","edges":[[],[0,1],[1,0]]}', /edge 0: no vertices.*edge 2: the same vertices/],
  ['{"family":"packing","rows":[{"items":[1],"sizes":[1]}]}', /item 0: in no row/],
  ['{"family":"knapsack","sizes":[]}', /no items/],
])('says how it treats what is odd in %j', (text, note) => {
  expect(parseInstance(text).notes.join()).toMatch(note);
});

it.each(
  [
    ['size;value\n0,5;1\n1.234,5;1\n', 'file:3: size "1.234,5" could be read two ways; write 1234.5'],
    ['size,value\n"1,234",1\n', 'file:2: size "1,234" could be read two ways'],
    ['size,value\n0,5,1\n', 'file:2: the row has 3 cells'],
    ['size,weight\n1,1\n', 'file:1: both "size" and "weight"'],
    ['name,size\na,0.5\nb,\n', 'file:3: the size is empty'],
    ['name,size\na,0.5\nb,0.25\nTotal,0.75\n', 'file:4: this row is the total'],
    ['size\n1e-999999999\n', 'file:2: size: "1e-999999999" has an exponent'],
    ['1000000000 10\n1 2\n', 'file:1: 1000000000 items is past the limit'],
    ['2 1000000000 0\n1\n2\n', 'past the limit'],
    ['5 90\n1 2\n3 4\n', 'promises 5 items, but 2 lines follow'],
    ['1 2 0\n1 11\n', 'file:2: vertex 11 is outside 1 to 2'],
    ['['.repeat(100_000), 'nesting is past the limit'],
    ['{"family":"knapsack",\n"sizes":[1,]}', 'file:2: not valid JSON'],
    ['{"family":"knapsack","sizes":[0.5,-1]}', 'sizes[1] "-1" is negative'],
    ['{"family":"knapsack","sizes":[1],"capcity":2}', 'Did you mean capacity?'],
    ['{"family":"knapsack","sizes":[1],"x":[1,1]}', 'x has 2 entries for 1 items'],
    ['{"format":4,"family":"knapsack"}', 'this version reads formats 1, 2 and 3'],
    ['{"family":"packing","rows":[{"items":[999999999],"sizes":[1]}]}', 'past the limit'],
    [
      JSON.stringify({ family: 'knapsack', sizes: Array.from({ length: 900 }, (_, index) => `1/${1e9 + index}`) }),
      'common denominator',
    ],
    [
      MPS.replace('first                3', 'first               -3'),
      'file:10: row "first" has the negative coefficient -3 for "b"',
    ],
    [MPS.replace(' L  first', ' E  first'), 'file:4: row "first" is an equation'],
    [MPS.replace('a                    1', 'a                    5'), 'column "a" runs from 0 to 5'],
    [MPS.replace('ENDATA', ''), 'ends before ENDATA'],
    [gzipSync(Buffer.alloc(101 * 2 ** 20)), 'unzipped, the file is past the limit'],
  ].map(([content, message]) => [message, content]),
)('refuses with: %s', (message, content) => {
  expect(() => parseInstance(content, 'file')).toThrow(message);
});
