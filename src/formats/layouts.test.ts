import { expect, it } from 'vitest';
import { range } from '../core/math/arrays.js';
import { lpOptimum } from '../model/polytope/relaxation.js';
import { parseInstance } from './read.js';

const MKNAP2 = '2 3 // 2 knapsacks\n9 7\n4\n8 6\n5 4 3\n2 4 3\n\n13\n';
const PISINGER = (name, capacity) => `${name}\nn 2\nc ${capacity}\nz 9\ntime 0.00\n1,9,5,1\n2,7,4,0\n-----\n\n`;
const MPS = (rest) =>
  `ROWS\n N gain\n L $room\nCOLUMNS\n a gain -3 $room 2 $ first\n b gain -1 $room 2\n${rest}ENDATA\n`;
const numbered = (count, line) => range(count).map(line).join('\n');

it.each(
  [
    ['weighted-edges', '0 1 0.5\n1 2 2.0\n2 3 1e0\n', 3, 2],
    ['weighted-edges', 'ann bo 5\nbo cy 7\n', 2, 7],
    ['weighted-edges', '# source target weight\n1 2 5\n3 4 5\n', 2, 10],
    ['weighted-edges', 'New York\tBoston\t2.5\nBoston\tSt. Paul\t3\n', 2, 3],
    ['weighted-edges', '1;2;0,5\n3;4;2\n', 2, 2.5],
    ['weighted-edges', '1,2,0.5\n3,4,2\n', 2, 2.5],
    ['weighted-edges', "(0, 0) (0, 1) {}\n(1, 0) (1, 1) {'hue': 'red', 'weight': np.float64(2.5)}\n", 2, 3.5],
    ['weighted-edges', "a,b,{'weight': 4, 'year': 1}\nc,d,{}\n", 2, 5],
    ['konect', '% bip unweighted\n% 3 2 2\n1 1\n1 2\n2 1\n', 3, 2],
    ['konect', '% asym positive\n1 2 3 1000\n3 4 2 1001\n', 2, 5],
    ['edge-table', 'Id;Source;Target;Type;Weight\n0;a;b;Undirected;1,5\n1;c;d;Undirected;2\n', 2, 3.5],
    ['edge-table', 'source,target,value\n1,2,4\n2,3,5\n', 2, 5],
    ['edge-table', 'from to\na b\nc d\n', 2, 2],
    ['edge-table', 'node_1,node_2\n0,1\n2,3\n', 2, 2],
    ['edge-table', 'u v weight\n0 1 3\n2 3 4\n', 2, 7],
    ['edge-table', 'Source,Target,km\na,b,4\n', 1, 4, { values: 'km' }],
    ['counted-edges', '4 3\n1 2 5\n2 3 9\n3 4 5\n', 3, 10],
    ['counted-edges', '5 5\n0 1\n1 2\n2 3\n3 4\n4 0\n', 5, 2.5],
    ['counted-edges', '4\n3\n0 1 0.5\n1 2 0.25\n2 3 0.5\n', 3, 1],
    ['counted-edges', '4\n0 1\n1 2\n2 3\n', 3, 2],
    ['dimacs', 'c weight of a road\np sp 3 4\na 1 2 7\na 2 1 7\na 2 3 4\na 3 2 4\n', 4, 7],
    ['dimacs', 'p tw 4 2\n1 2\n3 4\n', 2, 2],
    ['matrix-market', '%%MatrixMarket matrix coordinate pattern general\n3 3 4\n1 2\n2 1\n2 3\n3 2\n', 2, 1],
    ['matrix-market', '%%MatrixMarket matrix coordinate real general\n%\n2 3 2\n1 1 .5\n2 2 1.5e0\n', 2, 2],
    ['metis', '% vertex 2 is alone\n5 2\n3\n\n% more\n1\n5\n4\n', 2, 2],
    ['metis', '3 2 011\n9 2 4\n9 1 4 3 5\n9 2 5\n', 2, 5],
    ['metis', '4 4\n2 4\n1 3\n2 4\n1 3\n', 4, 2],
    ['kplib', '\n3\n8\n\n9 5\n7 4\n4 3\n', 3, 14.25],
    ['pisinger-csv', PISINGER('knapPI_1', 5) + PISINGER('knapPI_2', 9), 2, 9],
    ['pisinger-csv', PISINGER('knapPI_1', 5) + PISINGER('knapPI_2', 9), 2, 16, { index: 1 }],
    ['mknap2', MKNAP2, 3, 14.25],
    [
      'mknap2',
      `Weights, and so on.\n+++\nproblem A.DAT\n+++\n1 1\n1\n1\n1\n1\nproblem B.DAT\n+++\n${MKNAP2}`,
      3,
      14.25,
      { index: 1 },
    ],
    ['set-packing', '3 4\n9 7\n4 1\n2 1 2\n2 2 3\n1 4\n', 4, 14],
    ['edge-list', '1 2\n2 3\n3 4\n4 1\n', 4, 2],
    ['edge-list', 'v1 v2\nv2 v3\n', 2, 1],
    ['edge-list', '1 2\n3 4\n1 2\n', 3, 2],
    ['csv', 'From,To,Weight,Value\na,b,0.5,3\na,c,0.5,4\n', 2, 7],
    ['csv', 'Item,Weight,Unit price ($)\na,0.5,$3.50\n', 1, 3.5],
    ['csv', 'Item,Weight,Nutzen\na,0.5,3\n', 1, 3, { values: 'nutzen' }],
    ['csv', 'size;value\n0,5;1.234,5\n', 1, 1234.5, { decimal: 'comma' }],
    ['csv', 'name,size,value\n"two\nlines",0.5,3\n12" pipe,0.5,4\n', 2, 7],
    ['adjacency-list', 'a: b, c\nb: a, c\nc: a, b\n', 3, 1.5],
    ['adjacency-list', '#make.py\n# GMT Thu\n# \n#a b\nb c\nc\n', 2, 1],
    ['graph6', '>>graph6<<A_\nC~\n', 6, 2, { index: 1 }],
    ['json', '{"links":[{"source":[0,1],"target":"b","km":3}]}', 1, 3, { values: 'km' }],
    ['json', '{"nodes":[{"id":1},{"id":"1"}],"links":[{"source":1,"target":2},{"source":"1","target":3}]}', 2, 2],
    ['edge-list', 'New York\tBoston\nNew Haven\tSalem\n', 2, 2],
    ['edge-list', 'a b\tc\nb d\n', 2, 1],
    ['edge-list', '# see #12\n#old graph\na b # a bridge\nc d\n', 2, 2],
    ['weighted-edges', 'a b 1/2\nc d 25%\n', 2, 0.75],
    ['weighted-edges', "a b {'note': \"'weight': 9}\", 'weight': Fraction(1, 2)}\n", 1, 0.5],
    ['csv', '```csv\nsize,value\n０.５,1 500.5\n```\n', 1, 1500.5],
    ['pisinger', '2 9,5\n1,5 4\n2D0 5\n', 2, 3.5],
    ['csv', 'name,size\nbolt,0.25\n#2 pencil,0.5\n', 2, 2],
    ['csv', '#,name,size\n1,bolt,0.25\n', 1, 1],
    [
      'matrix-market',
      '%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 3\n2 1 3\n',
      2,
      6,
      { bipartite: true },
    ],
    ['mps', MPS('RHS\n r $room Inf\nBOUNDS\n UP one a 1\n UP two b 1\n'), 2, 4],
    ['mps', MPS('RHS\n r $room 3\nBOUNDS\n UP one a 1\n UP one b 1\n UP two a 0\n'), 2, 3.5],
  ].map(([format, text, n, lp, options]) => [format, text, n, lp, options]),
)('reads as %s: %j', (format, text, n, lp, options) => {
  const read = parseInstance(text, 'file', options);
  expect([read.format, read.instance.n]).toEqual([format, n]);
  expect(lpOptimum(read.instance).upperBound).toBeCloseTo(lp, 9);
});

