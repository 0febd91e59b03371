import type { ShellBridge } from '#shared/host/shell-bridge.ts';

/** Absent in a browser. */
export const shell = (globalThis as { panelwrightShell?: ShellBridge }).panelwrightShell;
