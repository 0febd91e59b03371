import { Lock, TriangleAlert, Unplug } from 'lucide-react';
import { type ReactElement, type ReactNode, useEffect } from 'react';
import type { Connection } from '#shared/host/link-api.ts';
import { commandsFor, shortcutOf } from '../../core/commands/keys.ts';
import { runCommand } from '../../core/commands/run.ts';
import type { Session } from '../../core/project/session.ts';
import { useSession } from '../../core/project/session.ts';
import { useStudio } from '../../core/project/studio.ts';
import { Button } from '../../ui/button.tsx';
import { useLink } from '../plant/link-state.ts';
import { useSimulation, useUsername } from '../plant/simulation.ts';
import { ARM, DISARM, LOG_IN, LOG_OUT, RETRY, USE_SIMULATOR } from './commands.ts';
import { urlsOf } from './switching.ts';
import './link.css';

/** Across the whole window, in every mode, for as long as the preview runs on a PLC. */
export function PlcBanner(): ReactNode {
  const plc = useLink((link) => link.plc);
  return plc && <Banner plc={plc} />;
}

/** Other keys rest while a dialog, a menu or a keypad has the focus. This one must not. */
function disarmOnKey(session: Session, event: KeyboardEvent): void {
  if (commandsFor(event, [DISARM]).length > 0) void runCommand(session, DISARM);
}

function Banner({ plc }: { readonly plc: Connection }): ReactElement {
  const session = useSession();
  const isArmed = useLink((link) => link.isArmed);
  const fault = useLink((link) => link.fault);
  const link = useSimulation((simulation) => simulation.link);
  const problem = useSimulation((simulation) => simulation.data?.linkProblem?.message);
  const username = useUsername();
  const plant = useLink((link) => link.plant);
  const hosts = useStudio(({ compiled }) =>
    urlsOf({ plc, plant }, compiled)
      .map((url) => URL.parse(url)?.host ?? url)
      .join(', '),
  );
  const failures = plant?.statuses.flatMap(({ failure }) => failure?.message ?? []).join(' ');
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => disarmOnKey(session, event);
    window.addEventListener('keydown', onKey, true);
    return () => window.removeEventListener('keydown', onKey, true);
  }, [session]);

  const isDown = link !== 'connected';
  const Icon = isArmed ? TriangleAlert : isDown ? Unplug : Lock;
  const note = {
    connecting: 'Connecting…',
    connected: failures || (isArmed ? 'What you press moves the machine.' : 'The values are real. Nothing is written.'),
    lost: `No connection, trying again. ${fault ?? asSentence(problem)}`,
  }[link];
  return (
    <section className="plc-banner" aria-label="Live PLC" data-armed={isArmed}>
      <Icon size={15} aria-hidden />
      <strong role="status">{isArmed ? 'Live PLC, writes armed' : 'Live PLC, read-only'}</strong>
      <span className="plc-banner-name truncated">
        {plc.name} · {hosts}
      </span>
      <span className="plc-banner-note truncated" title={note} role={link === 'lost' || failures ? 'alert' : undefined}>
        {note}
      </span>
      {link === 'lost' && (
        <Button variant="ghost" onClick={() => runCommand(session, RETRY)}>
          Try now
        </Button>
      )}
      <Button variant="ghost" disabled={isDown} onClick={() => runCommand(session, username ? LOG_OUT : LOG_IN)}>
        {username ? `Log out ${username}` : 'Log in…'}
      </Button>
      <Button variant="ghost" onClick={() => runCommand(session, USE_SIMULATOR)}>
        Disconnect
      </Button>
      <Button
        className="plc-banner-arm"
        disabled={!isArmed && isDown}
        onClick={() => runCommand(session, isArmed ? DISARM : ARM)}
      >
        {isArmed ? 'Disarm' : ARM.label}
        {isArmed && <kbd aria-hidden>{shortcutOf(DISARM)}</kbd>}
      </Button>
    </section>
  );
}

function asSentence(problem: string | undefined): string {
  return problem ? problem.replace(/^./, (first) => first.toUpperCase()).replace(/\.?$/, '.') : '';
}
