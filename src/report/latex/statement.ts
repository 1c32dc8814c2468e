// An exhibit as a proposition: what is claimed, the instance, and the value on it.

import type { Certificate, Evidence } from '../../checks/certificate.js';
import { InputError } from '../../errors.js';
import { type Counterexample, headlineOf, modelOf, type SchemeCounterexample } from '../../evidence/counterexample.js';
import type { Impossibility } from '../../evidence/impossibility.js';
import { decimal, digitsFor, POLICIES } from '../../evidence/sentences.js';
import { theoremOf } from '../../evidence/verifier/impossibility.js';
import type { StrategyRecord } from '../../evidence/verifier/shapes.js';
import { verifyDocument } from '../../evidence/verify-file.js';
import { latexFraction, latexSet, latexTuple } from '../../families/common/wording.js';
import type { InstanceFile } from '../../families/instance-file.js';
import type { ClosestCallExhibit, Exhibit } from '../exhibits.js';
import { LATEX_ENDS } from '../file-kinds.js';
import { strategySteps } from '../strategy-text.js';
import { literal, nameText } from './escape.js';
import { instanceLatex, withNumbers } from './instance.js';

interface Statement {
  readonly environment: 'proposition' | 'example';
  readonly opening?: string;
  readonly adversary?: string;
  readonly conclusion?: string;
  /** How the value was found, which follows the statement. */
  readonly method?: string;
}

const number = (value: number, digits = 6): string =>
  String(Number(value.toPrecision(digits))).replace(/e\+?(-?\d+)$/, ' \\cdot 10^{$1}');

/** Rounded away from the value, so that a bound stays one. */
function outward(value: number, side: 'lower' | 'upper', digits: number): string {
  const scale = 10 ** (digits - 1 - Math.floor(Math.log10(value || 1)));
  return number((side === 'upper' ? Math.ceil : Math.floor)(value * scale) / scale, digits);
}

function notationOf({ law, batches, vertexOrder }: InstanceFile): string {
  const independent = 'holds each item $j$ independently with probability $x_j$';
  const batched = 'holds at most one item of each batch, item $j$ with probability $x_j$, independently for each batch';
  return `where $R(x)$ ${law ? 'is that active set' : batches || vertexOrder ? batched : independent}, and $\\pi_x$ is the scheme`;
}

const balanceOf = (item: number | string): string => `\\Pr[${item} \\in \\pi_x(R(x)) \\mid ${item} \\in R(x)]`;
const display = (formula: string): string => `\n\\[ ${formula} \\]\n`;

function methodOf({ basis, errorBound = 0 }: Certificate & { kind: 'comparison' }): string {
  return basis === 'enumerated'
    ? "The probabilities were computed by enumerating the active sets and the scheme's random choices."
    : `The bounds come from samples, and fail with probability at most $${outward(errorBound, 'upper', 1)}$.`;
}

/** `≈ value` where it was enumerated, and else the bound that the samples give. */
function relationTo({ kind, lower, upper }: Evidence, side: 'lower' | 'upper', digits: number): string {
  if (kind !== 'samples' && Number(upper) - Number(lower) < 1e-8)
    return `\\approx ${decimal((Number(lower) + Number(upper)) / 2, digits).replace(/e(.*)/, ' \\cdot 10^{$1}')}`;
  return side === 'upper'
    ? `\\le ${outward(Number(upper), side, digits)}`
    : `\\ge ${outward(Number(lower), side, digits)}`;
}

