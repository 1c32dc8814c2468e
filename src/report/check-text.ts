import { groupBy, sum } from '../core/math/arrays.js';
import { decimal } from '../core/notation/digits.js';
import { itemsText } from '../model/families/common/wording.js';
import type { CheckResult, PropertyResult, WeakestItem } from '../run/commands/result.js';
import { PROPERTIES } from '../schemes/plugin/scheme.js';
import { addCounts, type Coverage } from '../search/generate/coverage.js';
import { caveatsText } from './caveats-text.js';
import { findingText, intervalText, obstacleText } from './finding-text.js';
import { groupedRows } from './scheme-list.js';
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

/** `23`, or `23 of 25` when two got no verdict. Instances on which nothing could have failed are not counted. */
function decidedText({ instances, vacuous = 0, undecided }: PropertyResult): string {
  const tested = instances - vacuous;
  return `${grouped(tested - undecided)}${undecided > 0 ? ` of ${grouped(tested)}` : ''}`;
}

function verdictCell(result: PropertyResult | undefined): string {
  if (!result) return colors.dim('not checked');
  return marked(result.verdict, result.verdict === 'passed' ? `passed ${decidedText(result)}` : result.verdict);
}

function remarksOn({
  scheme,
  property,
  verdict,
  reason,
  obstacle,
  exhaustive,
  weakest,
  orders,
}: PropertyResult): string {
  const label = `${plain(scheme)}, ${property}`;
  const item = weakest && `item ${weakest.item}${weakest.name === undefined ? '' : ` (${plain(weakest.name)})`}`;
  const order = weakest?.order ? `, in the order ${itemsText(weakest.order)}` : '';
  return lines(
    !obstacle && reason && marked(verdict, `${label}: ${plain(reason)}`),
    verdict !== 'refuted' && exhaustive && `${label}: ${exhaustive.statement}`,
    verdict !== 'refuted' &&
      orders &&
      `${label}: tried ${orders.all ? 'all' : 'only'} ${counted(orders.count, 'order')} of arrival`,
    weakest &&
      !weakest.instance &&
      `${plain(scheme)}: the weakest is ${item}, kept with probability ${weakestText(weakest)} (${METHOD_WORDS[weakest.method]})${order}`,
  );
}

function examinationsText(results: readonly PropertyResult[]): string {
  const total = (count: (result: PropertyResult) => number): number => sum(results.map(count));
  const kinds = [
    ...Object.entries(METHOD_WORDS).map(
      ([method, words]) => [total(({ methods }) => methods[method] ?? 0), words] as const,
    ),
    [total(({ tested, undecided, methods }) => tested - undecided - sum(Object.values(methods))), 'with a violation'],
    [total(({ undecided }) => undecided), 'undecided'],
  ] as const;
  const tallies = kinds.filter(([count]) => count > 0).map(([count, words]) => `${grouped(count)} ${words}`);
  const [vacuous, searched] = [total((result) => result.vacuous), total((result) => result.searched)];
  return [
    `${counted(
      total(({ tested }) => tested),
      'instance',
    )} tested${tallies.length > 0 ? `: ${tallies.join(', ')}` : ''}`,
    vacuous > 0 && `${grouped(vacuous)} left out, as nothing could have failed on them`,
    searched > 0 && `${grouped(searched)} more tried in the search for a worst case`,
  ]
    .filter(Boolean)
    .join('; ');
}

function legendOf(results: readonly PropertyResult[]): string {
  const passes = results.filter(({ verdict }) => verdict === 'passed');
  const example = passes.find(({ undecided }) => undecided > 0) ?? passes[0];
  const rest = example?.undecided ? `; ${grouped(example.undecided)} more got no verdict` : '';
  return lines(
    example &&
      `"passed ${decidedText(example)}": the property held on ${counted(example.tested - example.undecided, 'instance')} on which it could have failed${rest}.`,
    passes.some(({ weakest }) => weakest) &&
      'The closest call is the item that came nearest to its claim: its chance to be kept, against that claim.',
    passes.some(({ weakest }) => weakest?.method === 'sampling') &&
      'An interval is from samples, and passes if it is within the sampling margin of the claim.',
  );
}

const MEANINGS = {
  passed: 'no violation in what was tried, which is not a proof',
  refuted: 'see the counterexamples above',
  undecided: 'see the reasons above',
};

/** Among more schemes than this, the limits of each pass wait for `--verbose`. */
const MOST_WITH_CAVEATS = 4;

export function checkText({ verdict, seed, falseAlarm, margin, results }: CheckResult, isVerbose = false): string {
  const schemes = bySchemeOf(results);
  const rowOf = (own: readonly PropertyResult[]): string[] => {
    const { weakest, verdict: ofBalance } = own.find(({ property }) => property === 'balancedness') ?? {};
    return [
      plain(own[0].scheme),
      ...PROPERTIES.map((property) => verdictCell(own.find((entry) => entry.property === property))),
      weakest && ofBalance !== 'refuted' ? weakestText(weakest) : '',
    ];
  };
  return paragraphs(
    table(
      ['scheme', ...PROPERTIES, 'closest call'],
      groupedRows(schemes, ([{ scheme }]) => scheme, rowOf),
    ),
    legendOf(results),
    lines(...results.map(remarksOn), caveatsText(results, !isVerbose && schemes.length > MOST_WITH_CAVEATS)),
    ...schemes.map((own) =>
      own.map(({ scheme, obstacle }) => obstacle && obstacleText(scheme, obstacle)).find(Boolean),
    ),
    ...results.map(
      ({ counterexample, file, shrunkFrom }) => counterexample && findingText(counterexample, file, shrunkFrom),
    ),
    lines(
      examinationsText(results),
      results.some((result) => result.stopped && result.verdict === 'passed') &&
        'the check was shortened to fit --time; a whole one looks further',
      isVerbose && colors.dim(coverageText(results)),
      `${marked(verdict)}: ${MEANINGS[verdict]} · seed ${seed} · false-alarm budget ${falseAlarm} · sampling margin ${margin}`,
    ),
  );
}
