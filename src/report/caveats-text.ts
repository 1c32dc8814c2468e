import { itemsIn } from '../checks/case.js';
import { decimal } from '../core/notation/digits.js';
import type { InstanceFile } from '../model/families/instance-file.js';
import { familyNamed } from '../model/families/registry.js';
import type { PropertyResult } from '../run/commands/result.js';
import type { Narrowed } from '../run/engine/state.js';
import type { UndecidedCase } from '../run/engine/tally.js';
import type { Trend } from '../search/growth/trend.js';
import { instanceText, intervalText } from './finding-text.js';
import { counted, lines, plain, shellWord } from './terminal.js';

function searchCommand(
  { name, path, claim, parameters = {} }: NonNullable<PropertyResult['further']>,
  options: string,
): string {
  const settings = Object.entries(parameters).map((entry) => ` --set ${shellWord(entry.join('='))}`);
  return `crs-check search ${shellWord(path ? `${path}#${name}` : name)}${claim === undefined ? '' : ` --claim ${claim}`}${settings.join('')} ${options}`;
}

export const trendText = ({ items, values, limit, claim, isEstimated }: Trend): string =>
  `the closest call was still falling, ${isEstimated ? 'by estimates ' : ''}from ${decimal(values[0], 4)} on ${items[0]} items to ${decimal(values[1], 4)} on ${items[1]}, and its trend points to ${decimal(limit, 4)}, against ${decimal(claim, 4)}`;

/** How many items a search that follows a trend further should be given. */
export const itemsBeyond = ({ items }: Trend, instance?: InstanceFile | null): number =>
  Math.min(4 * items[1], instance ? familyNamed(instance.family).mostItems : Infinity);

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
    instance && instance.x.length <= MOST_SPELT_ITEMS && `  ${instanceText(instance)}`,
  );
}

/** What a pass leaves open. */
function caveatsOn({
  scheme,
  property,
  verdict,
  flat,
  trend,
  further,
  weakest,
  narrowed,
  excused,
  notOptimal,
  undecided,
  undecidedCases = [],
}: PropertyResult): string {
  if (verdict === 'refuted') return '';
  const label = `${plain(scheme)}, ${property}`;
  const goFurther = (options: string): string | undefined =>
    further && `  to go further: ${plain(searchCommand(further, options))}`;
  return lines(
    flat &&
      `${label}: the closest call was flat: the weakest item got just its claim nearly everywhere, so a failure can hide`,
    flat && goFurther('--time 120'),
    trend && `${label}: ${trendText(trend)}`,
    trend && goFurther(`--items ${itemsBeyond(trend, weakest?.instance)} --time 120`),
    narrowed && `${label}: ${narrowedText(narrowed)}`,
    excused !== undefined &&
      `${label}: on ${counted(excused, 'instance')} with extreme numbers, an apparent violation was only the rounding of doubles`,
    notOptimal !== undefined &&
      `${label}: on ${counted(notOptimal, 'instance')} the adversary was not optimal: the worst order or law was out of reach`,
    undecidedCases.length > 0 && `${label}: ${undecidedText(undecided, undecidedCases)}`,
  );
}

export function caveatsText(results: readonly PropertyResult[], isBrief: boolean): string {
  if (!isBrief) return lines(...results.map(caveatsOn));
  const names = (holds: (result: PropertyResult) => unknown): string =>
    results
      .filter(holds)
      .map(({ scheme }) => plain(scheme))
      .join(', ');
  const [flat, falling] = [names((result) => result.flat), names((result) => result.trend)];
  const heuristic = names((result) => result.verdict !== 'refuted' && result.notOptimal);
  return lines(
    flat && `The closest call was flat, so a failure can hide: ${flat}.`,
    falling && `It was still falling as the items grew: ${falling}.`,
    heuristic && `On some instances the adversary was not optimal: ${heuristic}.`,
    (flat || falling || results.some(({ undecided }) => undecided > 0)) &&
      '--verbose names the undecided instances, and the commands that go further.',
  );
}
