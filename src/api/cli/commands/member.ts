import { at } from '../../../core/errors.js';
import { Allowance, WORK_SECOND } from '../../../core/math/allowance.js';
import { parseRational, toText } from '../../../core/math/rational.js';
import { inequalityText, leftSide } from '../../../model/polytope/inequality.js';
import { membership } from '../../../model/polytope/membership.js';
import { lines, marked, table } from '../../../report/terminal.js';
import { OpenFile } from '../files.js';
import { command, deadlineFrom } from '../options.js';
import { undecidedIfLate } from '../time-limit.js';

const DEFAULT_WORK = 30 * WORK_SECOND;

export const register = command<[string]>({
  usage: 'member <file>',
  summary: 'is a point in the integral polytope? Exact, with a certificate; exit 1 if not',
  main: ['point'],
  examples: ['crs-check member triangle.json --point 1/2,1/2,1/2'],
  run: undecidedIfLate({ inside: null }, async (flags, path) => {
    const file = new OpenFile(path, flags);
    const typed = flags.point
      ?.trim()
      .split(/\s*,\s*|\s+/)
      .map((text, item) => at(`--point[${item}]`, () => parseRational(text)));
    const point = typed ?? file.anyProblem().exactX;
    const result = file.step('searching for a certificate', () =>
      membership(
        file.source.instance,
        point,
        new Allowance(flags.time === undefined ? DEFAULT_WORK : Infinity, deadlineFrom(flags)),
      ),
    );
    const names = file.source.instance.names.items;
    if (result.verdict === 'undecided') {
      return {
        json: { inside: null, verdict: 'undecided' },
        text: () => marked('undecided', 'undecided: no certificate within the budget; --time sets another'),
        exit: 'undecided',
      };
    }
    if (result.verdict === 'inside') {
      const combination = result.combination.map(({ weight, items }) => ({ weight: toText(weight), items }));
      const rows = combination.map(({ weight, items }) => [weight, `{${items.join(', ')}}`]);
      return {
        json: { inside: true, combination, names },
        text: () =>
          lines(
            marked('passed', 'inside: this combination of feasible sets dominates the point'),
            table(['weight', 'set'], rows),
          ),
      };
    }
    const { inequality } = result;
    return {
      json: {
        inside: false,
        inequality: { coefficients: inequality.coefficients.map(String), bound: String(inequality.bound) },
        names,
      },
      text: () =>
        lines(
          marked('refuted', `outside: every feasible set satisfies ${inequalityText(inequality)}`),
          `  at the point the left side is ${toText(leftSide(inequality, point))}`,
        ),
      exit: 'refuted',
    };
  }),
});
