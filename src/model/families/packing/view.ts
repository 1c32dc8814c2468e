import type { Rational } from '../../../core/math/rational.js';
import type { ExactRow, Instance } from '../../instances/model.js';
import { attributesOf, PackingSystem, positiveRows } from '../../instances/packing-system.js';

export const packing = (n: number, exact: readonly ExactRow[], exactValues?: readonly Rational[]): Instance =>
  new PackingSystem({ n, exact, exactValues });

export const asPacking = (instance: Instance): Instance =>
  new PackingSystem({ n: instance.n, exact: positiveRows(instance), ...attributesOf(instance) });
