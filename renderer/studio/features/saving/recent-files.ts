import { create } from 'zustand';
import { callHost } from '../../core/host/host.ts';

/** The latest first. */
export const useRecentFiles = create<{ readonly paths: readonly string[] }>(() => ({ paths: [] }));

export async function refreshRecentFiles(): Promise<void> {
  // An old list is no reason to trouble the user.
  const recent = await callHost('recentFiles', {}).catch(() => undefined);
  if (recent) useRecentFiles.setState(recent);
}
