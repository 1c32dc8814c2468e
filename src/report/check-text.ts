import { overall } from '../checks/verdict.js';
import { groupBy, maximum, sum } from '../core/math/arrays.js';
import { decimal } from '../core/notation/digits.js';
import type { CheckResult, PropertyResult } from '../run/commands/result.js';
import { addCounts, type Coverage, partsOfTrait } from '../search/generate/coverage.js';
import { COLUMNS, type Field, fieldLines, wrapped } from './block.js';
import { lowestValueText, METHOD_WORDS } from './lowest-text.js';
import { decidedOf, schemeText } from './scheme-text.js';
import { colors, counted, grouped, lines, marked, paragraphs, plain } from './terminal.js';

export const bySchemeOf = (results: readonly PropertyResult[]): PropertyResult[][] =>
  groupBy(results, ({ scheme }) => scheme);

const groupOf = (trait: string): string => partsOfTrait(trait).group ?? 'with';

/** The share of the generated cases that had each trait. */
export function coverageShares(results: readonly PropertyResult[]): [trait: string, share: number][] {
  const counts: Coverage = {};
  for (const { coverage } of results) addCounts(counts, coverage);
  const total = sum(
    Object.entries(counts).flatMap(([trait, count]) => (partsOfTrait(trait).group === 'items' ? [count] : [])),
  );
  const order = (trait: string): string => `${groupOf(trait)} ${partsOfTrait(trait).name}`;
  return Object.keys(counts)
    .sort((left, right) => order(left).localeCompare(order(right), 'en', { numeric: true }))
    .map((trait) => [trait, counts[trait] / total]);
}

function coverageFields(results: readonly PropertyResult[]): Field[] {
  const kindOf = ([trait]: [string, number]): string => groupOf(trait);
  const entry = ([trait, share]: [string, number]): string => `${partsOfTrait(trait).name} ${Math.round(100 * share)}%`;
  return groupBy(coverageShares(results), kindOf).map((group) => [kindOf(group[0]), group.map(entry).join(' · ')]);
}

function methodsText(results: readonly PropertyResult[]): string {
  const total = (count: (result: PropertyResult) => number): number => sum(results.map(count));
  const kinds = [
    ...Object.entries(METHOD_WORDS).map(
      ([method, words]) => [total(({ methods }) => methods[method] ?? 0), words] as const,
    ),
    [total(({ tested, undecided, methods }) => tested - undecided - sum(Object.values(methods))), 'with a violation'],
    [total(({ undecided }) => undecided), 'undecided'],
    [total(({ vacuous }) => vacuous), 'left out, as nothing could have failed on them'],
  ] as const;
  return kinds.flatMap(([count, words]) => (count > 0 ? [`${grouped(count)} ${words}`] : [])).join(', ');
}

const detailsText = ({ seed, falseAlarm, margin, results }: CheckResult): string =>
  lines(
    `seed ${seed} · false-alarm budget ${falseAlarm} · sampling margin ${margin}`,
    ...fieldLines([['methods', methodsText(results)], ...coverageFields(results)]),
  );

/** More schemes than this get a row each, and only those that need more get more. */
const MOST_IN_FULL = 4;
const WIDTHS = { mostName: 34, lowest: 19, claim: 10 };

/** The table of a check of many schemes. Its widths depend on their names alone, so a row can be printed once it is known. */
export function schemeTable(names: readonly string[]) {
  if (names.length <= MOST_IN_FULL) return undefined;
  const nameWidth = Math.min(WIDTHS.mostName, maximum(names.map(({ length }) => length)));
  const cells = (name: string, lowest: string, claim: string, instances: string): string =>
    `${name.padEnd(nameWidth)}  ${lowest.padEnd(WIDTHS.lowest)} ${claim.padEnd(WIDTHS.claim)} ${instances.padStart(9)}`.trimEnd();
  return {
    heading: colors.bold(`  ${cells('scheme', 'lowest', 'claim', 'instances')}`),
    rowOf(results: readonly PropertyResult[]): string {
      const verdict = overall(results.map((result) => result.verdict));
      const weakest = results.find((result) => result.weakest)?.weakest;
      const least = verdict === 'passed' ? grouped(Math.min(...results.map(decidedOf))) : verdict;
      const row = cells(
        plain(results[0].scheme),
        weakest ? lowestValueText(weakest) : '',
        weakest ? decimal(weakest.claim) : '',
        least,
      );
      return `${marked(verdict, '')}${row}`;
    },
  };
}

function summaryText({ verdict, results }: CheckResult): string {
  const verdicts = bySchemeOf(results).map((own) => overall(own.map((result) => result.verdict)));
  const counts = groupBy(verdicts, (own) => own).map((alike) => `${alike.length} ${alike[0]}`);
  const least = Math.min(...results.map(decidedOf));
  const text =
    verdict === 'passed'
      ? `no violation found in ${counted(verdicts.length, 'scheme')}, which is not a proof. Each property was tested on at least ${counted(least, 'instance')}. Check one scheme by name for a longer look.`
      : `of ${counted(verdicts.length, 'scheme')}, ${counts.join(' and ')}`;
  return `${marked(verdict, '')}${wrapped(text, COLUMNS - 2).join('\n  ')}`;
}

interface Shown {
  readonly verbose?: boolean;
  /** Whether the rows of the table have been printed as they came. */
  readonly hasRows?: boolean;
}

export function checkText(result: CheckResult, { verbose = false, hasRows = false }: Shown = {}): string {
  const schemes = bySchemeOf(result.results);
  const table = schemeTable(schemes.map(([{ scheme }]) => scheme));
  const needsMore = (own: readonly PropertyResult[]): boolean =>
    !table || verbose || own.some(({ verdict, suspicion }) => verdict !== 'passed' || suspicion);
  const text = paragraphs(
    table && !hasRows && lines(table.heading, ...schemes.map(table.rowOf)),
    ...schemes.filter(needsMore).map((own) => schemeText(own, verbose)),
    verbose && detailsText(result),
    table && summaryText(result),
  );
  return hasRows ? `\n${text}` : text;
}
