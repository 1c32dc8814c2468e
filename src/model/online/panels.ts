// Integration over time in [0, 1], on Gauss panels. A rule may jump or bend anywhere, so each of its curves is first held
// against its interpolating polynomial, and bisection finds the times at which it departs from that. A panel ends at each.

import { type Allowance, WORK_SECOND } from '../../core/math/allowance.js';
import { ascending, range, sum } from '../../core/math/arrays.js';
import { enclose, type Interval } from '../../core/math/interval.js';
import { gaussPoints } from '../../core/math/quadrature.js';

export const NODES = 10;
/** Of one question to a rule. */
export const ASKING_WORK = 4;
/** A stretch is smooth if its width times the curve's departure from a polynomial is below this. */
export const STRETCH_ERROR = 2e-11;
const BASE_ERROR = 1e-10;
/** Where a curve is held against its interpolant: just inside the ends and, when work is plentiful, all along. */
const PROBES = [1e-12, 1 - 1e-12, ...range(63).map((step) => (step + 1) / 64)];
const THOROUGH = { panels: 32, probes: PROBES.length };
const BRIEF = { panels: 2, probes: 2 };
/** A thorough look is taken if the allowance is this large, and this many times what the look needs. */
const PLENTY = { work: 0.1 * WORK_SECOND, factor: 10 };

const POINTS = gaussPoints(NODES);
export const TIMES = POINTS.map(({ node }) => node);
export const WEIGHTS = POINTS.map(({ weight }) => weight);

const lagrange = (index: number, time: number): number =>
  TIMES.reduce(
    (product, node, other) => (other === index ? product : (product * (time - node)) / (TIMES[index] - node)),
    1,
  );

/** Row i integrates the interpolant from 0 to node i. */
const TO_NODES = TIMES.map((end) =>
  TIMES.map((_, index) => end * sum(POINTS.map(({ node, weight }) => weight * lagrange(index, end * node)))),
);
/** Row i evaluates the interpolant at probe i. */
const AT_PROBES = PROBES.map((time) => TIMES.map((_, index) => lagrange(index, time)));

/** The weighted sum of the values at one panel's nodes, which start at `offset`. */
export function combine(weights: readonly number[], values: Float64Array, offset = 0): number {
  let total = 0;
  for (let node = 0; node < NODES; node++) total += weights[node] * values[offset + node];
  return total;
}

/** Integrates rates over a panel from `start`. It leaves the values at the nodes in `values`, and returns that at the end. */
export function integrate(
  start: number,
  width: number,
  rates: Float64Array,
  offset: number,
  values: Float64Array,
): number {
  for (let node = 0; node < NODES; node++) values[node] = start + width * combine(TO_NODES[node], rates, offset);
  return start + width * combine(WEIGHTS, rates, offset);
}

/** The barycentric weights of the nodes. */
const BARYCENTRIC = TIMES.map((own) =>
  TIMES.reduce((product, node) => (node === own ? product : product / (own - node)), 1),
);

/** The polynomial through the values at one panel's nodes, at a share of the panel's width. */
export function interpolate(values: Float64Array, offset: number, share: number): number {
  let above = 0;
  let below = 0;
  for (let node = 0; node < NODES; node++) {
    if (share === TIMES[node]) return values[offset + node];
    const weight = BARYCENTRIC[node] / (share - TIMES[node]);
    above += weight * values[offset + node];
    below += weight;
  }
  return above / below;
}

/** A rule's answer to one question, as a function of time. */
export type Curve = (time: number) => number;

export function sampleCurves(curves: readonly Curve[], from: number, width: number, chances: Float64Array): void {
  for (let curve = 0; curve < curves.length; curve++)
    for (let node = 0; node < NODES; node++) chances[curve * NODES + node] = curves[curve](from + TIMES[node] * width);
}

export function isSmoothOn(
  curve: Curve,
  from: number,
  to: number,
  allowance: Allowance,
  probes = PROBES.length,
): boolean {
  const width = to - from;
  const samples = TIMES.map((node) => curve(from + node * width));
  allowance.spend(ASKING_WORK * (NODES + probes));
  for (let probe = 0; probe < probes; probe++) {
    const interpolated = AT_PROBES[probe].reduce((total, weight, node) => total + weight * samples[node], 0);
    if (Math.abs(interpolated - curve(from + PROBES[probe] * width)) * width > STRETCH_ERROR) return false;
  }
  return true;
}

