// When to run the work that events ask for.

/** Runs `action` once calls have paused for so long. */
export function debounce(milliseconds: number, action: () => unknown): () => void {
  let timer: NodeJS.Timeout | undefined;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, milliseconds);
  };
}

/**
 * Runs `action` with no overlap, so that an earlier run cannot finish last. The calls that come
 * during a run share one more run after it.
 */
export function oneAtATime(action: () => Promise<void>): () => void {
  let queue = Promise.resolve();
  let isWaiting = false;
  return () => {
    if (isWaiting) return;
    isWaiting = true;
    const run = () => {
      isWaiting = false;
      return action();
    };
    queue = queue.then(run).catch(console.error);
  };
}
