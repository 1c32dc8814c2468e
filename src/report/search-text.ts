import { definitionOf } from '../checks/registry.js';
import { decimal, digitsFor } from '../core/notation/digits.js';
import type { SearchResult } from '../run/commands/search-state.js';
import type { Best } from '../run/engine/state.js';
import type { Property } from '../schemes/plugin/scheme.js';
import { itemsBeyond, trendText } from './caveats-text.js';
import { METHOD_WORDS } from './check-text.js';
import { findingText, instanceText, intervalText, obstacleText } from './finding-text.js';
import { counted, grouped, lines, marked, paragraphs, plain } from './terminal.js';

function bestText(
  { value, claim, item, lower, upper, method, instance, parameters, noise }: Best,
  property: string,
): string {
  const amount =
    method === 'sampling' && lower !== undefined && upper !== undefined
      ? intervalText({ lower, upper })
      : decimal(value, Math.min(9, digitsFor(value, claim)));
  const how = method ? ` (${METHOD_WORDS[method]})` : noise > 0 ? ' (estimated)' : '';
  const what =
    property === 'claim'
      ? `${amount} against ${decimal(claim)}`
      : `${definitionOf(property as Property).scoreInWords(item)} ${amount}${how}${claim > 0 ? `, against the claimed ${decimal(claim)}` : ''}`;
  const given = Object.entries(parameters ?? {}).filter(([name]) => name !== 'seed');
  return lines(
    `closest: ${what}`,
    instance && `  ${instanceText(instance)}`,
    given.length > 0 && `  ${given.map(([name, number]) => `${plain(name)} = ${number}`).join(', ')}`,
  );
}

export function searchText({
  verdict,
  reason,
  campaign,
  best,
  smallest,
  worst,
  instances,
  mostItems,
  shard,
  obstacle,
  trend,
  undecided = 0,
  vacuous = 0,
}: SearchResult): string {
  const { subject, property, seed, shards } = campaign;
  const isWorstOther =
    worst && JSON.stringify(worst.counterexample.instance) !== JSON.stringify(smallest?.counterexample.instance);
  const meaning = reason ?? (verdict === 'passed' ? 'no violation was found, which is not a proof' : undefined);
  const scope = [
    `${counted(instances, 'instance')}${mostItems > 0 ? ` of up to ${counted(mostItems, 'item')}` : ''}`,
    undecided > 0 && `${grouped(undecided)} of them undecided`,
    vacuous > 0 && `${grouped(vacuous)} more on which nothing could have failed`,
    `seed ${seed}`,
    shards > 1 && (shard ? `shard ${shard}/${shards}` : `${shards} shards`),
  ];
  return paragraphs(
    obstacle && obstacleText(subject, obstacle),
    smallest &&
      lines(
        isWorstOther ? 'the smallest counterexample:' : 'the smallest counterexample, and the worst:',
        findingText(smallest.counterexample, smallest.file),
      ),
    isWorstOther && lines('the worst:', findingText(worst.counterexample, worst.file)),
    best && (!smallest || best.noise > 0) && bestText(best, property),
    trend &&
      !smallest &&
      `on many alike items ${trendText(trend)}; --items ${itemsBeyond(trend, best?.instance)} goes further`,
    `${marked(verdict, `${plain(subject)} ${verdict}`)}${meaning && !obstacle ? `: ${plain(meaning)}` : ''} · ${scope.filter(Boolean).join(' · ')}`,
  );
}
