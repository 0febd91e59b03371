/** What the task gives, or nothing if it throws. For where the cause makes no difference. */
export function attempt<Result>(task: () => Result): Result | undefined {
  try {
    return task();
  } catch {
    return undefined;
  }
}
