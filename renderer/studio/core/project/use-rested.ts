import { useEffect, useState } from 'react';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { useSession } from './session.ts';

const PAUSE_MS = 250;

/** The settled version, once the edits pause. It is for pictures, which must not slow a drag or a run of keys. */
export function useRested(followsAtOnce?: (settled: CompiledProject) => boolean): CompiledProject {
  const session = useSession();
  const [rested, rest] = useState(session.state.settled);
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const take = (): void => rest(session.state.settled);
    take();
    const stop = session.subscribe(({ settled }, previous) => {
      if (settled === previous.settled) return;
      clearTimeout(timer);
      if (followsAtOnce?.(settled)) take();
      else timer = setTimeout(take, PAUSE_MS);
    });
    return () => {
      clearTimeout(timer);
      stop();
    };
  }, [session, followsAtOnce]);
  return rested;
}
