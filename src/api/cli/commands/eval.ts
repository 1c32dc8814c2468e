import { BENCHMARK_WORDS } from '../../../checks/value/describe.js';
import { leastBy } from '../../../core/math/arrays.js';
import { decimal } from '../../../core/notation/digits.js';
import type { BoundArrival } from '../../../measure/bounds/arrival-graph.js';
import { findingText, intervalText, obstacleText } from '../../../report/finding-text.js';
import { METHOD_WORDS } from '../../../report/lowest-text.js';
import { lines, marked, paragraphs, plain, table } from '../../../report/terminal.js';
import { type EvaluateResult, evaluate } from '../../../run/commands/evaluate.js';
import { loadScheme } from '../../../run/engine/load-scheme.js';
import { Untestable } from '../../../schemes/plugin/obstacle.js';
import { OpenFile } from '../files.js';
import { command, optionsFor } from '../options.js';
import { progress } from '../output.js';
import { withPool } from '../pool.js';
import { schemeWords } from './optimal.js';

function evaluationText(
  { method, items, value, optimal, counterexample, optimalAdversary }: EvaluateResult,
  isFromSet: boolean,
): string {
  const rows = items.map((entry) => [
    `${entry.item}${entry.name === undefined ? '' : ` (${plain(entry.name)})`}`,
    intervalText(entry, 9),
    entry.claim === undefined ? '' : decimal(entry.claim),
    entry.declared === undefined ? '' : decimal(entry.declared, 9),
  ]);
  const least = leastBy(items, ({ upper }) => upper);
  const best = optimal && { lower: Number(optimal.lower), upper: Number(optimal.upper) };
  return paragraphs(
    least &&
      table(
        [
          'item',
          isFromSet ? 'chance to be kept' : 'balancedness',
          isFromSet || items.every(({ claim }) => claim === undefined) ? '' : 'claim',
          least.declared === undefined ? '' : 'as declared',
        ],
        rows,
      ),
    lines(
      least
        ? `the least is item ${least.item}'s, ${intervalText(least)} (${METHOD_WORDS[method]})`
        : !counterexample && 'no item has a positive x',
      optimalAdversary === false && 'the adversary was not optimal, so the true values may be lower',
      least &&
        best &&
        `the best of any ${schemeWords(optimal?.arrival as BoundArrival | undefined)} at this x is ${intervalText(best)}; this one reaches ${decimal((100 * least.lower) / best.upper, 3)}% of it`,
    ),
    value &&
      lines(
        `it keeps ${intervalText(value, 9)} of ${BENCHMARK_WORDS[value.against]} (${METHOD_WORDS[value.method]}), against the claimed ${decimal(value.claim)}`,
        value.optimalAdversary === false &&
          'the worst adversary or function was out of reach, so the true ratio may be lower',
      ),
    counterexample && findingText(counterexample),
  );
}

export const register = command<[string, string]>({
  usage: 'eval <scheme> <file>',
  summary: "each item's balancedness, or its chance to be kept from one set",
  main: ['active', 'order', 'parameters', 'x'],
  examples: [
    'crs-check eval algorithm-7 knapsack.json',
    'crs-check eval algorithm-3 graph.hgr --x uniform --active 0,1,2',
  ],
  async run(flags, name, path) {
    const loaded = await loadScheme(name);
    const problem = new OpenFile(path, flags).problemFor(loaded.scheme);
    progress.show(`evaluating ${loaded.scheme.name}`);
    try {
      const result = await withPool(
        { ...flags, workers: 1 },
        (options) => evaluate(loaded, problem, { ...options, ...optionsFor('evaluate', flags) }),
        problem.instance.n,
      );
      return {
        json: result,
        text: () =>
          paragraphs(
            evaluationText(result, flags.active !== undefined),
            result.stopped && marked('undecided', '--time ran out, so the intervals are wider than they would be'),
          ),
        exit: result.counterexample ? 'refuted' : result.stopped ? 'undecided' : 'passed',
      };
    } catch (error) {
      if (!(error instanceof Untestable)) throw error;
      const { obstacle } = error;
      return {
        json: { scheme: loaded.scheme.name, method: null, items: [], obstacle },
        text: () => obstacleText(loaded.scheme.name, obstacle),
        exit: 'undecided',
      };
    }
  },
});
