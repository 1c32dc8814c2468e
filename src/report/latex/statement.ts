// An exhibit as a proposition: what is claimed, the instance, and the value on it.

import type { Certificate } from '../../checks/certificate.js';
import type { LowestValue } from '../../checks/property.js';
import { describeViolation, lowestValueOf } from '../../checks/registry.js';
import { InputError } from '../../core/errors.js';
import { outward } from '../../core/notation/digits.js';
import { display, LATEX } from '../../core/notation/latex.js';
import { asSentence } from '../../core/notation/notation.js';
import {
  type Counterexample,
  failureOf,
  hasRandomVertices,
  modelOf,
  type SchemeCounterexample,
} from '../../evidence/counterexample.js';
import type { Impossibility } from '../../evidence/impossibility.js';
import { theoremOf } from '../../evidence/verifier/theorem.js';
import { verifyDocument } from '../../evidence/verify-file.js';
import type { SchemeModel } from '../../measure/bounds/model.js';
import { latexFraction } from '../../model/families/common/wording.js';
import type { InstanceFile } from '../../model/families/instance-file.js';
import type { ClosestCallExhibit, Exhibit } from '../exhibits.js';
import { LATEX_ENDS } from '../file-kinds.js';
import { valueAndError } from '../lowest-text.js';
import { activationInWords, modelInWords } from '../model-text.js';
import { builtInModel } from '../recorded-model.js';
import { settingText } from '../settings.js';
import { strategySteps } from '../strategy-text.js';
import { environmentFor, type StatementKind } from './environment.js';
import { instanceLatex, withNumbers } from './instance.js';

interface Statement {
  readonly kind: StatementKind;
  readonly opening?: string;
  /** How the items come, where the instance does not say. */
  readonly arrival?: string;
  readonly conclusion?: string;
  /** How the value was found, which follows the statement. */
  readonly method?: string;
}

const number = (value: number): string => LATEX.symbols.number(Number(value.toPrecision(6)));

function methodOf(certificate: Certificate): string | undefined {
  if (!('basis' in certificate)) return undefined;
  return certificate.basis === 'enumerated'
    ? "The probabilities were computed by enumerating the active sets and the scheme's random choices."
    : `The bounds come from samples, and fail with probability at most ${LATEX.number(outward(certificate.errorBound ?? 0, 'upper', 1))}.`;
}

/** What the scheme is, as a sentence. */
function modelSentence(model: SchemeModel | undefined, { law, batches, vertexOrder }: InstanceFile): string {
  if (model) return `It is ${modelInWords(model, LATEX)}.`;
  const { active } = activationInWords(vertexOrder ? 'vertices' : batches ? 'batches' : 'independent');
  return `${law ? '' : `Here ${active}. `}The saved result does not record the rest of the scheme's model.`;
}

/** An instance that gives no order arrives as it is numbered. */
function numberedOrder(
  model: SchemeModel | undefined,
  { order, vertexOrder, batches }: InstanceFile,
): string | undefined {
  if (order || vertexOrder || (model?.arrival !== 'known' && model?.arrival !== 'unknown')) return undefined;
  return batches?.length
    ? 'Let the batches arrive in the order of their first items.'
    : 'Let the items arrive in the order of their numbers.';
}

/** The part of the model that the witness itself relies on. */
function conditionsOf({ witness }: SchemeCounterexample): string {
  const { activation, strategy } = modelOf(witness);
  return [
    activation === 'pairwise' && ' under pairwise independence',
    hasRandomVertices(modelOf(witness)) && ' when the vertices arrive in a uniformly random order',
    strategy && ` against an ${strategy.arrival} adversary`,
  ]
    .filter(Boolean)
    .join('');
}

function refutation(counterexample: Counterexample): Statement {
  const { subject, scheme, source, sentence } = counterexample;
  const { reason, pastReach } = verifyDocument(counterexample);
  if (reason)
    throw new InputError(
      `it is ${pastReach ? 'too large to verify' : 'not valid'}, so it makes no proposition: ${reason}`,
    );
  if (counterexample.property === 'claim')
    return {
      kind: 'proposition',
      opening: `The statement ${LATEX.name(subject)} is false.`,
      conclusion: `${counterexample.instance ? 'Then' : 'Indeed,'} ${LATEX.text(sentence)}.`,
    };
  const { instance, parameters, certificate } = counterexample;
  const name = scheme ?? subject;
  const model = counterexample.model ?? (source === undefined ? builtInModel(name, instance) : undefined);
  const failure = `${failureOf(counterexample, LATEX)}${conditionsOf(counterexample)}`;
  const consequence = scheme === undefined ? '' : `, so the statement ${LATEX.name(subject)} is false`;
  const steps = strategySteps(counterexample, LATEX);
  return {
    kind: 'proposition',
    opening: `The scheme ${settingText({ scheme: name, parameters }, LATEX)} ${failure}${consequence}.\n${modelSentence(model, instance)}`,
    arrival: steps.length > 0 ? `The adversary deals as follows: ${steps.join('; ')}.` : numberedOrder(model, instance),
    conclusion: `Then ${describeViolation(counterexample, LATEX)}.`,
    method: methodOf(certificate),
  };
}