it.each([
  ['Item,Weight,Nutzen\na,0.5,3\n', /"Nutzen".*every value is 1; --values/],
  ['size\tvalue\n1\t9.000\n', /"9.000" is read as 9; .* --decimal comma reads 9000/],
  ['size;value\n1;9,000\n', /"9,000" is read as 9; .* --decimal point reads 9000/],
  ['name,size,value,remark\n"big,1,4\nb",1,2\n', /a quoted cell runs over several lines/],
  ["0 1 {'length': 4}\n", /no edge has the attribute "weight"/],
  ['0 1 2 3\n1 0 2\n2 0 1\n3 0\n', /--format adjacency-list/],
  ['5 7 1 6\n8 3 5 2\n1 5 4 9\n6 2 9 8\n', /if it is a matrix: for the bipartite graph/],
  ['donor,patient\nann,bo\nbo,cy\n', /--format edge-table would read line 1 as a header/],
  ['worker,job,weight\n1,1,5\n2,2,4\n', /--bipartite/],
  ['%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 3\n', /--bipartite/],
  ['{"family":"hypergraph","edges":[["a"," a"],["b","ｂ"]]}', /"a" and " a", "b" and "ｂ"/],
  ['a b\nb c\nEND\n', /line 3 has 1/],
  ['0 6\n# 6 7\n% 7 8\n8 9\n', /line 2 looks like data, and is skipped as a comment, and so are 1 more/],
  [MPS('* b gain -4\nRHS\n r $room 2\n'), /line 7 looks like data/],
  ['Jr. a\nJr b\n07 c\n7 d\n', /"Jr." and "Jr", "07" and "7"/],
  ['% sym unweighted\n% 3 4 4\n1 2\n', /counts 3 edges, but 1 follow/],
])('notes what it assumes in %j', (text, note) => {
  expect(parseInstance(text).notes.join()).toMatch(note);
});

