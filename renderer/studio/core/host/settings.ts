import { create } from 'zustand';
import type { Settings } from '#shared/host/api.ts';
import { callHost } from './host.ts';
import { notify } from './messages.ts';

/** These values stand in until the host has sent the stored ones. */
export const useSettings = create<Settings>(() => ({ theme: 'system', snapToGrid: true, gridSize: 8 }));

export function changeSettings(change: Partial<Settings>): void {
  useSettings.setState(change);
  callHost('saveSettings', change).catch((error: Error) =>
    notify('warning', `The setting was not stored. ${error.message}`),
  );
}
