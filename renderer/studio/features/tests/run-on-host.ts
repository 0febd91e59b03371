import type { TestedFile, TestOutcome } from '#shared/host/test-api.ts';
import { callHost } from '../../core/host/host.ts';
import type { Session } from '../../core/project/session.ts';

/** Runs tests against the document as it is now, and gives their outcomes in order until `signal` aborts. */
export async function* runOnHost(
  session: Session,
  files: TestedFile[],
  signal?: AbortSignal,
): AsyncGenerator<TestOutcome> {
  const { file, history } = session.state;
  const { run } = await callHost('startTests', { handle: file.handle, project: history.project, files });
  const stop = (): Promise<unknown> => callHost('stopTests', { run }).catch(() => undefined);
  signal?.addEventListener('abort', stop);
  try {
    while (!signal?.aborted) {
      const { outcome } = await callHost('nextTestOutcome', { run });
      if (!outcome || signal?.aborted) return;
      yield outcome;
    }
  } finally {
    void stop();
  }
}
