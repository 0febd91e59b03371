import { useCallback, useSyncExternalStore } from 'react';

const INTERVAL = 200;

/** A value that may change far more often than is worth showing. `subscribe` must keep its identity. */
export function useThrottled<T>(subscribe: (listener: () => void) => () => void, read: () => T): T {
  const throttled = useCallback(
    (listener: () => void) => {
      let timer: number | undefined;
      const stop = subscribe(() => {
        timer ??= window.setTimeout(() => {
          timer = undefined;
          listener();
        }, INTERVAL);
      });
      return () => {
        stop();
        clearTimeout(timer);
      };
    },
    [subscribe],
  );
  return useSyncExternalStore(throttled, read);
}
