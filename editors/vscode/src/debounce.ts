/** Runs `action` once calls have paused for so long. */
export function debounce(milliseconds: number, action: () => unknown): () => void {
  let timer: NodeJS.Timeout | undefined;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, milliseconds);
  };
}
