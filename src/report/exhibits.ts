// What can be put in a paper.

import type { Certificate } from '../checks/certificate.js';
import { DEFAULT_PROPERTY, kindOf, lowestValueOf } from '../checks/registry.js';
import type { Interval } from '../core/math/interval.js';
import { type Counterexample, headlineOf, shownInstance } from '../evidence/counterexample.js';
import type { Impossibility } from '../evidence/impossibility.js';
import { parseStoredInstance } from '../evidence/store.js';
import type { BoundModel, SchemeModel } from '../measure/bounds/model.js';
import type { Method } from '../measure/measurement.js';
import type { InstanceFile } from '../model/families/instance-file.js';
import type { WeakestItem } from '../run/commands/result.js';
import type { Property } from '../schemes/plugin/scheme.js';
import { isFixedOrder, watchesTheRun } from '../schemes/plugin/scheme.js';
import { type LowestPattern, statedInterval } from '../search/lowest.js';
import { builtInModel } from './recorded-model.js';
import type { ReportContent } from './saved-results.js';

export interface ClosestCallExhibit extends Interval {
  readonly kind: 'closest-call';
  readonly property: Property;
  readonly scheme: string;
  readonly model?: SchemeModel;
  readonly parameters?: Readonly<Record<string, number>>;
  readonly instance: InstanceFile;
  readonly item: number;
  readonly claim: number;
  readonly method?: Method;
  readonly pattern?: LowestPattern;
}

export type Exhibit =
  | { readonly kind: 'counterexample'; readonly instance: InstanceFile | null; readonly counterexample: Counterexample }
  | ClosestCallExhibit
  | { readonly kind: 'ceiling'; readonly instance: InstanceFile; readonly certificate: Impossibility }
  | { readonly kind: 'instance'; readonly instance: InstanceFile };

/** Without an order that the model does not follow. */
function underModel(instance: InstanceFile, model?: BoundModel | SchemeModel): InstanceFile {
  if (!model) return instance;
  const arrival = model.arrival === 'offline' ? undefined : model.arrival;
  return {
    ...instance,
    order: isFixedOrder(arrival) && !watchesTheRun(arrival) ? instance.order : undefined,
    vertexOrder: model.activation === 'vertices' && arrival === 'random' ? undefined : instance.vertexOrder,
  };
}

export const counterexampleExhibit = (counterexample: Counterexample): Exhibit => ({
  kind: 'counterexample',
  instance: shownInstance(counterexample),
  counterexample,
});

export const ceilingExhibit = (certificate: Impossibility): Exhibit => ({
  kind: 'ceiling',
  instance: underModel(parseStoredInstance(certificate.instance, certificate.model), certificate.model),
  certificate,
});

/** The items that an exhibit is about. */
export function focusOf(exhibit: Exhibit): readonly number[] {
  if (exhibit.kind !== 'counterexample') return exhibit.kind === 'closest-call' ? [exhibit.item] : [];
  const { witness, certificate } = exhibit.counterexample;
  return witness.kind === 'claim' ? [] : kindOf(witness).marked(witness, certificate as Certificate);
}

export function titleOf(exhibit: Exhibit): string {
  if (exhibit.kind === 'counterexample')
    return `${exhibit.counterexample.subject} ${headlineOf(exhibit.counterexample)}`;
  if (exhibit.kind === 'ceiling') return `the upper bound ${exhibit.certificate.upper}`;
  return exhibit.kind === 'closest-call'
    ? `a closest call of ${exhibit.scheme}, on ${exhibit.instance.x.length} items`
    : 'an instance';
}

type Call = Omit<ClosestCallExhibit, 'kind' | 'instance'> & { instance?: InstanceFile | null };

/** The lowest value of a refuted claim is worth showing unless it is the counterexample's own. */
const addsTo = (weakest: WeakestItem, found?: Counterexample | null): boolean =>
  !found || (weakest.pattern !== undefined && JSON.stringify(weakest.instance) !== JSON.stringify(found.instance));

/** The lowest value of each run. A search of an earlier release has only its closest call. */
export function closestCallsOf({ checks, searches = [], tunings = [] }: ReportContent): ClosestCallExhibit[] {
  const ofChecks = checks
    .flatMap(({ results }) => results)
    .flatMap(({ scheme, property, model, parameters, weakest, counterexample }) =>
      weakest && addsTo(weakest, counterexample) ? [{ ...weakest, scheme, property, model, parameters }] : [],
    );
  const ofSearches = searches.flatMap(({ campaign, model, best, weakest, smallest }): Call[] => {
    const property = campaign.property as Property;
    const about = { scheme: campaign.subject, property, model, parameters: campaign.parameters };
    if (!lowestValueOf(property)) return [];
    if (weakest) return addsTo(weakest, smallest?.counterexample) ? [{ ...weakest, ...about }] : [];
    if (best?.item === undefined || smallest) return [];
    return [{ ...best, ...about, item: best.item, lower: best.lower ?? best.value, upper: best.upper ?? best.value }];
  });
  const ofBrackets = tunings.flatMap(({ scheme, property = DEFAULT_PROPERTY, model, parameters, weakest }) =>
    parameters && weakest ? [{ ...weakest, scheme, property, model, parameters }] : [],
  );
  const ofTunings = tunings.flatMap(({ scheme, property = DEFAULT_PROPERTY, model, parameters, hardest }) =>
    parameters
      ? hardest.map(({ instance, item, value, claim, noise }) => ({
          ...{ scheme, property, model, parameters, instance, item, claim },
          ...statedInterval(value, noise),
          method: noise > 0 ? ('sampling' as const) : undefined,
        }))
      : [],
  );
  const all: Call[] = [...ofChecks, ...ofSearches, ...ofBrackets, ...ofTunings];
  return all.flatMap((call) => {
    const { scheme, property, model: recorded, parameters, instance: stored, item, lower, upper, claim, method } = call;
    if (!stored) return [];
    const model = recorded ?? builtInModel(scheme, stored);
    const instance = underModel(parseStoredInstance(stored, model), model);
    return [
      {
        kind: 'closest-call',
        scheme,
        property,
        model,
        parameters,
        instance,
        item,
        lower,
        upper,
        claim,
        method,
        pattern: call.pattern,
      },
    ];
  });
}

/** Each counterexample once, with its file. */
export function findingsOf({ checks, audits, findings }: ReportContent): ReportContent['findings'] {
  const all = [
    ...checks.flatMap(({ results }) => results),
    ...audits.flatMap(({ results }) => results),
    ...findings,
  ].flatMap(({ counterexample, file }) => (counterexample ? [{ counterexample, file }] : []));
  const keyOf = (found: Counterexample): string =>
    JSON.stringify([found.subject, found.instance, found.witness, 'parameters' in found && found.parameters]);
  return [...new Map(all.map((found) => [keyOf(found.counterexample), found])).values()];
}

/** Counterexamples first. */
export const exhibitsOf = (content: ReportContent): Exhibit[] => [
  ...findingsOf(content).map(({ counterexample }) => counterexampleExhibit(counterexample)),
  ...closestCallsOf(content),
  ...(content.ceilings ?? []).map(({ certificate }) => ceilingExhibit(certificate)),
];
