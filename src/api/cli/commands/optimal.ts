import { InputError } from '../../../core/errors.js';
import { largerBig } from '../../../core/math/arrays.js';
import { figureFields } from '../../../core/math/figure.js';
import { divide, toText } from '../../../core/math/rational.js';
import type { BoundArrival } from '../../../measure/bounds/arrival-graph.js';
import { optimalBalance } from '../../../measure/bounds/optimal.js';
import { checkedOrder, withOrder } from '../../../model/instances/problem.js';
import { figureText } from '../../../report/finding-text.js';
import { lines } from '../../../report/terminal.js';
import { OpenFile } from '../files.js';
import { command, deadlineFrom } from '../options.js';
import { undecidedIfLate } from '../time-limit.js';

export const schemeWords = (arrival: BoundArrival | undefined, monotone = false): string =>
  arrival
    ? `online scheme in ${arrival === 'known' ? 'this order' : 'random order'}`
    : `${monotone ? 'monotone ' : ''}scheme`;

export const register = command<[string]>({
  usage: 'optimal <file>',
  summary: 'the best balancedness that any scheme has at this x',
  main: ['monotone', 'arrival', 'order', 'x'],
  conflicts: [['arrival', 'monotone']],
  examples: [
    'crs-check optimal knapsack.json',
    'crs-check optimal cycle.json --x uniform --monotone',
    'crs-check optimal cycle.json --x uniform --arrival known',
  ],
  run: undecidedIfLate({}, async (flags, path) => {
    const { monotone = false, arrival, order } = flags;
    if (order && arrival !== 'known') throw new InputError('--order goes with --arrival known');
    const file = new OpenFile(path, flags);
    const given = file.problem();
    const problem = order ? withOrder(given, checkedOrder('--order', order, given.instance.n)) : given;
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
