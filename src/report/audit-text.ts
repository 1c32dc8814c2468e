import type { AuditResult, ClaimResult } from '../run/commands/audit.js';
import { findingText, obstacleText } from './finding-text.js';
import { colors, counted, grouped, lines, marked, paragraphs, plain, table } from './terminal.js';

export const verdictWords = ({ verdict, open }: ClaimResult): string =>
  open && verdict === 'passed' ? 'open: passed so far' : verdict;

export function auditText({ results, asExpected, seed }: AuditResult): string {
  const rows = results.map((result) => {
    const { id, verdict, expected, cases, undecided } = result;
    return [
      plain(id),
      marked(verdict, verdictWords(result)),
      verdict === expected ? 'as expected' : colors.bold(`expected ${expected}`),
      `${grouped(cases)}${undecided > 0 ? ` (${undecided} undecided)` : ''}`,
    ];
  });
  const surprises = results.filter(({ verdict, expected }) => verdict !== expected);
  const summary = asExpected
    ? marked('passed', `every verdict of ${counted(results.length, 'claim')} is the expected one`)
    : marked(
        surprises.every(({ verdict }) => verdict === 'undecided') ? 'undecided' : 'refuted',
        `not as expected: ${surprises.map(({ id }) => plain(id)).join(', ')}`,
      );
  return paragraphs(
    table(['claim', 'verdict', '', 'cases'], rows),
    lines(
      ...results.map(
        ({ id, verdict, reason, obstacle }) => !obstacle && reason && marked(verdict, plain(`${id}: ${reason}`)),
      ),
    ),
    ...results.map(({ id, obstacle }) => obstacle && obstacleText(id, obstacle)),
    ...results.map(({ counterexample, file }) => counterexample && findingText(counterexample, file)),
    `${summary} · "passed" is not a proof · seed ${seed}`,
  );
}
