import { create } from 'zustand';
import type { Session } from '#shared/host/api.ts';

/** What the host said when the studio started. */
export const useHostInfo = create<Pick<Session, 'version' | 'nativeShell' | 'examples' | 'simulatorUrl'>>(() => ({
  version: '',
  nativeShell: false,
  examples: [],
  simulatorUrl: '',
}));