/** Bisection leaves two slivers around a jump. They are too narrow to matter, so the cut between them stands for all three. */
function withoutSlivers(cuts: readonly number[]): number[] {
  const gap = (index: number): number => cuts[index + 1] - cuts[index];
  const isBetweenSlivers = (index: number): boolean =>
    gap(index - 1) + gap(index) < 1e-3 * Math.min(gap(index - 2), gap(index + 1));
  return cuts.filter((_, index) => !isBetweenSlivers(index - 1) && !isBetweenSlivers(index + 1));
}

/** Times between which the curve is smooth, or undefined if the allowance ends first. */
function cutsOf(curve: Curve, { panels, probes }: typeof BRIEF, allowance: Allowance): number[] | undefined {
  const isRough = (from: number, to: number): boolean => !isSmoothOn(curve, from, to, allowance, probes);
  const cuts = range(panels + 1).map((panel) => panel / panels);
  const open = range(panels).map((panel) => [cuts[panel], cuts[panel + 1]]);
  for (const [from, to] of open) {
    if (allowance.exhausted) return undefined;
    if (from === to || !isRough(from, to)) continue;
    let [left, right] = [from, to];
    for (;;) {
      const middle = (left + right) / 2;
      if (isRough(left, middle)) right = middle;
      else if (isRough(middle, right)) left = middle;
      else break;
    }
    cuts.push(left, (left + right) / 2, right);
    open.push([from, left], [right, to]);
  }
  return cuts.length === panels + 1 ? cuts : withoutSlivers([...new Set(cuts)].sort(ascending));
}

export interface TimeSystem {
  readonly curves: readonly Curve[];
  /** The work of crossing one panel. */
  readonly panelWork: number;
  /** How fast the system changes by itself: a panel is no wider than one over this. */
  readonly rate: number;
  /** All that one panel hands on to the next. */
  readonly state: Float64Array;
  /** By item, what the panels so far add to its balancedness. */
  readonly balance: readonly number[];
  /**
   * Panels come in order. `chances` holds each curve's values at the panel's nodes. Into `free`, if that is given, go
   * each item's chances to fit if it is offered at those times.
   */
  cross(from: number, width: number, chances: Float64Array, free?: Float64Array): void;
  /** Whether it has turned out not to apply to the rule. */
  isVoid?(): boolean;
}

/** Takes a system from time 0 to 1. It returns each item's balancedness, or undefined if the allowance does not reach. */
export function crossAllPanels(system: TimeSystem, allowance: Allowance): Interval[] | undefined {
  const { curves, rate } = system;
  const panelWork = system.panelWork + ASKING_WORK * NODES * curves.length;
  const leastWork = ({ panels, probes }: typeof BRIEF): number =>
    panels * (panelWork + ASKING_WORK * (NODES + probes) * curves.length);
  const wanted = allowance.left > Math.max(PLENTY.work, PLENTY.factor * leastWork(THOROUGH)) ? THOROUGH : BRIEF;
  const look = { ...wanted, panels: Math.max(wanted.panels, Math.ceil(rate)) };
  if (leastWork(look) > allowance.left) return undefined;
  const allCuts = new Set<number>();
  let mostCuts = 0;
  for (const curve of curves) {
    const cuts = cutsOf(curve, look, allowance);
    for (const cut of cuts ?? []) allCuts.add(cut);
    if (!cuts || (allCuts.size - 1) * panelWork > allowance.left) return undefined;
    mostCuts = Math.max(mostCuts, cuts.length - look.panels - 1);
  }
  const cuts = [...allCuts].sort(ascending);
  const chances = new Float64Array(curves.length * NODES);
  for (let panel = 1; panel < cuts.length; panel++) {
    if (allowance.exhausted) return undefined;
    const [from, width] = [cuts[panel - 1], cuts[panel] - cuts[panel - 1]];
    sampleCurves(curves, from, width, chances);
    system.cross(from, width, chances);
    allowance.spend(panelWork);
  }
  const error = BASE_ERROR + 2 * STRETCH_ERROR * mostCuts;
  return system.isVoid?.() ? undefined : system.balance.map((value) => enclose(value, 0, error));
}
