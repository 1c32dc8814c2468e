// The ways to search, by name. A plan names one, and only the code that carries it out looks at its parts.

export interface Strategy {
  /** `copies` climbs on a small instance that is repeated side by side. `shapes` climbs within one small shape after another. */
  readonly method: 'climb' | 'copies' | 'sweep' | 'shapes' | 'trials' | 'renumbering' | 'growth';
  /** A wrong declaration could hide a violation. But on many items, only the declarations give exact values. */
  readonly reads: 'code' | 'declarations';
  /** Where every item gets just its claim, the slack is flat, and the distance to certainty is the only slope. */
  readonly follows: 'slack' | 'slack and value' | 'certainty';
  readonly until: 'violation' | 'worst';
}

const toViolation = (method: Strategy['method'], follows: Strategy['follows'] = 'slack'): Strategy => ({
  method,
  reads: method === 'growth' ? 'declarations' : 'code',
  follows,
  until: 'violation',
});

const toWorst = (method: Strategy['method'], follows: Strategy['follows'] = 'slack'): Strategy => ({
  method,
  reads: 'declarations',
  follows,
  until: 'worst',
});

export const STRATEGIES = {
  climb: toViolation('climb'),
  'guided climb': toViolation('climb', 'certainty'),
  sweep: toViolation('sweep'),
  'guided sweep': toViolation('sweep', 'certainty'),
  shapes: toViolation('shapes'),
  trials: toViolation('trials'),
  renumbering: toViolation('renumbering'),
  growth: toViolation('growth'),
  'guided growth': toViolation('growth', 'certainty'),
  'climb to the worst': toWorst('climb'),
  'climb to the worst, by the code': { ...toWorst('climb'), reads: 'code' },
  // A claim that changes with the instance may be tight everywhere, and the user then wants the lowest value.
  'climb to the lowest': toWorst('climb', 'slack and value'),
  'guided climb to the worst': toWorst('climb', 'certainty'),
  'copies to the lowest': toWorst('copies', 'slack and value'),
  'sweep to the worst': toWorst('sweep'),
  'shapes to the worst': toWorst('shapes'),
  'guided shapes to the worst': toWorst('shapes', 'certainty'),
  'growth to the worst': toWorst('growth'),
} as const satisfies Record<string, Strategy>;

export type StrategyName = keyof typeof STRATEGIES;

export const strategyOf = ({ strategy }: { readonly strategy: StrategyName }): Strategy => STRATEGIES[strategy];
