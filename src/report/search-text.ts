import { definitionOf } from '../checks/registry.js';
import { decimal, digitsFor } from '../core/notation/digits.js';
import type { SearchResult } from '../run/commands/search-state.js';
import type { Best } from '../run/engine/state.js';
import { suspicionOf } from '../run/engine/weakest.js';
import type { Property } from '../schemes/plugin/scheme.js';
import type { Field } from './block.js';
import { suspicionFields } from './caveats-text.js';
import { findingText, instanceField, intervalText, obstacleText, verdictBlock } from './finding-text.js';
import { METHOD_WORDS } from './lowest-text.js';
import { modelInBrief } from './model-text.js';
import { lowestFields } from './scheme-text.js';
import { counted, grouped, paragraphs, plain } from './terminal.js';

function closestFields(
  { value, claim, item, lower, upper, method, instance, parameters, noise }: Best,
  property: string,
): Field[] {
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
  return [
    ['closest', what],
    instanceField('', instance),
    ['', given.map(([name, number]) => `${plain(name)} = ${number}`).join(', ')],
  ];
}

function triedText({
  campaign: { seed, shards },
  shard,
  instances,
  mostItems,
  undecided = 0,
  vacuous = 0,
}: SearchResult): string {
  const scope = [
    `${counted(instances, 'instance')}${mostItems > 0 ? ` of up to ${counted(mostItems, 'item')}` : ''}`,
    undecided > 0 && `${grouped(undecided)} of them undecided`,
    vacuous > 0 && `${grouped(vacuous)} more on which nothing could have failed`,
    `seed ${seed}`,
    shards > 1 && (shard ? `shard ${shard}/${shards}` : `${shards} shards`),
  ];
  return scope.filter(Boolean).join(' · ');
}

export function searchText(result: SearchResult, isVerbose = false): string {
  const { verdict, reason, campaign, model, best, weakest, trend, smallest, worst, obstacle } = result;
  const { subject, property, parameters = {} } = campaign;
  const settings = Object.entries(parameters).map(([name, value]) => `${name} = ${value}`);
  const modelField: Field = [
    'model',
    plain([model && modelInBrief(model), settings.join(', ')].filter(Boolean).join('; ')),
  ];
  const suspicion = suspicionOf(result);
  const account: Field[] = [
    ...lowestFields({ weakest, isClaimKnown: false, isRefuted: verdict === 'refuted' }),
    ...(weakest && weakest.pattern.repeats === undefined && !smallest
      ? [instanceField('instance', weakest.instance)]
      : []),
    ...(best && (isVerbose || (!weakest && (!smallest || best.noise > 0))) ? closestFields(best, property) : []),
    ['reason', !obstacle && reason && plain(reason)],
    ['tried', triedText(result)],
    ...suspicionFields({ suspicion, weakest, trend }),
    ['next', suspicion && 'give the same command with --resume and more --time'],
  ];
  const stopped = obstacle && obstacleText(subject, obstacle);
  if (!smallest) {
    const headline = verdict === 'passed' ? ': no violation found, which is not a proof' : ' is undecided';
    return paragraphs(stopped, verdictBlock(verdict, plain(subject) + headline, [modelField, ...account]));
  }
  const isWorstOther =
    worst && JSON.stringify(worst.counterexample.instance) !== JSON.stringify(smallest.counterexample.instance);
  const which = (text: string): Field => ['this is', isWorstOther && text];
  return paragraphs(
    stopped,
    findingText(smallest.counterexample, smallest.file, {
      before: [modelField, which('the smallest counterexample')],
      after: isWorstOther ? [] : account,
    }),
    isWorstOther && findingText(worst.counterexample, worst.file, { before: [which('the worst')], after: account }),
  );
}
