import { PROPERTIES } from '../checks/witness.js';
import { decimal } from '../evidence/counterexample.js';
import { addCounts, type Coverage } from '../generate/coverage.js';
import { groupBy, sum } from '../math/arrays.js';
import type { CheckResult, PropertyResult, WeakestItem } from '../run/result.js';
import { findingText, intervalText, obstacleText } from './finding-text.js';
import { colors, counted, grouped, lines, marked, paragraphs, plain, table } from './terminal.js';

export const METHOD_WORDS = {
  enumeration: 'enumerated',
  integration: 'integrated',
  'closed-form': 'by closed form',
  structure: 'by declared structure',
  sampling: 'sampled',
};

export const bySchemeOf = (results: readonly PropertyResult[]): PropertyResult[][] =>
  groupBy(results, ({ scheme }) => scheme);

/** The share of the generated cases that had each trait. */
export function coverageShares(results: readonly PropertyResult[]): [trait: string, share: number][] {
  const counts: Coverage = {};
  for (const { coverage } of results) addCounts(counts, coverage);
  const total = sum(Object.entries(counts).flatMap(([trait, count]) => (trait.startsWith('items: ') ? [count] : [])));
  const order = (trait: string): string =>
    trait.includes(': ') ? trait.replace(/\d+/, (digits) => digits.padStart(3, '0')) : `with ${trait}`;
  return Object.keys(counts)
    .sort((left, right) => (order(left) < order(right) ? -1 : 1))
    .map((trait) => [trait, counts[trait] / total]);
}

function coverageText(results: readonly PropertyResult[]): string {
  const groups = groupBy(coverageShares(results), ([trait]) => (trait.includes(': ') ? trait.split(': ')[0] : 'with'));
  const entry = ([trait, share]: [string, number]): string =>
    `${trait.replace(/^\w+: /, '')} ${Math.round(100 * share)}%`;
  return lines(
    ...groups.map(
      (group) =>
        `  ${(group[0][0].includes(': ') ? group[0][0].split(': ')[0] : 'with').padEnd(6)}${group.map(entry).join(' · ')}`,
    ),
  );
}

const weakestText = (weakest: WeakestItem): string => `${intervalText(weakest)} against ${decimal(weakest.claim)}`;

function verdictCell(result: PropertyResult | undefined): string {
  if (!result) return colors.dim('–');
  const { verdict, instances, undecided } = result;
  return marked(
    verdict,
    verdict === 'refuted'
      ? verdict
      : `${verdict} ${grouped(instances - undecided)}${undecided > 0 ? `/${grouped(instances)}` : ''}`,
  );
}

function remarksOn({ scheme, property, verdict, reason, obstacle, exhaustive, weakest }: PropertyResult): string {
  const label = `${plain(scheme)}, ${property}`;
  const item = weakest && `item ${weakest.item}${weakest.name === undefined ? '' : ` (${plain(weakest.name)})`}`;
  return lines(
    !obstacle && reason && marked(verdict, `${label}: ${plain(reason)}`),
    verdict !== 'refuted' && exhaustive && `${label}: ${exhaustive.statement}`,
    weakest &&
      !weakest.instance &&
      `${plain(scheme)}: the weakest is ${item}, kept with probability ${weakestText(weakest)} (${METHOD_WORDS[weakest.method]})`,
  );
}

function summaryText({ verdict, seed, falseAlarm, margin, results }: CheckResult): string {
  const total = (count: (result: PropertyResult) => number): number => sum(results.map(count));
  const methods = Object.entries(METHOD_WORDS).map(
    ([method, words]) => [total((result) => result.methods[method] ?? 0), words] as const,
  );
  const others = [
    [total(({ vacuous }) => vacuous), 'with no positive claim'],
    [
      total(
        ({ instances, undecided, vacuous, methods: passed }) =>
          instances - undecided - vacuous - sum(Object.values(passed)),
      ),
      'failed',
    ],
  ] as const;
  const kinds = [...methods, ...others].filter(([count]) => count > 0);
  const tallies = [...kinds, [total(({ undecided }) => undecided), 'undecided'] as const].map(
    ([count, words]) => `${grouped(count)} ${words}`,
  );
  const examinations = total(({ instances }) => instances);
  const searched = total((result) => result.searched);
  const directed = searched > 0 ? `; ${counted(searched, 'more instance')} in the directed phase` : '';
  const coverage = coverageText(results);
  const meaning = {
    passed: 'no violation in what was tried, which is not a proof',
    refuted: 'see the counterexamples above',
    undecided: 'see the reasons above',
  }[verdict];
  return lines(
    `${counted(examinations, 'examination')}: ${tallies.join(', ')}${directed}`,
    coverage && colors.dim(coverage),
    `${marked(verdict)}: ${meaning} · seed ${seed} · false-alarm budget ${falseAlarm} · sampling margin ${margin}`,
  );
}

export function checkText(result: CheckResult): string {
  const schemes = bySchemeOf(result.results);
  const rows = schemes.map((own) => {
    const { weakest, verdict } = own.find(({ property }) => property === 'balancedness') ?? {};
    return [
      plain(own[0].scheme),
      ...PROPERTIES.map((property) => verdictCell(own.find((entry) => entry.property === property))),
      weakest && verdict !== 'refuted' ? weakestText(weakest) : '',
    ];
  });
  return paragraphs(
    table(['scheme', ...PROPERTIES, 'closest call'], rows),
    lines(...result.results.map(remarksOn)),
    ...schemes.map((own) =>
      own.map(({ scheme, obstacle }) => obstacle && obstacleText(scheme, obstacle)).find(Boolean),
    ),
    ...result.results.map(
      ({ counterexample, file, shrunkFrom }) => counterexample && findingText(counterexample, file, shrunkFrom),
    ),
    summaryText(result),
  );
}
