// What a run leaves open. Only a suspicion is a warning; the rest are notes, most of which wait for `--verbose`.

import { itemsIn } from '../checks/case.js';
import { DEFAULT_PROPERTY } from '../checks/registry.js';
import { decimal } from '../core/notation/digits.js';
import type { PropertyResult } from '../run/commands/result.js';
import type { Narrowed } from '../run/engine/state.js';
import type { UndecidedCase } from '../run/engine/tally.js';
import type { Field } from './block.js';
import { intervalText } from './finding-text.js';
import { instanceText } from './instance-text.js';
import { trendText } from './lowest-text.js';
import { counted, lines, plain, shellWord } from './terminal.js';

function searchCommand({ further, property }: PropertyResult): string | undefined {
  if (!further) return undefined;
  const { name, path, claim, parameters = {} } = further;
  const words = [
    shellWord(path ? `${path}#${name}` : name),
    property !== DEFAULT_PROPERTY && `--property ${property}`,
    claim !== undefined && `--claim ${claim}`,
    ...Object.entries(parameters).map((entry) => `--set ${shellWord(entry.join('='))}`),
  ];
  return plain(`npx crs-check search ${words.filter(Boolean).join(' ')} --time 600`);
}

function narrowedText({ item, instance, claim, margin, ...interval }: Narrowed): string {
  const place = instance ? ` of ${instance.x.length}` : '';
  const reached = margin > 0 ? `so the margin there is ${Math.ceil(1e4 * margin) / 100}%` : 'so it needs no margin';
  return `the nearest sampled item, ${item}${place}, was measured again: ${intervalText(interval)} against ${decimal(claim)}, ${reached}`;
}

const MOST_SPELT_ITEMS = 4;

function undecidedText(count: number, cases: readonly UndecidedCase[]): string {
  const [{ instance }] = cases;
  const reasons = [...new Set(cases.map(({ reason }) => plain(reason)))].join('; or ');
  const sizes = `${count > cases.length ? 'the smallest have ' : 'with '}${cases.map(itemsIn).join(', ')} items; --json lists them`;
  return lines(
    `no verdict on ${counted(count, 'instance')}${instance ? ` (${sizes})` : ''}, as ${reasons}`,
    instance && instance.x.length <= MOST_SPELT_ITEMS && instanceText(instance),
  );
}

/** The warning, if there is one; or else a limit below the lowest value that its own line does not show. */
export function suspicionFields({
  suspicion,
  weakest,
  trend,
}: Pick<PropertyResult, 'suspicion' | 'weakest' | 'trend'>): Field[] {
  const isShown = weakest?.pattern?.repeats !== undefined && weakest.pattern.limit.lower === trend?.range?.lower;
  const limit = isShown || !trend ? 'the limit lies below the claim' : trendText(trend);
  if (suspicion)
    return [
      [
        'warning',
        `${suspicion === 'value' ? 'the lowest value lies below the claim' : limit}, but the work ran out before a violation could be confirmed`,
      ],
    ];
  const isLower = trend?.range && weakest && trend.range.upper / trend.claim < weakest.lower / weakest.claim;
  return isLower && !isShown ? [['note', limit]] : [];
}

export function caveatFields(result: PropertyResult, isVerbose: boolean): Field[] {
  const { property, verdict, suspicion, flat, narrowed, excused, notOptimal, undecided, undecidedCases = [] } = result;
  const note = (text: string | false | undefined): Field => [
    'note',
    verdict !== 'refuted' && text && `${property}: ${text}`,
  ];
  const details = [
    flat && 'the weakest item got just its claim nearly everywhere, so a failure gives no sign beforehand',
    narrowed && narrowedText(narrowed),
    excused !== undefined &&
      `on ${counted(excused, 'instance')} with extreme numbers, an apparent violation was only the rounding of doubles`,
  ];
  return [
    note(
      notOptimal !== undefined &&
        `on ${counted(notOptimal, 'instance')} the adversary was not optimal: the worst order, law or function was out of reach`,
    ),
    ...(isVerbose ? details.map(note) : []),
    note(
      (isVerbose || verdict === 'undecided') && undecidedCases.length > 0 && undecidedText(undecided, undecidedCases),
    ),
    ...suspicionFields(result),
    ['next', (suspicion || (isVerbose && flat)) && searchCommand(result), 'command'],
  ];
}
