import { messageOf } from '../../ui/message-of.ts';
import { HostError } from '../host/host.ts';
import { notify } from '../host/messages.ts';
import type { Session } from '../project/session.ts';
import type { Command } from './command.ts';

/** Commands that change the document are off in Run. */
export function isEditing(session: Session): boolean {
  return session.state.mode !== 'run';
}

export function labelOf(session: Session, command: Command): string {
  return command.labelNow?.(session) ?? command.label;
}

export function isEnabled(session: Session, command: Command): boolean {
  return command.enabled?.(session) ?? true;
}

/** Runs it if it is enabled. What it throws is shown. */
export async function runCommand(session: Session, command: Command): Promise<void> {
  try {
    if (isEnabled(session, command)) await command.run(session);
  } catch (error) {
    if (!(error instanceof HostError)) reportError(error);
    notify('error', `“${labelOf(session, command).replace(/…$/, '')}” failed. ${messageOf(error)}`);
  }
}
