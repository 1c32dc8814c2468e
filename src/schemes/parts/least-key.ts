/** Items with keys that only fall, taken least first. Each node of a binary tree holds the least key below it. */
export class LeastKey {
  private readonly tree: number[];
  private readonly leaves: number;

  /** An item with the key Infinity is never taken. */
  constructor(keys: readonly number[]) {
    this.leaves = keys.length;
    this.tree = [...keys, ...keys];
    for (let node = this.leaves - 1; node > 0; node--) this.refresh(node);
  }

  lower(item: number, amount: number): void {
    const key = this.tree[this.leaves + item] - amount;
    for (let node = this.leaves + item; node > 0 && key < this.tree[node]; node >>= 1) this.tree[node] = key;
  }

  take(): number | undefined {
    const { tree, leaves } = this;
    if (leaves === 0 || tree[1] === Infinity) return undefined;
    let leaf = 1;
    while (leaf < leaves) leaf = tree[2 * leaf] < tree[2 * leaf + 1] ? 2 * leaf : 2 * leaf + 1;
    tree[leaf] = Infinity;
    for (let node = leaf >> 1; node > 0; node >>= 1) this.refresh(node);
    return leaf - leaves;
  }

  private refresh(node: number): void {
    this.tree[node] = Math.min(this.tree[2 * node], this.tree[2 * node + 1]);
  }
}
