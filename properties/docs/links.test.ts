import { execSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';

const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));

const PAGES = ['README.md', ...filesIn('docs', '.md')];

const proseOf = (page) => readFileSync(page, 'utf8').replace(/^```.*?^```/gms, '');

/** The anchors that GitHub gives a page's headings. */
const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

/** A formula such as E[f](x) is no link, so a target must have a dot or a slash, or be an anchor. */
const linksOf = (page) =>
  [...proseOf(page).matchAll(/\]\((?!\w+:)([\w./-]*[./][\w./-]*)?(?:#([^\s)]+))?\)/g)].map(([link, path, anchor]) => ({
    link,
    file: path ? join(dirname(page), path) : page,
    anchor,
  }));

it.each(PAGES)('every relative link in %s leads to a file, and to its heading', (page) => {
  const broken = linksOf(page).filter(
    ({ file, anchor }) => !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor)),
  );
  expect(broken.map(({ link }) => link)).toEqual([]);
});

it('the README links to every page', () => {
  const linked = linksOf('README.md').map(({ file }) => file);
  expect(filesIn('docs', '.md').filter((page) => !linked.includes(page))).toEqual([]);
});

it('every page that the source or a template names exists', () => {
  const named = [...filesIn('src', '.ts'), ...filesIn('templates', '.ts')].flatMap(
    (file) => readFileSync(file, 'utf8').match(/docs\/[\w/-]+\.md/g) ?? [],
  );
  expect(named.length).toBeGreaterThan(0);
  expect(named.filter((page) => !existsSync(page))).toEqual([]);
});

it('the package holds all that its pages link to, and every example and certificate that they name', () => {
  const [{ files }] = JSON.parse(
    execSync('npm pack --dry-run --json --ignore-scripts', { encoding: 'utf8', stdio: 'pipe' }),
  );
  const isPacked = (target) => files.some(({ path }) => `${path}/`.startsWith(join(target, '/')));
  const named = PAGES.flatMap((page) => readFileSync(page, 'utf8').match(/\b(counter)?examples\/[\w./-]*\w/g) ?? []);
  // The other findings that a page names are those that its commands save.
  const kept = named.filter((path) => path.startsWith('examples') || existsSync(path));
  const targets = [...PAGES.flatMap(linksOf).map(({ file }) => file), ...kept];
  expect(targets).toEqual(expect.arrayContaining(['examples/halve.mjs', expect.stringContaining('impossibility-')]));
  expect(targets.filter((target) => !isPacked(target))).toEqual([]);
});
