const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/**
 * With its first certificate store the library makes these signals end the process at once. Buttons would then stay
 * set, sessions open and files unsaved, so its listeners are taken off again.
 */
export async function withoutExitOnSignal(task: () => Promise<void>): Promise<void> {
  const before = new Set(SIGNALS.flatMap((signal) => process.listeners(signal)));
  try {
    await task();
  } finally {
    for (const signal of SIGNALS)
      for (const listener of process.listeners(signal))
        if (!before.has(listener) && String(listener).includes('process.exit(')) process.off(signal, listener);
  }
}
