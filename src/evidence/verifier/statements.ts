import type Fraction from 'fraction.js';
import { TOLERANCE } from './comparison.js';
import { demand, demandInReach } from './demand.js';
import { exact, ONE, total, ZERO } from './numbers.js';
import type { CertificateRecord } from './shapes.js';
import { demandInP, heaviest, type System } from './system.js';

type Statement = Extract<CertificateRecord, { relation: string }>;
const MOST_ITEMS = 12;
const SUBJECTS = {
  'gap-above-inverse-ratio': 'lemma-2.2',
  'uniform-not-least': 'lemma-4.2',
  'value-limit': 'example-d.2',
};

const worth = ({ values }: System, point: readonly Fraction[]): Fraction =>
  total(values.map((value, item) => value.mul(point[item])));

function correlationGap(system: System, point: readonly Fraction[]): Fraction {
  demandInReach(
    system.n <= MOST_ITEMS && worth(system, point).gt(ZERO),
    `the gap needs v·x > 0 and at most ${MOST_ITEMS} items`,
  );
  let expected = ZERO;
  for (let mask = 0; mask < 2 ** system.n; mask++) {
    const chance = point.reduce(
      (product, share, item) => product.mul(mask & (1 << item) ? share : ONE.sub(share)),
      ONE,
    );
    if (chance.gt(ZERO))
      expected = expected.add(
        chance.mul(
          heaviest(
            system,
            system.values.map((value, item) => (mask & (1 << item) ? value : ZERO)),
          ),
        ),
      );
  }
  return expected.div(worth(system, point));
}

/** Recomputes both sides from the instance, and says what they are. */
function sidesOf(system: System, { kind, relation, point: texts = [] }: Statement): [Fraction, Fraction, string] {
  const { n, rows, values, x } = system;
  const point = texts.map(exact);
  if (kind === 'gap-above-inverse-ratio') {
    demandInP(system, point, 'the second point');
    demand(
      relation === '<=' && worth(system, point).gt(ZERO) && [...x, ...values].every((entry) => entry.gt(ZERO)),
      'the lemma is about positive x and v',
    );
    return [
      correlationGap(system, x),
      heaviest(system, values).div(worth(system, point)),
      'the correlation gap at x is above 1/IG, as the second point of P shows',
    ];
  }
  const sizes = rows.flatMap((row) => [...row.values()]);
  demand(
    values.every((value) => value.equals(ONE)),
    'the values are not all 1',
  );
  if (kind === 'uniform-not-least') {
    const classes = new Set(sizes.map((size) => size.inverse().floor().toFraction()));
    demand(
      relation === '>=' && rows.length === 1 && sizes.length === n && classes.size === 1 && total(sizes).gt(ONE),
      'this is no overfull class-k knapsack',
    );
    // E[min(k, Binomial(n, μ))] is concave in μ, so the largest uniform point has the least gap of them all.
    return [
      correlationGap(system, x),
      correlationGap(
        system,
        x.map(() => total(sizes).inverse()),
      ),
      'the correlation gap at x is below that of every uniform point of P',
    ];
  }
  const degrees = new Set(x.map((_, item) => rows.filter((row) => row.has(item)).length));
  const [k] = degrees;
  demand(
    relation === '=' && degrees.size === 1 && k > 0 && sizes.every((size) => size.add(size).gt(ONE)),
    'the items do not each lie in k rows with sizes above 1/2',
  );
  const meetsOnce = x.every((_, item) =>
    x.slice(0, item).every((_, other) => rows.filter((row) => row.has(item) && row.has(other)).length === 1),
  );
  demand(meetsOnce && n === k * k - k + 1 && rows.length === n, 'the rows are not the lines of a projective plane');
  // Each row holds less than 2 of x, and each item is counted in k rows.
  const [limit, printed] = [exact(`${2 * rows.length}/${k}`), exact(`${2 * k - 1}`)];
  demand(limit.lt(printed), '2m/k is not below 2k − 1');
  return [limit, printed, 'for any sizes above 1/2 on these rows the LP value is below 2m/k, which is below 2k − 1'];
}

export function checkStatement(
  subject: string,
  parameters: Readonly<Record<string, number>>,
  system: System | undefined,
  certificate: Statement,
): string {
  const { kind, relation, left, right } = certificate;
  const isBelow = (low: typeof left, high: typeof left): boolean =>
    exact(low.upper).add(TOLERANCE).lt(exact(high.lower));
  demand(
    [left, right].every(({ lower, upper }) => exact(lower).lte(exact(upper))),
    'an interval is empty',
  );
  demand(
    (relation !== '<=' && isBelow(left, right)) || (relation !== '>=' && isBelow(right, left)),
    `the recorded sides do not break "${relation}"`,
  );
  if (kind === 'evaluated') return `the two recorded sides break "${relation}"`;
  demand(subject === SUBJECTS[kind], `a certificate of kind "${kind}" refutes ${SUBJECTS[kind]} and nothing else`);
  demand(system, 'the instance is missing');
  demand(system.law.isIndependent, 'the statement is about items that are active independently');
  const [leftValue, rightValue, meaning] = sidesOf(system, certificate);
  demand(
    kind !== 'value-limit' || rightValue.valueOf() === 2 * parameters.k - 1,
    "the witness's k is not the instance's",
  );
  for (const [value, { lower, upper }] of [
    [leftValue, left],
    [rightValue, right],
  ] as const) {
    demand(
      exact(lower).lte(value) && value.lte(exact(upper)),
      `a side is ${value.toFraction()}, not the recorded ${lower}`,
    );
  }
  return meaning;
}
