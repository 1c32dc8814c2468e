import { expect, it } from 'vitest';
import { problemFrom } from '../../index.js';
import { batchesInOrder } from './batches.js';

const inBatches = (batches) =>
  problemFrom({ format: 2, family: 'knapsack', sizes: ['1', '1', '1'], x: ['1/3', '1/3', '1/3'], batches }).instance;

it('keeps a batch in its place when it loses its first item', () => {
  expect(batchesInOrder(inBatches([[0, 2]]).restrictedTo([1, 2]))).toEqual([[1], [0]]);
});

it('states no order where the numbering gives it', () => {
  expect(inBatches([[0, 1]]).restrictedTo([1, 2]).order).toBeUndefined();
});
