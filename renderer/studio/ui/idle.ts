/** Runs the task in an idle moment, or after `latestMs`. Returns the function that calls it off. */
export function whenIdle(task: () => void, latestMs: number): () => void {
  // Safari has no idle callbacks.
  if (!globalThis.requestIdleCallback) {
    const timer = setTimeout(task);
    return () => clearTimeout(timer);
  }
  const request = requestIdleCallback(task, { timeout: latestMs });
  return () => cancelIdleCallback(request);
}
