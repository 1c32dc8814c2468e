import { range, subset } from '../../core/math/arrays.js';
import { midpoint } from '../../core/math/interval.js';
import { decimal, digitsFor, numberIn, outward } from '../../core/notation/digits.js';
import { display, LATEX } from '../../core/notation/latex.js';
import type { Notation } from '../../core/notation/notation.js';
import type { Benchmark } from '../../schemes/plugin/value-claim.js';
import type { Shortfall } from '../property.js';
import type { RatioCertificate, ShareEvidence } from './certificate.js';
import { asCoverage } from './submodular-function.js';
import type { SubmodularFunction, ValueWitness } from './witness.js';

export const BENCHMARK_WORDS: Record<Benchmark, string> = {
  lp: "the LP's value",
  prophet: "the prophet's value",
  submodular: "the worst submodular function's value on the active set",
};

export function shortfallOf({ kept, benchmark, basis, claim }: RatioCertificate): Shortfall {
  return {
    lower: Math.max(0, numberIn(kept.lower) / numberIn(benchmark.upper)),
    upper: numberIn(kept.upper) / numberIn(benchmark.lower),
    claim,
    method: basis === 'statistical' ? 'sampling' : 'enumeration',
  };
}

const digitsOf = ({ upper, claim }: Shortfall): number => digitsFor(upper, numberIn(claim));

export function failureInWords({ against }: ValueWitness, certificate: RatioCertificate, { number }: Notation): string {
  const claim = decimal(numberIn(certificate.claim), digitsOf(shortfallOf(certificate)));
  return `does not keep ${number(claim)} of ${BENCHMARK_WORDS[against]}`;
}

/** A longer table is left to the file. */
const MOST_SPELT_ITEMS = 4;

/** To follow "where". */
function functionInWords(f: SubmodularFunction, { math, number, set }: Notation): string {
  const [name, argument] = [math('f(S)'), math('S')];
  const coverage = asCoverage(f);
  const meeting = (items: readonly number[]): string =>
    `if ${argument} ${items.length === 1 ? `holds item ${number(items[0])}` : `meets ${set(items)}`}`;
  if (coverage) {
    const terms = coverage.map(({ items, weight }) => `${number(weight)} ${meeting(items)}`);
    return `${name} is the coverage function that counts ${terms.join(', and ')}`;
  }
  const { items, table = [] } = f;
  const subject = `${name} depends on the part of ${argument} in ${set(items)}`;
  if (items.length > MOST_SPELT_ITEMS) return `${subject}, as the table of the saved file says`;
  const values = [...new Set(table.slice(1))].sort((left, right) => left - right);
  const setsAt = (value: number): string[] =>
    range(table.length).flatMap((mask) => (table[mask] === value ? [set(subset(items, mask))] : []));
  const lower = values.slice(0, -1).map((value) => `${number(value)} on ${setsAt(value).join(', ')}`);
  return `${subject}, and is ${lower.join('; ')}; and ${number(values[values.length - 1])} on every other set that is not empty`;
}

const estimateOf = (evidence: ShareEvidence): number =>
  evidence.kind === 'samples'
    ? evidence.sum / evidence.samples
    : midpoint({ lower: numberIn(evidence.lower), upper: numberIn(evidence.upper) });

const KEPT = '\\mathrm{E}\\bigl[v(\\pi_x(R(x)))\\bigr]';
const LINEAR = 'and $v(S)$ is the total value of a set';

const FORMULAS: Record<Benchmark, { kept: string; benchmark: string }> = {
  lp: { kept: KEPT, benchmark: '\\sum_j v_j x_j' },
  prophet: {
    kept: KEPT,
    benchmark: '\\mathrm{E}\\bigl[\\max \\{v(S) : S \\subseteq R(x) \\mbox{ is feasible}\\}\\bigr]',
  },
  submodular: { kept: '\\mathrm{E}\\bigl[f(\\pi_x(R(x)))\\bigr]', benchmark: '\\mathrm{E}\\bigl[f(R(x))\\bigr]' },
};

export function describeRatio(witness: ValueWitness, certificate: RatioCertificate, notation: Notation): string {
  const { number, estimate, math } = notation;
  const { kept, benchmark, basis, errorBound = 0 } = certificate;
  const shortfall = shortfallOf(certificate);
  const digits = digitsOf(shortfall);
  const [ratio, bound] = [estimateOf(kept) / estimateOf(benchmark), outward(shortfall.upper, 'upper', digits)];
  const claim = decimal(numberIn(certificate.claim), digits);
  const [share, method] =
    basis === 'enumerated'
      ? [number(decimal(ratio, digits)), basis]
      : [
          estimate(number(decimal(ratio, 4)), `at most ${number(bound)}`),
          `statistical, wrong with chance at most ${number(errorBound.toExponential(0))}`,
        ];
  const f = witness.function;
  const [ofKept, ofBenchmark] = f
    ? [`mean of ${math('f')} on the kept set`, 'its mean on the active set']
    : ['expected value that is kept', BENCHMARK_WORDS[witness.against]];
  return notation.fact({
    words: `the ratio of the ${ofKept} to ${ofBenchmark} is ${share} (${method}), below the claimed ${number(claim)}${f ? `, where ${functionInWords(f, notation)}` : ''}`,
    latex() {
      const formulas = FORMULAS[witness.against];
      const { number: inFormula } = LATEX.symbols;
      const relation = `\\frac{${formulas.kept}}{${formulas.benchmark}} \\le ${inFormula(bound)} < ${inFormula(claim)},`;
      return `the ratio is${display(relation)}where $R(x)$ is the set of active items, $\\pi_x$ is the scheme, ${f ? `and ${functionInWords(f, LATEX)}` : LINEAR}`;
    },
  });
}