/** Undefined for a crash or a false declaration, of which the file's own sentence tells. */
function violationOf({
  witness,
  certificate,
  instance,
}: SchemeCounterexample): Pick<Statement, 'conclusion' | 'method'> | undefined {
  if (certificate.kind === 'comparison' && witness.kind !== 'disagreement' && witness.kind !== 'output') {
    const { below, above } = certificate;
    const digits = digitsFor(Number(below.upper), Number(above.lower));
    const low = relationTo(below, 'upper', digits);
    if (witness.kind === 'pair') {
      const chance = (set: string): string => `\\Pr[${witness.item} \\in \\pi_x(${set})]`;
      return {
        conclusion: `Let $A = ${latexSet(witness.smaller)}$ and $B = ${latexSet(witness.larger)}$. Then $A \\subset B$, but the scheme $\\pi_x$ has${display(`${chance('A')} ${low} \\quad\\mbox{and}\\quad ${chance('B')} ${relationTo(above, 'lower', digits)}.`)}`,
        method: methodOf(certificate),
      };
    }
    const among =
      witness.items && witness.items.length > 1 ? `, for some item $i \\in ${latexSet(witness.items)}$,` : '';
    return {
      conclusion: `Then${among}${display(`${balanceOf(among ? 'i' : witness.item)} ${low} < ${number(Number(above.lower), digits)},`)}${notationOf(instance)}.`,
      method: methodOf(certificate),
    };
  }
  if (certificate.kind === 'correlation-gap') {
    const { rank, ceiling, claim } = certificate;
    const digits = digitsFor(Number(ceiling), Number(claim));
    return {
      conclusion: `No feasible set holds more than $${rank}$ of the items with $x_j > 0$. So for some item $i$,${display(`${balanceOf('i')} \\le ${outward(Number(ceiling), 'upper', digits)} < ${number(Number(claim), digits)},`)}${notationOf(instance)}. The same holds for every feasible scheme.`,
    };
  }
  if (certificate.kind === 'ceiling') {
    const { values, arrival, ceiling, claim } = certificate;
    const digits = digitsFor(Number(ceiling), Number(claim));
    const bound = outward(Number(ceiling), 'upper', digits);
    return {
      conclusion: `With the values $v = ${latexTuple(values.map(latexFraction))}$, no ${POLICIES[arrival]} earns more than $${bound} \\sum_j v_j x_j$ in expectation. So for some item $i$,${display(`${balanceOf('i')} \\le ${bound} < ${number(Number(claim), digits)},`)}${notationOf(instance)}.`,
    };
  }
  if (witness.kind !== 'output') return undefined;
  const opening = `On the active set $${latexSet(witness.active)}$ the scheme${witness.form === 'code' ? '' : ', in the form that returns a set,'} can`;
  if (certificate.kind === 'inactive-item')
    return { conclusion: `${opening} keep item $${certificate.item}$, which is not active.` };
  if (certificate.kind === 'overfull-row') {
    const { set, row, total } = certificate;
    const why = {
      knapsack: `whose total size is $${latexFraction(total)} > 1$`,
      packing: `whose total size in row $${row}$ is $${latexFraction(total)} > 1$`,
      hypergraph: `in which $${total}$ edges meet at vertex $${row}$`,
      matroid: 'which is dependent',
    }[instance.family];
    return { conclusion: `${opening} keep the set $${latexSet(set)}$, ${why}.` };
  }
  if (certificate.kind !== 'inequality') return undefined;
  const { point, coefficients, bound } = certificate;
  const terms = coefficients.flatMap((factor, item) =>
    factor === '0' ? [] : [`${factor === '1' ? '' : factor}y_{${item}}`],
  );
  const entries = point.map((text) => (text.includes('/') ? latexFraction(text) : number(Number(text), 12)));
  return {
    conclusion: `${opening} return the point $y = ${latexTuple(entries)}$. It violates $${terms.join(' + ').replaceAll('+ -', '- ')} \\le ${bound}$, which every feasible set satisfies.`,
  };
}

function schemeText(name: string, parameters: Readonly<Record<string, number>> = {}): string {
  const symbol = (key: string): string => (/^[a-z]$/i.test(key) ? `$${key}` : `${nameText(key)}\${}`);
  const settings = Object.entries(parameters).map(([key, value]) => `${symbol(key)} = ${number(value, 15)}$`);
  return `${nameText(name)}${settings.length > 0 ? ` with ${settings.join(', ')}` : ''}`;
}

