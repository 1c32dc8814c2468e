import { sum } from '../../core/math/arrays.js';
import type { Earnings } from './induction.js';

/**
 * What the best online policy earns over what a prophet does, times the total price, so that it scales as earnings do.
 * Only the policy's choices are blurred: a descent raises the prophet's earnings, and so moves away from their kinks.
 */
export class ProphetShare implements Earnings {
  readonly work: number;
  private earned = { online: 0, prophet: 1, total: 1 };
  private readonly byX: Float64Array;
  private readonly byPrice: Float64Array;

  constructor(
    private readonly online: Earnings,
    private readonly prophet: Earnings,
    items: number,
  ) {
    this.work = online.work + prophet.work;
    [this.byX, this.byPrice] = [new Float64Array(items), new Float64Array(items)];
  }

  at(x: Float64Array, prices: Float64Array, smoothing: number): number {
    const [online, prophet] = [this.online.at(x, prices, smoothing), this.prophet.at(x, prices, 0)];
    this.earned = { online, prophet, total: sum(prices) };
    return (this.earned.total * online) / prophet;
  }

  differentiate(x: Float64Array, byX: Float64Array, byPrice: Float64Array): void {
    const { online, prophet, total } = this.earned;
    const share = online / prophet;
    this.online.differentiate(x, byX, byPrice);
    this.prophet.differentiate(x, this.byX, this.byPrice);
    for (let item = 0; item < x.length; item++) {
      byX[item] = (total * (byX[item] - share * this.byX[item])) / prophet;
      byPrice[item] = share + (total * (byPrice[item] - share * this.byPrice[item])) / prophet;
    }
  }
}
