import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError, parseInstance, readInstance, round, schemeNamed, withPoint } from 'crs-check';
import { afterAll, describe, expect, it } from 'vitest';

const folder = mkdtempSync(join(tmpdir(), 'crs-check-'));
afterAll(() => rmSync(folder, { recursive: true }));

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const lpOf = (source) => round(schemeNamed('packing-bins'), withPoint(source), { trials: 1 }).lp;

function attempt(read) {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** Runs the command in a message on a file, with Debian's programs, and gives the file that it writes. */
function follow(message, path) {
  const [, command] = /with: (.*?(graph\.json|model\.mps|instance\.json))/.exec(message);
  const env = { PATH: '/usr/bin:/bin', FILE: path };
  execFileSync('/bin/sh', ['-c', command.replace('FILE', '"$FILE"')], { cwd: folder, env, stdio: 'pipe' });
  return join(folder, /\S+$/.exec(command)[0]);
}

function saved(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

describe('graphs written by networkx', () => {
  const files = JSON.parse(execFileSync('/usr/bin/python3', [here('networkx-graphs.py'), folder], { stdio: 'pipe' }));
  const isRight = (source, { lp }) => !(source instanceof InputError) && Math.abs(lpOf(source) - lp) < 1e-6;
  const FOREIGN = {
    gml: 'GML',
    graphml: 'GraphML',
    gexf: 'GEXF',
    pajek: 'Pajek',
    dot: 'Graphviz',
    sparse6: 'sparse6',
    multiline: 'multiline adjacency list',
    adjacency: 'adjacency or Cytoscape',
    cytoscape: 'adjacency or Cytoscape',
    matrix: 'a matrix',
  };
  const readable = files.filter(({ writer }) => !(writer in FOREIGN));

  /** Whether the message names the trouble, or an option that gives the right value. */
  function showsTheWay(message, file, name) {
    const isSpaced = ['spaces', 'rooms', 'commas', 'tuples'].includes(file.names);
    if (isSpaced && message.includes('node_link_data')) return true;
    if (file.weights === 'some' && message.includes('the value is empty')) return true;
    return [...message.matchAll(/--(format|comments) ([a-z-]+)/g)].some(([, option, value]) =>
      isRight(
        attempt(() => parseInstance(readFileSync(file.path), name, { [option]: value })),
        file,
      ),
    );
  }

  it('gives the right LP value, or a refusal that shows the way', () => {
    const wrong = readable.filter((file) => {
      const read = attempt(() => readInstance(file.path));
      return read instanceof InputError ? !showsTheWay(read.message, file, file.path) : !isRight(read, file);
    });
    expect(wrong.map(({ path }) => path)).toEqual([]);
  });

  it('with no ending to go by, at least notes the right reading', () => {
    const wrong = readable.filter((file) => {
      const read = attempt(() => parseInstance(readFileSync(file.path), '-'));
      return !isRight(read, file) && !showsTheWay(read.message ?? read.notes.join(), file, '-');
    });
    expect(wrong.map(({ path }) => path)).toEqual([]);
  });

  it('reads every graph that is written as a refusal advises: as node-link JSON, or with tabs', () => {
    const advised = files.filter(
      ({ writer, weights }) =>
        ['node-link', 'adjlist-tabs'].includes(writer) || (writer === 'tabs' && weights !== 'some'),
    );
    expect(advised.length).toBeGreaterThan(100);
    expect(
      advised.filter(
        (file) =>
          !isRight(
            attempt(() => readInstance(file.path)),
            file,
          ),
      ),
    ).toEqual([]);
  });

  it.each(Object.entries(FOREIGN))('refuses %s by name, with a command that works', (writer, title) => {
    const own = files.filter((file) => file.writer === writer);
    for (const { path } of own) expect(() => readInstance(path), path).toThrow(title);
    // networkx cannot read back its own multiline lists with such names, and the refusal says so.
    const awkward = writer === 'multiline' ? [] : ['spaces-whole', 'tuples-decimal', 'hashes-decimal'];
    const kinds = ['punctuation-whole', 'unicode-some', ...awkward];
    const tried = own.filter(({ names, weights }) => kinds.includes(`${names}-${weights}`));
    expect(tried.length).toBeGreaterThan(1);
    for (const file of tried) {
      const { message } = attempt(() => readInstance(file.path));
      expect(lpOf(readInstance(follow(message, file.path))), file.path).toBeCloseTo(file.lp, 6);
    }
  });
});

it.each([
  ['costs.csv', '1.5,0,0,4\n0,3,0,0\n0,2,0,1\n', 7],
  ['named.tsv', '\ta\tb b\tc\na\t0\t1\t2\nb b\t1\t0\t9\nc\t2\t9\t0\n', 9],
  ['sized.txt', '4\n0 7 1 6\n7 0 5 2\n1 5 0 9\n6 2 9 0\n', 16],
  ['model.lp', 'max: 5a + 4b;\nc1: 3a + 3b <= 5;\nbin a, b;\n', 23 / 3],
  ['parallel.gml', readFileSync(here('../cases/files/parallel.gml'), 'utf8'), 1],
  ['two.jsonl', '{"family":"knapsack","sizes":[0.5],"values":[4]}\n{"family":"knapsack","sizes":[]}\n', 4],
])('converts %s as its refusal advises', (name, text, lp) => {
  const path = saved(name, text);
  expect(lpOf(readInstance(follow(attempt(() => readInstance(path)).message, path)))).toBeCloseTo(lp, 9);
});

it('converts a CPLEX LP file as its refusal advises', () => {
  const path = saved('cplex.lp', 'Maximize\n obj: 5 a + 4 b\nSubject To\n c1: 3 a + 3 b <= 5\nBinaries\n a\n b\nEnd\n');
  const { message } = attempt(() => readInstance(path));
  const [, line] = /add the line "(.*)" above ROWS/.exec(message);
  const model = readFileSync(follow(message, path), 'utf8').replace('ROWS', `${line}\nROWS`);
  expect(lpOf(parseInstance(model))).toBeCloseTo(23 / 3, 9);
});

it('reads the JSON that the refusal of a CATS auction shows', () => {
  const { message } = attempt(() => parseInstance('goods 3\nbids 1\n0\t7.5\t0\t2\t#\n'));
  expect(lpOf(parseInstance(/\{.*\}/.exec(message)[0]))).toBe(7.5);
});
