// An exhibit as a proposition: what is claimed, the instance, and the value on it.

import type { Certificate } from '../../checks/certificate.js';
import { describeViolation } from '../../checks/describe.js';
import { balanceOf, WHERE_BALANCE } from '../../checks/describe-chances.js';
import { InputError } from '../../core/errors.js';
import { outward } from '../../core/notation/digits.js';
import { display, LATEX } from '../../core/notation/latex.js';
import { literal, nameText } from '../../core/notation/latex-escape.js';
import { asSentence } from '../../core/notation/notation.js';
import { type Counterexample, failureOf, hasRandomVertices, modelOf } from '../../evidence/counterexample.js';
import type { Impossibility } from '../../evidence/impossibility.js';
import { theoremOf } from '../../evidence/verifier/theorem.js';
import { verifyDocument } from '../../evidence/verify-file.js';
import { latexFraction, latexSet } from '../../model/families/common/wording.js';
import type { ClosestCallExhibit, Exhibit } from '../exhibits.js';
import { LATEX_ENDS } from '../file-kinds.js';
import { strategySteps } from '../strategy-text.js';
import { instanceLatex, withNumbers } from './instance.js';

interface Statement {
  readonly environment: 'proposition' | 'example';
  readonly opening?: string;
  readonly adversary?: string;
  readonly conclusion?: string;
  /** How the value was found, which follows the statement. */
  readonly method?: string;
}

const number = (value: number): string => LATEX.symbols.number(Number(value.toPrecision(6)));

function methodOf(certificate: Certificate): string | undefined {
  if (certificate.kind !== 'comparison') return undefined;
  return certificate.basis === 'enumerated'
    ? "The probabilities were computed by enumerating the active sets and the scheme's random choices."
    : `The bounds come from samples, and fail with probability at most ${LATEX.number(outward(certificate.errorBound ?? 0, 'upper', 1))}.`;
}

function schemeText(name: string, parameters: Readonly<Record<string, number>> = {}): string {
  const settings = Object.entries(parameters).map(([key, value]) => LATEX.setting(key, value));
  return `${nameText(name)}${settings.length > 0 ? ` with ${settings.join(', ')}` : ''}`;
}

function strategyLatex(counterexample: Counterexample): string {
  const set = (items: readonly number[]): string => (items.length > 0 ? `$${latexSet(items)}$` : '$\\emptyset$');
  return `The adversary deals as follows: ${strategySteps(counterexample, { set, literal }).join('; ')}.`;
}

function refutation(counterexample: Counterexample): Statement {
  const { subject, scheme, sentence, witness } = counterexample;
  const { reason } = verifyDocument(counterexample);
  if (reason) throw new InputError(`it is not valid, so it makes no proposition: ${reason}`);
  if (counterexample.property === 'claim')
    return {
      environment: 'proposition',
      opening: `The statement ${nameText(subject)} is false.`,
      conclusion: `${counterexample.instance ? 'Then' : 'Indeed,'} ${literal(sentence)}.`,
    };
  const { activation, strategy } = modelOf(witness);
  const model = `${activation === 'pairwise' ? ' under pairwise independence' : ''}${hasRandomVertices(modelOf(witness)) ? ' when the vertices arrive in a uniformly random order, each with its edges to those before it as one batch' : ''}${strategy ? ` against an ${strategy.arrival} adversary` : ''}`;
  const failure = failureOf(counterexample, LATEX);
  return {
    environment: 'proposition',
    opening: [
      `The scheme ${schemeText(scheme ?? subject, counterexample.parameters)}`,
      `${failure}${model}${scheme === undefined ? '' : `, so the statement ${nameText(subject)} is false`}.`,
    ].join(' '),
    adversary: strategy && strategyLatex(counterexample),
    conclusion: `Then ${describeViolation(counterexample, LATEX)}.`,
    method: methodOf(counterexample.certificate),
  };
}

const METHODS: Readonly<Record<string, string>> = {
  enumeration: "was computed by enumerating the active sets and the scheme's random choices",
  integration: 'was computed by numerical integration over the times of arrival',
  'closed-form': "comes from the scheme's closed form",
  structure: "was computed from the scheme's declared symmetry or locality",
  sampling: 'was estimated from samples',
};

/** No certificate backs it, so it is an example and no proposition. */
function closestCall({ scheme, parameters, item, lower, upper, claim, method }: ClosestCallExhibit): Statement {
  const value =
    upper - lower < 1e-7
      ? `\\approx ${number((lower + upper) / 2)}`
      : `\\in [${number(outward(lower, 'lower', 4))}, ${number(outward(upper, 'upper', 4))}]`;
  return {
    environment: 'example',
    opening: `This is among the instances tried on which the scheme ${schemeText(scheme, parameters)} comes nearest to its claimed balance.`,
    conclusion: `Then${display(`${balanceOf(item)} ${value},`)}${WHERE_BALANCE}. The claim for this item is $${number(claim)}$.`,
    method: method && METHODS[method] && `The probability ${METHODS[method]}.`,
  };
}

function upperBound({ model, instance, ratio, upper }: Impossibility): Statement {
  const worth = instance.values ? '\\sum_j v_j x_j' : '\\sum_j x_j';
  const arriving = { independent: 'items', batches: 'batches', vertices: 'vertices' }[model.activation];
  const who = {
    offline: 'no way to choose a feasible set of active items',
    known: `no online policy that meets the ${arriving} in ${instance.order || instance.vertexOrder ? 'that order' : `the order of their ${arriving === 'batches' ? 'first items' : 'numbers'}`}`,
    random: `no online policy that meets the ${arriving} in a uniformly random order`,
  }[model.arrival];
  const share = ratio.length <= 24 ? latexFraction(ratio) : upper;
  const benchmark = model.against === 'prophet' ? '\\, \\mathrm{OPT}' : worth;
  const ending = !model.against
    ? `, while a $c$-balanced scheme keeps at least $c ${worth}$`
    : model.against === 'prophet'
      ? ', where $\\mathrm{OPT}$ is the expected value of the best feasible set of active items'
      : '';
  return {
    environment: 'proposition',
    opening: asSentence(theoremOf(model, upper, LATEX)),
    conclusion: `Then ${who} keeps ${instance.values ? 'an expected value' : 'an expected number of items'} above $${share} ${benchmark}$${ending}.`,
    method: `The best ${model.arrival === 'offline' ? 'set was found for each active set' : 'policy was found by backward induction'}, in exact arithmetic.`,
  };
}

function statementOf(exhibit: Exhibit): Statement {
  if (exhibit.kind === 'ceiling') return upperBound(exhibit.certificate);
  if (exhibit.kind === 'counterexample') return refutation(exhibit.counterexample);
  return exhibit.kind === 'closest-call' ? closestCall(exhibit) : { environment: 'example' };
}

/** It needs no package. It uses the paper's own environment, and defines one where there is none. */
export function latexOf(exhibit: Exhibit): string {
  const { environment, opening, adversary, conclusion, method } = statementOf(exhibit);
  const title = environment === 'example' ? 'Example' : 'Proposition';
  return [
    LATEX_ENDS[0],
    `\\ifcsname ${environment}\\endcsname\\else\\newtheorem{${environment}}{${title}}\\fi`,
    `\\begin{${environment}}`,
    opening,
    exhibit.instance && instanceLatex(withNumbers(exhibit.instance)),
    adversary,
    conclusion?.trimEnd(),
    `\\end{${environment}}`,
    method,
    LATEX_ENDS[1],
  ]
    .filter(Boolean)
    .join('\n');
}
