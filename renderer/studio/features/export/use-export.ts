import { useEffect, useState } from 'react';
import type { ExportOutcome, ExportRequest } from '#shared/host/export-api.ts';
import { callHost } from '../../core/host/host.ts';
import { useSession } from '../../core/project/session.ts';
import { messageOf } from '../../ui/message-of.ts';
import { chosenPath, rememberExport, useChoice } from './choice.ts';

export type Consent = Pick<ExportRequest, 'force' | 'overwrite'>;

export type ExportState =
  | { readonly outcome: 'none' }
  | { readonly outcome: 'running'; readonly job: string; readonly fraction: number }
  | { readonly outcome: 'failed'; readonly message: string }
  | (ExportOutcome & { readonly path: string; readonly consent: Consent });

interface Exporting {
  readonly state: ExportState;
  start(consent: Consent): Promise<void>;
  cancel(): void;
  /** Forgets the last outcome. */
  reset(): void;
}

const PROGRESS_MS = 200;

/** Exports the document as it is now, to the place that the dialog shows. */
export function useExport(): Exporting {
  const session = useSession();
  const [state, setState] = useState<ExportState>({ outcome: 'none' });
  const running = state.outcome === 'running' ? state.job : undefined;

  useEffect(() => {
    if (running === undefined) return;
    const timer = setInterval(async () => {
      const { fraction } = await callHost('exportProgress', { job: running }).catch(() => ({ fraction: 0 }));
      setState((now) =>
        now.outcome === 'running' && now.job === running && fraction > now.fraction ? { ...now, fraction } : now,
      );
    }, PROGRESS_MS);
    return () => clearInterval(timer);
  }, [running]);

  return {
    state,
    async start(consent) {
      const { history, file } = session.state;
      const choice = useChoice.of(session).getState();
      const [job, path] = [crypto.randomUUID(), chosenPath(choice)];
      const { name, format } = choice;
      setState({ outcome: 'running', job, fraction: 0 });
      try {
        const request = { job, handle: file.handle, project: history.project, name, format, path, ...consent };
        const reply = await callHost('export', request);
        if (reply.outcome === 'exported' && file.path !== undefined) rememberExport(file.path, format, path);
        setState({ ...reply, path, consent });
      } catch (error) {
        setState({ outcome: 'failed', message: messageOf(error) });
      }
    },
    // The export's own answer says whether this came in time.
    cancel: () => void (running && callHost('cancelExport', { job: running }).catch(() => undefined)),
    reset: () => setState({ outcome: 'none' }),
  };
}