function strategyLatex(strategy: StrategyRecord): string {
  const steps = strategySteps(strategy, (items) => (items.length > 0 ? `$${latexSet(items)}$` : '$\\emptyset$'));
  return `The adversary plays as follows: ${steps.map((step) => (strategy.rule ? literal(step) : step)).join('; ')}.`;
}

function refutation(counterexample: Counterexample): Statement {
  const { subject, scheme, sentence, witness } = counterexample;
  const { reason } = verifyDocument(counterexample);
  if (reason) throw new InputError(`it is not valid, so it makes no proposition: ${reason}`);
  const asSaid = {
    conclusion: `Then ${literal(sentence.replace(/when the items arrive in the order [\d,. ]+, /, ''))}.`,
  };
  if (counterexample.property === 'claim')
    return {
      environment: 'proposition',
      opening: `The statement ${nameText(subject)} is false.`,
      ...asSaid,
      ...(!counterexample.instance && { conclusion: `Indeed, ${literal(sentence)}.` }),
    };
  const { activation, strategy } = modelOf(witness);
  const model = `${activation ? ' under pairwise independence' : ''}${strategy ? ` against an ${strategy.arrival} adversary` : ''}`;
  const failure = headlineOf({ ...counterexample, scheme: undefined });
  return {
    environment: 'proposition',
    opening: [
      `The scheme ${schemeText(scheme ?? subject, counterexample.parameters)}`,
      `${witness.kind === 'balance' ? failure.replace(/(\S+)-balanced/, '$$$1$$-balanced') : failure}${model}${scheme === undefined ? '' : `, so the statement ${nameText(subject)} is false`}.`,
    ].join(' '),
    adversary: strategy && strategyLatex(strategy as StrategyRecord),
    ...(violationOf(counterexample) ?? asSaid),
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
function closestCall({
  scheme,
  parameters,
  instance,
  item,
  lower,
  upper,
  claim,
  method,
}: ClosestCallExhibit): Statement {
  const value =
    upper - lower < 1e-7
      ? `\\approx ${number((lower + upper) / 2)}`
      : `\\in [${outward(lower, 'lower', 4)}, ${outward(upper, 'upper', 4)}]`;
  return {
    environment: 'example',
    opening: `Of the instances that were tried, the scheme ${schemeText(scheme, parameters)} comes nearest to its claimed balance on this one.`,
    conclusion: `Then${display(`${balanceOf(item)} ${value},`)}${notationOf(instance)}. The claim for this item is $${number(claim)}$.`,
    method: method && METHODS[method] && `The probability ${METHODS[method]}.`,
  };
}

function upperBound({ model, instance, ratio, upper }: Impossibility): Statement {
  const theorem = literal(theoremOf(model, upper))
    .replace(/^no/, 'No')
    .replace(`${upper}-`, () => `$${upper}$-`)
    .replace(/ ([xk]) /g, ' $$$1$$ ');
  const worth = instance.values ? '\\sum_j v_j x_j' : '\\sum_j x_j';
  const arriving = { independent: 'items', batches: 'batches', vertices: 'vertices' }[model.activation];
  const who = {
    offline: 'no way to choose a feasible set of active items',
    known: `no online policy that meets the ${arriving} in ${instance.order || instance.vertexOrder ? 'that order' : `the order of their ${arriving === 'batches' ? 'first items' : 'numbers'}`}`,
    random: `no online policy that meets the ${arriving} in a uniformly random order`,
  }[model.arrival];
  const share = ratio.length <= 24 ? latexFraction(ratio) : upper;
  return {
    environment: 'proposition',
    opening: `${theorem}.`,
    conclusion: `Then ${who} keeps ${instance.values ? 'an expected value' : 'an expected number of items'} above $${share} ${worth}$, while a $c$-balanced scheme keeps at least $c ${worth}$.`,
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
