// A rule at random times that reads neither `time` nor `free` depends on the times only through their order. That is a
// shuffle, whose outcomes can be listed. If the rule reads either on any outcome, the list is thrown away.

import type { Adversary } from '../../model/online/adversary.js';
import { timeOfTurn } from '../../model/online/schedule.js';
import type { Attempt } from '../measurement.js';
import { against } from '../worst-case.js';
import { byTable } from './table.js';

/** For a rule, which meets only the active items. Those are each in a batch of their own. */
const IN_RANDOM_ORDER: Adversary = {
  present(active, _, random, meet) {
    for (const [turn, item] of random.shuffle(active).entries()) meet(item, true, timeOfTurn(turn, active.length));
  },
};

export const byTableOfOrders: Attempt = (question) => {
  const { runner, items } = question;
  const { rule, dealer } = runner.resolve;
  const { instance } = runner.problem;
  if (!rule || !dealer || runner.scheme.arrival !== 'random' || instance.vertexOrder) return undefined;
  // Most rules that read them do so at once, which saves the listing.
  runner.withRule((own) => own.commonChance(items[0], 1 / 2));
  const table = rule.hasReadTime
    ? undefined
    : byTable({ ...question, runner: against(runner, dealer, IN_RANDOM_ORDER) });
  return rule.hasReadTime ? undefined : table;
};