const METHODS: Readonly<Record<string, string>> = {
  enumeration: "was computed by enumerating the active sets and the scheme's random choices",
  integration: 'was computed by numerical integration over the times of arrival',
  'closed-form': "comes from the scheme's closed form",
  structure: "was computed from the scheme's declared symmetry or locality",
  sampling: 'was estimated from samples',
};

function patternSentence({ pattern }: ClosestCallExhibit, noun: string): string {
  if (!pattern) return '';
  const words = `\nIts pattern is: ${LATEX.text(pattern.text)}.`;
  if (pattern.repeats === undefined) return words;
  const [value, error] = valueAndError(pattern.limit).map(LATEX.symbols.number);
  return `${words}\nBy extrapolation, the ${noun} tends to $${error ? `${value} \\pm ${error}` : value}$ as $n$ grows.`;
}

/** No certificate backs it, so it is an example and no proposition. */
function closestCall(call: ClosestCallExhibit): Statement {
  const { model, instance, item, lower, upper, claim, method } = call;
  const lowest = lowestValueOf(call.property) as LowestValue;
  const { formula, where } = lowest.inLatex(item);
  const worst = [
    model?.activation === 'pairwise' && !instance.law && 'law',
    (model?.arrival === 'adaptive' || model?.arrival === 'almighty') && 'adversary',
  ].filter(Boolean);
  const value =
    upper - lower < 1e-7
      ? `\\approx ${number((lower + upper) / 2)}`
      : `\\in [${number(outward(lower, 'lower', 4))}, ${number(outward(upper, 'upper', 4))}]`;
  return {
    kind: 'example',
    opening: `This is among the instances tried on which the scheme ${settingText(call, LATEX)} does worst against its claimed ${lowest.noun}.\n${modelSentence(model, instance)}`,
    arrival: numberedOrder(model, instance),
    conclusion: `Then${lowest.isPerItem && worst.length > 0 ? `, with the worst ${worst.join(' and ')} found for item $${item}$,` : ''}${display(`${formula} ${value},`)}${where}. The claim there is $${number(claim)}$.${patternSentence(call, lowest.noun)}`,
    method: method && METHODS[method] && `The ${lowest.noun} ${METHODS[method]}.`,
  };
}

function upperBound({ model, instance, ratio, upper }: Impossibility): Statement {
  const worth = instance.values ? '\\sum_j v_j x_j' : '\\sum_j x_j';
  const arriving = model.activation === 'independent' ? 'items' : model.activation;
  const who = {
    offline: 'no way to choose a feasible set of active items',
    known: `no online policy that meets the ${arriving} in ${instance.order || instance.vertexOrder ? 'that order' : `the order of their ${arriving === 'batches' ? 'first items' : 'numbers'}`}`,
    random: `no online policy that meets the ${arriving} in a uniformly random order`,
  }[model.arrival];
  const share = ratio.length <= 24 ? latexFraction(ratio) : LATEX.symbols.number(upper);
  const benchmark = model.against === 'prophet' ? '\\, \\mathrm{OPT}' : worth;
  const ending = !model.against
    ? `, while a $c$-balanced scheme keeps at least $c ${worth}$`
    : model.against === 'prophet'
      ? ', where $\\mathrm{OPT}$ is the expected value of the best feasible set of active items'
      : '';
  return {
    kind: 'proposition',
    opening: asSentence(theoremOf(model, upper, LATEX)),
    conclusion: `Then ${who} keeps ${instance.values ? 'an expected value' : 'an expected number of items'} above $${share} ${benchmark}$${ending}.`,
    method: `The best ${model.arrival === 'offline' ? 'set was found for each active set' : 'policy was found by backward induction'}, in exact arithmetic.`,
  };
}

function statementOf(exhibit: Exhibit): Statement {
  if (exhibit.kind === 'ceiling') return upperBound(exhibit.certificate);
  if (exhibit.kind === 'counterexample') return refutation(exhibit.counterexample);
  return exhibit.kind === 'closest-call' ? closestCall(exhibit) : { kind: 'example' };
}

/** It needs no package. It uses the paper's own environment, and defines one where there is none. */
export function latexOf(exhibit: Exhibit, environment?: string): string {
  const { kind, opening, arrival, conclusion, method } = statementOf(exhibit);
  const { name, definition } = environmentFor(kind, environment);
  return [
    LATEX_ENDS[0],
    definition,
    `\\begin{${name}}`,
    opening,
    exhibit.instance && instanceLatex(withNumbers(exhibit.instance)),
    arrival,
    conclusion?.trimEnd(),
    `\\end{${name}}`,
    method,
    LATEX_ENDS[1],
  ]
    .filter(Boolean)
    .join('\n');
}
