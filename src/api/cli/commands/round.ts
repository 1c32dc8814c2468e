import { InputError } from '../../../core/errors.js';
import { now } from '../../../core/math/clock.js';
import { leastPositive, TINY_X } from '../../../core/math/interval.js';
import { decimal } from '../../../core/notation/digits.js';
import { objectiveFrom, type SetFunction } from '../../../measure/rounding/objectives.js';
import { InfeasibleRounding, type Rounded, type RoundResult, solvingTimes } from '../../../measure/rounding/round.js';
import { continuousGreedy } from '../../../measure/rounding/submodular.js';
import { depthOf, SchemeFault } from '../../../measure/runner.js';
import { createProblem, type Problem } from '../../../model/instances/problem.js';
import { lpOptimum } from '../../../model/polytope/relaxation.js';
import { obstacleText } from '../../../report/finding-text.js';
import { counted, marked, paragraphs, plain, table } from '../../../report/terminal.js';
import { auditedRound } from '../../../run/commands/round.js';
import { loadScheme } from '../../../run/engine/load-scheme.js';
import { varied } from '../../../run/engine/subject.js';
import { runGuarded } from '../../../run/engine/workers/executor.js';
import { Untestable } from '../../../schemes/plugin/obstacle.js';
import { relaxationOf, type Scheme } from '../../../schemes/plugin/scheme.js';
import { OpenFile, showIterations } from '../files.js';
import { callLimitsFrom, command, deadlineFrom, type Flags, optionsFor } from '../options.js';
import { printNote, progress } from '../output.js';
import { undecidedIfLate } from '../time-limit.js';

const DEFAULT_TRIALS = 100;

/** The point to round and, when it is the LP's optimum, the bound that came with it. */
function relax(
  file: OpenFile,
  scheme: Scheme,
  objective: SetFunction | undefined,
  flags: Flags,
): { problem: Problem; lp?: number; solved?: boolean } {
  const { instance, x } = file.source;
  const relaxation = flags.relaxation ?? relaxationOf(scheme);
  if (flags.x === undefined ? x !== undefined : flags.x !== 'lp') return { problem: file.problem(relaxation) };
  const { deadline, estimateDeadline } = solvingTimes(deadlineFrom(flags));
  return file.step('solving the relaxation', () => {
    if (objective) {
      const problem = continuousGreedy(instance, objective, { relaxation, seed: flags.seed, deadline });
      if (now() >= deadline) printNote('--time cut continuous greedy short, so x may be worth less than it could');
      return { problem };
    }
    const { x, upperBound, solved } = lpOptimum(instance, relaxation, {
      deadline,
      estimateDeadline,
      onIteration: showIterations,
    });
    if (!solved) printNote("x is an estimate of the LP's optimum; a longer --time may find the optimum");
    return { problem: createProblem(instance, x), lp: upperBound, solved };
  });
}

function roundText(
  { trials, lp, lpSolved, fractional, guarantee, freeRuns, fill, ...best }: RoundResult,
  names: readonly string[] | undefined,
): string {
  const amount = (value: number): string => decimal(value, 9);
  const setText = (label: string, { items }: Rounded): string =>
    `${label}, ${counted(items.length, 'item')}: ${plain(items.map((item) => names?.[item] ?? item).join(', '))}`;
  const estimate = guarantee?.approximate ? `; approximate, as "free" was estimated from ${freeRuns} runs` : '';
  const loss = guarantee?.loss ? `, after a loss of ε = ${guarantee.loss} in drawing sets` : '';
  const rows = [
    [`best of ${counted(trials, 'trial')}`, amount(best.value)],
    ['mean', amount(best.mean)],
    [
      'guaranteed mean',
      guarantee
        ? `${guarantee.approximate ? 'about ' : ''}${amount(guarantee.value)} (the least claimed balance is ${decimal(guarantee.balance)}${loss}${estimate})`
        : 'none',
    ],
    ['value of x', amount(fractional)],
    lpSolved === false ? ['upper bound', `${amount(lp)} (the LP was not solved in time)`] : ['LP bound', amount(lp)],
    ...(fill
      ? [
          ['best after filling', amount(fill.value)],
          ['mean after filling', amount(fill.mean)],
        ]
      : []),
  ];
  return paragraphs(
    table(['quantity', 'value'], rows),
    setText('the best set', best),
    fill && setText('the best after filling', fill),
  );
}

export const register = command<[string, string]>({
  usage: 'round <scheme> <file>',
  summary: 'relax, sample and resolve, and return a set that is exactly feasible',
  main: ['trials', 'fill', 'x'],
  examples: [
    'crs-check round knapsack-bins items.csv --capacity 50 --fill',
    'crs-check round algorithm-2 model.mps.gz --relaxation strengthened --trials 1000',
  ],
  run: undecidedIfLate({ items: null, value: null }, async (flags, name, path) => {
    const loaded = await loadScheme(name);
    const scheme = varied(loaded.scheme, { parameters: flags.parameters });
    const file = new OpenFile(path, flags);
    const objective = file.source.objective && objectiveFrom(file.source.objective);
    const { problem, lp, solved } = relax(file, scheme, objective, flags);
    const names = problem.instance.names.items;
    const named = (set: Rounded): Rounded & { names?: string[] } => ({
      ...set,
      names: names && set.items.map((item) => names[item]),
    });
    const onTrial = (done: number, total: number): void => progress.update({ label: 'trials', done, total });
    try {
      const options = {
        ...optionsFor('round', flags),
        objective,
        lp,
        deadline: deadlineFrom(flags),
        onTrial,
        onIteration: showIterations,
      };
      const rounding = (): RoundResult => file.step('rounding', () => auditedRound(loaded.scheme, problem, options));
      const result: RoundResult = {
        ...runGuarded(rounding, { ...callLimitsFrom(flags, problem.instance.n), deadline: Infinity }),
        ...(solved === false && { lpSolved: false }),
      };
      if (result.lpSolved === false) printNote("the LP was not solved in time, so the bound is weaker than the LP's");
      const asked = flags.trials ?? DEFAULT_TRIALS;
      const stopped = result.trials < asked ? 'time' : undefined;
      return {
        json: { scheme: scheme.name, ...named(result), fill: result.fill && named(result.fill), stopped },
        text: () =>
          paragraphs(
            roundText(result, names),
            stopped && marked('undecided', `--time ran out after ${result.trials} of ${counted(asked, 'trial')}`),
          ),
        exit: stopped ? 'undecided' : 'passed',
      };
    } catch (error) {
      if (error instanceof Untestable) {
        const { obstacle } = error;
        return {
          json: { scheme: scheme.name, verdict: 'undecided', obstacle, items: null, value: null, lp },
          text: () => obstacleText(scheme.name, obstacle),
          exit: 'undecided',
        };
      }
      if (error instanceof SchemeFault && leastPositive(problem.x) < TINY_X && depthOf(error) !== 1)
        throw new InputError(
          `${scheme.name} ${error.message}, which may be its rounding at so small an x; "crs-check check --instance" tells`,
        );
      if (!(error instanceof SchemeFault || error instanceof InfeasibleRounding)) throw error;
      const reason = `${scheme.name} is not feasible: it ${error.message}; "crs-check check --instance" shrinks this to a counterexample`;
      return {
        json: { scheme: scheme.name, verdict: 'refuted', reason, items: null, value: null, lp },
        text: () => marked('refuted', plain(reason)),
        exit: 'refuted',
      };
    }
  }),
});
