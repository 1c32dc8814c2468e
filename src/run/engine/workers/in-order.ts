/**
 * Yields the results of step 0, 1, 2, ... in order, with up to `width` unfinished at a time, and up to `mostAhead` begun
 * and not yet read. Whoever stops on what it has read so far gets the same answer for any width. It ends at the first
 * step for which `start` gives nothing.
 */
export async function* inOrder<Result>(
  width: number,
  start: (step: number) => Promise<Result> | undefined,
  mostAhead = width,
): AsyncGenerator<Result> {
  const unread: Promise<Result>[] = [];
  let [step, unfinished, hasMore] = [0, 0, true];
  const fill = (): void => {
    while (hasMore && unfinished < width && unread.length < mostAhead) {
      const next = start(step++);
      hasMore = next !== undefined;
      if (!next) return;
      unread.push(next);
      unfinished++;
      // A step that nobody reads any more may still fail.
      next.then(
        () => {
          unfinished--;
          fill();
        },
        () => {
          hasMore = false;
        },
      );
    }
  };
  try {
    for (fill(); unread.length > 0; fill()) {
      yield await unread[0];
      unread.shift();
    }
  } finally {
    hasMore = false;
  }
}
