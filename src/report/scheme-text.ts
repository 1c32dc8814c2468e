// One scheme's part of a check: its verdict, the lowest value and its pattern, and what was tried.

import { lowestValueOf } from '../checks/registry.js';
import { overall } from '../checks/verdict.js';
import { groupBy, sum } from '../core/math/arrays.js';
import { TOLERANCE } from '../core/math/interval.js';
import { decimal } from '../core/notation/digits.js';
import { itemsText } from '../core/notation/plain.js';
import type { PropertyResult, WeakestItem } from '../run/commands/result.js';
import type { Field } from './block.js';
import { caveatFields } from './caveats-text.js';
import { findingText, obstacleText, verdictBlock } from './finding-text.js';
import { lowestText } from './lowest-text.js';
import { modelInBrief } from './model-text.js';
import { counted, grouped, paragraphs, plain } from './terminal.js';

/** Instances on which nothing could have failed are not counted. */
export const decidedOf = ({ instances, vacuous = 0, undecided }: PropertyResult): number =>
  instances - vacuous - undecided;

interface Standing {
  readonly weakest?: WeakestItem;
  /** Whether the headline states the claim. */
  readonly isClaimKnown: boolean;
  readonly isRefuted: boolean;
  /** What it is the lowest of, where that is not plain. */
  readonly of?: string;
  readonly isPerItem?: boolean;
}

export function lowestFields({ weakest, isClaimKnown, isRefuted, of, isPerItem }: Standing): Field[] {
  if (!weakest) return [];
  const order = weakest.order ? `, in the order ${itemsText(weakest.order)}` : '';
  const advice = isRefuted && isClaimKnown && weakest.upper > TOLERANCE ? ': claim less than that' : '';
  return [
    ['lowest', plain(`${of ? `${of}: ` : ''}${lowestText(weakest, !isClaimKnown, isPerItem)}${order}${advice}`)],
    ['pattern', weakest.pattern && plain(weakest.pattern.text)],
  ];
}

function triedText(results: readonly PropertyResult[]): string {
  const counts = results.map((result, place) => {
    const decided = place === 0 ? counted(decidedOf(result), 'instance') : grouped(decidedOf(result));
    return `${result.property} on ${decided}${result.undecided > 0 ? ` (no verdict on ${grouped(result.undecided)} more)` : ''}`;
  });
  const searched = sum(results.map((result) => result.searched));
  return `${counts.join(', ')}${searched > 0 ? `; ${grouped(searched)} more in the search for a worst case` : ''}`;
}

/** Properties of which the same is said share a line. */
function remarks(
  label: string,
  results: readonly PropertyResult[],
  remarkOn: (result: PropertyResult) => string | false | undefined,
): Field[] {
  return groupBy(results.filter(remarkOn), remarkOn).map((alike) => [
    label,
    `${alike.map(({ property }) => property).join(', ')}: ${plain(remarkOn(alike[0]) as string)}`,
  ]);
}

function accountFields(results: readonly PropertyResult[], isVerbose: boolean): Field[] {
  const open = results.filter(({ verdict }) => verdict !== 'refuted');
  return [
    ...remarks('reason', open, ({ obstacle, reason }) => !obstacle && reason),
    ['tried', open.length > 0 && triedText(open)],
    ...remarks('grid', open, ({ exhaustive }) => exhaustive?.statement),
    ...remarks(
      'orders',
      open,
      ({ orders }) => orders && `tried ${orders.all ? 'all' : 'only'} ${counted(orders.count, 'order')} of arrival`,
    ),
    [
      'note',
      open.some(({ stopped, verdict }) => stopped && verdict === 'passed') &&
        'the check was shortened to fit --time; a whole one looks further',
    ],
    ...results.flatMap((result) => caveatFields(result, isVerbose)),
  ];
}

export function schemeText(results: readonly PropertyResult[], isVerbose: boolean): string {
  const [{ scheme, model, parameters = {} }] = results;
  const settings = Object.entries(parameters).map(([name, value]) => `${name} = ${value}`);
  const modelField: Field = [
    'model',
    plain([model && modelInBrief(model), settings.join(', ')].filter(Boolean).join('; ')),
  ];
  const measured = results.filter(({ weakest }) => weakest);
  const lowestOf = ({ weakest, property, verdict }: PropertyResult, isClaimKnown: boolean): Field[] =>
    lowestFields({
      weakest,
      isClaimKnown,
      isRefuted: verdict === 'refuted',
      of: verdict !== 'refuted' && (measured.length > 1 || !lowestValueOf(property)?.isPerItem) ? property : undefined,
      isPerItem: lowestValueOf(property)?.isPerItem,
    });
  const account = accountFields(results, isVerbose);
  const obstacle = results.find((result) => result.obstacle)?.obstacle;
  const refuted = results.filter(({ counterexample }) => counterexample);
  if (refuted.length > 0) {
    const others = measured.filter(({ verdict }) => verdict !== 'refuted').flatMap((result) => lowestOf(result, false));
    const findings = refuted.map(
      (result, place) =>
        result.counterexample &&
        findingText(result.counterexample, result.file, {
          before: place === 0 ? [modelField] : [],
          after: [
            ['shrunk', isVerbose && result.shrunkFrom !== undefined && `from ${counted(result.shrunkFrom, 'item')}`],
            ...lowestOf(result, result.claim !== undefined),
            ...(place === refuted.length - 1 ? [...others, ...account] : []),
          ],
        }),
    );
    return paragraphs(...findings, obstacle && obstacleText(scheme, obstacle));
  }
  if (obstacle) return obstacleText(scheme, obstacle);
  const verdict = overall(results.map((result) => result.verdict));
  const claim = verdict === 'passed' && measured.length === 1 ? measured[0].claim : undefined;
  const headline =
    verdict === 'passed'
      ? `${plain(scheme)}: no violation${claim === undefined ? '' : ` of ${decimal(claim)}`} found, which is not a proof`
      : `${plain(scheme)} is undecided`;
  const lowest = measured.flatMap((result) => lowestOf(result, claim !== undefined));
  return verdictBlock(verdict, headline, [modelField, ...lowest, ...account]);
}
