// `free` at random times. It depends on what the rule did earlier, which depends on `free`. So on each panel the two are
// worked out from each other in turn until they agree, and the panel is halved if they do not, or if the rule is not
// smooth on it. What is kept is a polynomial for each item and panel.

import type { Allowance } from '../../core/math/allowance.js';
import { ASKING_WORK, interpolate, isSmoothOn, NODES, STRETCH_ERROR, sampleCurves, type TimeSystem } from './panels.js';

const WIDEST = 1 / 8;
const MOST_ROUNDS = 25;
const AGREEMENT = 1e-12;
/** An item is offered only when it fits, so `free` is positive wherever it is read. */
const LEAST_FREE = 1e-15;

export class FreeInTime {
  /** Each has the values at its nodes, by item. */
  private panels: { from: number; width: number; free: Float64Array }[] = [];

  constructor(private readonly n: number) {}

  /** While it is being solved, this is the latest guess. */
  of(item: number, time: number): number {
    const { panels } = this;
    if (panels.length === 0) return 1;
    let [low, high] = [0, panels.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (panels[middle].from <= time) low = middle;
      else high = middle - 1;
    }
    const { from, width, free } = panels[low];
    return Math.min(1, Math.max(LEAST_FREE, interpolate(free, item * NODES, (time - from) / width)));
  }

  /** The system's curves must read `free` from here. False if the allowance ends first. */
  solve(system: TimeSystem, allowance: Allowance): boolean {
    const { curves, state } = system;
    const widest = Math.min(WIDEST, 1 / system.rate);
    const roundWork = 2 * (system.panelWork + ASKING_WORK * NODES * curves.length);
    this.panels = [];
    if ((4 * roundWork) / widest > allowance.left) return false;
    const [chances, found] = [curves.length, this.n].map((count) => new Float64Array(count * NODES));
    for (let [from, width] = [0, widest]; from < 1; ) {
      if (allowance.exhausted) return false;
      const [start, to] = [state.slice(), Math.min(1, from + width)];
      const free = found.map((_, at) => this.of(Math.floor(at / NODES), from));
      this.panels.push({ from, width: to - from, free });
      let change = Infinity;
      for (let round = 0; round < MOST_ROUNDS && change > AGREEMENT; round++) {
        sampleCurves(curves, from, to - from, chances);
        state.set(start);
        system.cross(from, to - from, chances, found);
        change = found.reduce((most, value, at) => Math.max(most, Math.abs(value - free[at])), 0);
        free.set(found);
        allowance.spend(roundWork);
      }
      if (change * width <= STRETCH_ERROR && curves.every((curve) => isSmoothOn(curve, from, to, allowance))) {
        [from, width] = [to, Math.min(widest, 2 * width)];
      } else {
        this.panels.pop();
        state.set(start);
        width /= 2;
      }
    }
    return true;
  }
}
