import { Eye, EyeOff, Grid3x3, KeyRound, LogIn, ShieldCheck, UserPlus } from 'lucide-react';
import type { Command } from '../../core/commands/command.ts';
import { isEditing } from '../../core/commands/run.ts';
import type { Session } from '../../core/project/session.ts';
import { generateLogin, newPassword, newUser, useAddedAccount } from './actions.ts';
import { openAccessMatrix, openSecurityPage } from './documents.ts';
import { useViewAs, viewAs } from './view-as.ts';

function onSecurityPage(
  action: (session: Session) => Promise<unknown>,
  kind?: 'passwords' | 'users',
): Pick<Command, 'enabled' | 'run'> {
  return {
    enabled: isEditing,
    async run(session) {
      openSecurityPage(session);
      if (await action(session)) useAddedAccount.of(session).setState({ kind });
    },
  };
}

export const SECURITY_COMMANDS: readonly Command[] = [
  { id: 'security.open', label: 'Security', icon: ShieldCheck, run: openSecurityPage },
  { id: 'security.matrix', label: 'Access matrix', icon: Grid3x3, run: openAccessMatrix },
  { id: 'security.addPassword', label: 'Add a password', icon: KeyRound, ...onSecurityPage(newPassword, 'passwords') },
  { id: 'security.addUser', label: 'Add a user', icon: UserPlus, ...onSecurityPage(newUser, 'users') },
  { id: 'security.generateLogin', label: 'Generate login page', icon: LogIn, ...onSecurityPage(generateLogin) },
  {
    id: 'security.viewAs',
    label: 'View as…',
    icon: Eye,
    enabled: isEditing,
    run(session) {
      session.setState({ documentId: undefined });
      useViewAs.of(session).setState({ isChoosing: true });
    },
  },
  {
    id: 'security.stopViewing',
    label: 'Stop viewing as',
    icon: EyeOff,
    enabled: (session) => useViewAs.of(session).getState().who !== undefined,
    run: (session) => viewAs(session, undefined),
  },
];
