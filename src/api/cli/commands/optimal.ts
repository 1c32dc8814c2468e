import { basename, extname } from 'node:path';
import { BENCHMARK_WORDS } from '../../../checks/value/describe.js';
import { InputError } from '../../../core/errors.js';
import { largerBig } from '../../../core/math/arrays.js';
import { figureFields } from '../../../core/math/figure.js';
import { divide, toText } from '../../../core/math/rational.js';
import { boundOf, impossibilityInReach, savedOrNoted } from '../../../evidence/impossibility.js';
import type { BoundArrival } from '../../../measure/bounds/arrival-graph.js';
import { narrowestModelOf } from '../../../measure/bounds/model.js';
import { optimalBalance } from '../../../measure/bounds/optimal.js';
import { optimalRatio } from '../../../measure/bounds/optimal-ratio.js';
import { checkedOrder, type Problem, withOrder } from '../../../model/instances/problem.js';
import { figureText } from '../../../report/finding-text.js';
import { lines, plain } from '../../../report/terminal.js';
import { OpenFile } from '../files.js';
import { command, deadlineFrom, type Flags } from '../options.js';
import { type Answer, printNote } from '../output.js';
import { undecidedIfLate } from '../time-limit.js';

export const schemeWords = (arrival: BoundArrival | undefined, monotone = false): string =>
  arrival
    ? `online scheme in ${arrival === 'known' ? 'this order' : 'random order'}`
    : `${monotone ? 'monotone ' : ''}scheme`;

function bestRatio(file: OpenFile, problem: Problem, flags: Flags, subject: string): Answer {
  const { arrival, against = 'prophet', relaxation = 'natural', out } = flags;
  const ratio = file.step('solving for the optimal policy', () =>
    optimalRatio(problem, { arrival, against, deadline: deadlineFrom(flags) }),
  );
  const model = { ...narrowestModelOf(problem), relaxation, arrival: arrival as BoundArrival, against };
  const proof = ratio.exact && file.step('certifying the bound', () => impossibilityInReach(model, problem));
  const saved = proof && out !== undefined ? savedOrNoted(out, subject, proof, printNote) : null;
  return {
    json: {
      ...figureFields('ratio', ratio),
      against,
      arrival,
      theorem: proof && boundOf(proof).theorem,
      proof,
      file: saved,
    },
    text: () =>
      lines(
        `the best ratio of any ${schemeWords(arrival)} to ${BENCHMARK_WORDS[against]} is ${figureText(ratio)}`,
        proof
          ? `so ${boundOf(proof).theorem}`
          : 'no certificate was made, as the verifier does not reach this instance',
        saved && `  saved as ${plain(saved)}`,
      ),
  };
}

export const register = command<[string]>({
  usage: 'optimal <file>',
  summary: 'the best balancedness that any scheme has at this x, or the best ratio to a prophet',
  main: ['monotone', 'arrival', 'against', 'order', 'x'],
  conflicts: [
    ['arrival', 'monotone'],
    ['against', 'monotone'],
  ],
  examples: [
    'crs-check optimal knapsack.json',
    'crs-check optimal cycle.json --x uniform --monotone',
    'crs-check optimal cycle.json --x uniform --arrival known',
    'crs-check optimal values.json --arrival known --against prophet --relaxation none',
  ],
  run: undecidedIfLate({}, async (flags, path) => {
    const { monotone = false, arrival, order, against, relaxation } = flags;
    if (relaxation === 'none' && against !== 'prophet')
      throw new InputError(
        '--relaxation none admits any chances, so it goes with --against prophet alone; the other figures need x in P',
      );
    if (order && arrival !== 'known') throw new InputError('--order goes with --arrival known');
    const file = new OpenFile(path, flags);
    const given = file.problem();
    const problem = order ? withOrder(given, checkedOrder('--order', order, given.instance.n)) : given;
    if (against) return bestRatio(file, problem, flags, basename(path, extname(path)));
    const { balance, values } = file.step('solving for the optimal scheme', () =>
      optimalBalance(problem, { monotone, arrival, deadline: deadlineFrom(flags) }),
    );
    const largest = values?.map(({ n }) => n).reduce(largerBig, 1n) ?? 1n;
    const shown = values?.map((value) => (largest < 1e6 ? toText(value) : divide(value.n, largest).toPrecision(6)));
    return {
      json: {
        ...figureFields('balance', balance),
        monotone,
        arrival,
        values: values?.map(toText),
        names: problem.instance.names.items,
      },
      text: () =>
        lines(
          `the best balancedness of any ${schemeWords(arrival, monotone)} is ${figureText(balance)}`,
          shown &&
            `none does better: ${arrival ? 'no online policy earns a larger share of v·x' : 'the correlation gap is no higher'} at the values ${shown.join(', ')}`,
        ),
    };
  }),
});
