/**
 * Yields the results of step 0, 1, 2, ... in order, with up to `width` running ahead. Whoever stops on what it has
 * read so far gets the same answer for any width. It ends at the first step for which `start` gives nothing.
 */
export async function* inOrder<Result>(
  width: number,
  start: (step: number) => Promise<Result> | undefined,
): AsyncGenerator<Result> {
  const running: Promise<Result>[] = [];
  for (let [step, hasMore] = [0, true]; ; ) {
    while (hasMore && running.length < width) {
      const next = start(step++);
      hasMore = next !== undefined;
      // A step that nobody reads any more may still fail.
      next?.catch(() => {});
      if (next) running.push(next);
    }
    const head = running.shift();
    if (!head) return;
    yield await head;
  }
}
