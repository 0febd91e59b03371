import { HostError } from '../state/host.ts';
import { notify } from '../state/messages.ts';
import { useStudio } from '../state/studio.ts';
import type { Command } from './command.ts';

/** Commands that change the document are off in Run. */
export function isEditing(): boolean {
  return useStudio.getState().mode !== 'run';
}

export function isEnabled(command: Command): boolean {
  return command.enabled?.() ?? true;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Runs it if it is enabled. What it throws is shown. */
export async function runCommand(command: Command): Promise<void> {
  try {
    if (isEnabled(command)) await command.run();
  } catch (error) {
    if (!(error instanceof HostError)) reportError(error);
    notify('error', `“${command.label.replace(/…$/, '')}” failed. ${messageOf(error)}`);
  }
}
