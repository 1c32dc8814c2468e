import { Option } from 'commander';
import { optimalBalance } from '../../bounds/optimal.js';
import { largerBig } from '../../math/arrays.js';
import { figureFields } from '../../math/figure.js';
import { divide, toText } from '../../math/rational.js';
import { figureText } from '../../report/finding-text.js';
import { lines } from '../../report/terminal.js';
import { FILE_OPTIONS } from '../file-options.js';
import { OpenFile } from '../files.js';
import { command, deadlineFrom } from '../options.js';
import { undecidedIfLate } from '../time-limit.js';

export const register = command<[string], { monotone?: boolean }>({
  usage: 'optimal <file>',
  summary: 'the best balancedness that any scheme has at this x',
  own: [new Option('--monotone', 'the best of any monotone scheme')],
  shared: ['time', 'x', 'relaxation', ...FILE_OPTIONS],
  examples: ['crs-check optimal knapsack.json', 'crs-check optimal cycle.json --x uniform --monotone'],
  run: undecidedIfLate({}, async (flags, path) => {
    const { monotone = false } = flags;
    const file = new OpenFile(path, flags);
    const problem = file.problem();
    const { balance, values } = file.step('solving for the optimal scheme', () =>
      optimalBalance(problem, { monotone, deadline: deadlineFrom(flags) }),
    );
    const largest = values?.map(({ n }) => n).reduce(largerBig, 1n) ?? 1n;
    const shown = values?.map((value) => (largest < 1e6 ? toText(value) : divide(value.n, largest).toPrecision(6)));
    return {
      json: {
        ...figureFields('balance', balance),
        monotone,
        values: values?.map(toText),
        names: problem.instance.names.items,
      },
      text: () =>
        lines(
          `the best balancedness of any ${monotone ? 'monotone ' : ''}scheme is ${figureText(balance)}`,
          shown && `none does better: the correlation gap is no higher at the values ${shown.join(', ')}`,
        ),
    };
  }),
});
