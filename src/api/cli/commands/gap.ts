import { InputError } from '../../../core/errors.js';
import { Allowance, WORK_SECOND } from '../../../core/math/allowance.js';
import { now } from '../../../core/math/clock.js';
import { DEFAULT_FALSE_ALARM } from '../../../core/math/confidence.js';
import { figureFields } from '../../../core/math/figure.js';
import { correlationGap } from '../../../measure/bounds/correlation-gap.js';
import { integerOptimum, integralityGap, lpValue } from '../../../measure/bounds/integrality-gap.js';
import { hasUnitSizes } from '../../../model/instances/model.js';
import { figureText } from '../../../report/finding-text.js';
import { table } from '../../../report/terminal.js';
import { OpenFile } from '../files.js';
import { command, deadlineFrom } from '../options.js';
import { undecidedIfLate } from '../time-limit.js';

export const register = command<[string]>({
  usage: 'gap <file>',
  summary: "the correlation gap of the file's values and x, and the integrality gaps of both LPs",
  main: ['x', 'time'],
  examples: ['crs-check gap knapsack.json', 'crs-check family example-4.1 k=2 n=1000 | crs-check gap -'],
  run: undecidedIfLate({}, async (flags, path) => {
    const file = new OpenFile(path, flags);
    if (file.source.objective)
      throw new InputError(`${path}: gap is about the items' values, and would not use the "objective"; remove it`);
    if (flags.relaxation === 'none')
      throw new InputError('a gap is about a point of an LP, so it needs x in P, not --relaxation none');
    const problem = file.problem();
    const { instance } = problem;
    // Under --time, each exact search gets a quarter of what is left, and an interval stands in for one that is cut short.
    const share = (): Allowance | undefined =>
      flags.time !== undefined ? new Allowance(2 * WORK_SECOND, (3 * now() + deadlineFrom(flags)) / 4) : undefined;
    const optimum = file.step('searching for the best feasible set', () => integerOptimum(instance, share()));
    const naturalLp = file.step('solving the natural LP', () => lpValue(instance, 'natural', share()));
    // With unit sizes the two LPs are the same.
    const strengthenedLp = hasUnitSizes(instance)
      ? naturalLp
      : file.step('solving the strengthened LP', () => lpValue(instance, 'strengthened', share()));
    const [natural, strengthened] = [naturalLp, strengthenedLp].map((lp) =>
      integralityGap(instance, 'natural', optimum, lp),
    );
    const best = { ...optimum, upper: Math.min(optimum.upper, strengthenedLp.upper) };
    const gap = file.step('computing the correlation gap', () =>
      correlationGap(problem, { seed: flags.seed, deadline: deadlineFrom(flags) }),
    );
    const json = {
      ...figureFields('gap', gap),
      method: gap.exact ? 'exact' : 'sampling',
      integralityGap: { natural: figureFields('gap', natural), strengthened: figureFields('gap', strengthened) },
      lp: { natural: figureFields('value', naturalLp), strengthened: figureFields('value', strengthenedLp) },
      optimum: figureFields('value', best),
    };
    const rows = [
      [
        'correlation gap',
        `${figureText(gap)}${gap.exact ? '' : ` (sampled; wrong with chance at most ${DEFAULT_FALSE_ALARM})`}`,
      ],
      ['best feasible set', figureText(best)],
      ['natural LP', figureText(naturalLp)],
      ['  its integrality gap', figureText(natural)],
      ['strengthened LP', figureText(strengthenedLp)],
      ['  its integrality gap', figureText(strengthened)],
    ];
    return { json, text: () => table(['quantity', 'value'], rows) };
  }),
});
