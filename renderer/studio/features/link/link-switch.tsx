import { ChevronDown, Cpu, FlaskConical, LoaderCircle } from 'lucide-react';
import { type ReactElement, useEffect } from 'react';
import { CommandDropdown } from '../../core/commands/menu.tsx';
import { notify } from '../../core/host/messages.ts';
import { useSession } from '../../core/project/session.ts';
import { Button } from '../../ui/button.tsx';
import { loadConnections, useLink } from '../plant/link-state.ts';
import { switchEntries } from './commands.ts';
import { ConnectionsDialog } from './connections-dialog.tsx';
import { HttpLoginDialog } from './http-login-dialog.tsx';
import { PasswordDialog } from './password-dialog.tsx';
import { ProjectConnections } from './project-connections.tsx';
import './link.css';

/** Moves the preview between the simulator and a PLC. */
export function LinkSwitch(): ReactElement {
  const session = useSession();
  const { plc, trying, dialog, passwordQuestion } = useLink();
  useEffect(() => void loadConnections().catch((error: Error) => notify('warning', error.message)), []);
  const name = plc?.name ?? (trying === undefined ? 'Simulator' : `Connecting to ${trying}…`);
  const Icon = plc ? Cpu : trying === undefined ? FlaskConical : LoaderCircle;
  return (
    <>
      <CommandDropdown commands={switchEntries(session)}>
        <Button className="link-switch" data-plc={plc && true} aria-label={`Runs on: ${name}`}>
          <Icon size={14} strokeWidth={1.75} aria-hidden />
          <span className="truncated">{name}</span>
          <ChevronDown size={12} aria-hidden />
        </Button>
      </CommandDropdown>
      {dialog?.kind === 'connections' && <ConnectionsDialog first={dialog.name} />}
      {dialog?.kind === 'project' && <ProjectConnections />}
      {passwordQuestion && <PasswordDialog {...passwordQuestion} />}
      {dialog?.kind === 'http-login' && <HttpLoginDialog {...dialog} />}
    </>
  );
}