it.each(
  [
    ['an lp_solve model', 'max: 3x + 2y;\nc1: x + y <= 1;\n'],
    ['a CATS auction', '% bids\ngoods 2\nbids 1\ndummy 0\n0\t7.5\t0\t1\t#\n'],
    ['a PrefLib file', '# FILE NAME: a.wmd\n# DATA TYPE: wmd\n1,2,1.0\n'],
    ['GraphML', '<?xml version="1.0"?>\n<graphml/>'],
    ['a GML graph', 'graph [\n node [\n id 0\n ]\n]\n'],
    ['a Pajek network', '*Vertices 2\n*Edges\n1 2\n'],
    ['a matrix of zeros and ones', '0 1 1\n1 0 0\n1 0 0\n'],
    ['a matrix of weights', ',a,b,c\na,0,1,2\nb,1,0,3\nc,2,3,0\n'],
    ['a matrix of weights', 'a b c\n0 1 2\n1 0 3\n2 3 0\n'],
    ['an instance a line', '90 3 100 18 14 42 36 88 92\n91 3 100 55 29 81 64 14 10\n'],
    ['looks like a header; --format edge-table', 'donor patient km\nann bo 5\nbo cy 2\n'],
    ['has more than two names', 'North Hill Lakeside 7\nOak Elm 2\n'],
    ['this line has 4 entries, and line 2 has 3', '1 2 3 0.5\n3 4 0.7\n'],
    ['if this last line only marks the end', '1 2\n2 3\n3 4\n-1 -1\n'],
    ['put # before a title', 'Road map\na b 1.5\nb c 2\n'],
    ['two right-hand sides', MPS('RHS\n r $room 3\n r $room 2\n')],
    ['not a graph in graph6', '>>graph6<<Dh\n'],
    ['a DIMACS "cnf" problem', 'p cnf 2 1\n1 -2 0\n'],
    ['the banner says "array"', '%%MatrixMarket matrix array real general\n1 1\n5\n'],
    ['give --format mknap2 or --format set-packing', '1 3\n9 7 4\n3\n1 2 3\n'],
    ['choose with --values', 'weight,price,score\n1,2,3\n'],
    ['file:1: the header promises 3 edges, but 2 follow', 'p edge 4 3\ne 1 2\ne 3 4\n'],
    ['file:3: vertex 9 is outside 1 to 4', 'p edge 4 2\ne 1 2\ne 3 9\n'],
    ['file:2: weight "-1" is negative', '% sym signed\n1 2 -1\n'],
    ['promises 12 edges, but 11 follow', `5 12\n${numbered(11, (edge) => `${edge % 4} 4`)}`],
    ['promises 10 items, but 9 lines follow', `10\n99\n${numbered(9, (item) => `${item + 1} 4`)}`],
    ['expected the capacity alone', `10\n${numbered(9, (item) => `${item} 20 30`)}`],
    ["the file ends before a row's length", `4 9\n1 2 3 4 5 6 7 8 9\n${numbered(3, () => '2\n1 2')}`],
    ['vertex 1 lists 2, but 2 does not list 1', '3 1\n2\n\n\n', { format: 'metis' }],
    ['edges[0].weight', '{"incidences":[],"edges":[{"edge":"NaN","weight":NaN}]}'],
    ['OBJNAME is "cost"', `OBJNAME cost\n${MPS('')}`],
    ['--decimal does not apply', 'p edge 2 1\ne 1 2\n', { decimal: 'comma' }],
    ...[
      ['dimacs', 'p edge 3 1000001\n'],
      ['dimacs', 'p edge 2000001 0\n'],
      ['matrix-market', '1 2000001 0\n'],
      ['metis', '2000001 1\n'],
      ['counted-edges', '3 1000001\n1 2\n'],
      ['kplib', '1000001\n5\n'],
      ['jooken', '1000001\n5\n'],
      ['pisinger-csv', 'n 1000001\nc 5\n'],
      ['mknap2', '5000 5000\n1\n'],
      ['set-packing', '1 1000001\n1\n'],
    ].map(([format, text]) => ['past the limit', text, { format }]),
  ].map(([message, text, options]) => [message, text, options]),
)('refuses with: %s', (message, text, options) => {
  expect(() => parseInstance(text, 'file', options)).toThrow(message);
});
