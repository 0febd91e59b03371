import { Lock, TriangleAlert, Unplug } from 'lucide-react';
import { type ReactElement, type ReactNode, useEffect } from 'react';
import type { Connection } from '#shared/host/link-api.ts';
import { commandsFor, shortcutOf } from '../commands/keys.ts';
import { runCommand } from '../commands/run.ts';
import { useSimulation, useUsername } from '../preview/simulation.ts';
import { Button } from '../ui/button.tsx';
import { ARM, DISARM, LOG_IN, LOG_OUT, RETRY, USE_SIMULATOR } from './commands.ts';
import { useLink } from './link-state.ts';
import './link.css';

/** Across the whole window, in every mode, for as long as the preview runs on a PLC. */
export function PlcBanner(): ReactNode {
  const plc = useLink((link) => link.plc);
  return plc && <Banner plc={plc} />;
}

/** Other keys rest while a dialog, a menu or a keypad has the focus. This one must not. */
function disarmOnKey(event: KeyboardEvent): void {
  if (commandsFor(event, [DISARM]).length > 0) void runCommand(DISARM);
}

function Banner({ plc }: { readonly plc: Connection }): ReactElement {
  const isArmed = useLink((link) => link.isArmed);
  const fault = useLink((link) => link.fault);
  const link = useSimulation((simulation) => simulation.link);
  const problem = useSimulation((simulation) => simulation.data?.linkProblem?.message);
  const username = useUsername();
  useEffect(() => {
    window.addEventListener('keydown', disarmOnKey, true);
    return () => window.removeEventListener('keydown', disarmOnKey, true);
  }, []);

  const isDown = link !== 'connected';
  const Icon = isArmed ? TriangleAlert : isDown ? Unplug : Lock;
  const note = {
    connecting: 'Connecting…',
    connected: isArmed ? 'What you press moves the machine.' : 'The values are real. Nothing is written.',
    lost: `No connection, trying again. ${fault ?? sentenceOf(problem)}`,
  }[link];
  return (
    <section className="plc-banner" aria-label="Live PLC" data-armed={isArmed}>
      <Icon size={15} aria-hidden />
      <strong role="status">{isArmed ? 'Live PLC, writes armed' : 'Live PLC, read-only'}</strong>
      <span className="plc-banner-name truncated">
        {plc.name} · {new URL(plc.url).host}
      </span>
      <span className="plc-banner-note truncated" title={note} role={link === 'lost' ? 'alert' : undefined}>
        {note}
      </span>
      {link === 'lost' && (
        <Button variant="ghost" onClick={() => runCommand(RETRY)}>
          Try now
        </Button>
      )}
      <Button variant="ghost" disabled={isDown} onClick={() => runCommand(username ? LOG_OUT : LOG_IN)}>
        {username ? `Log out ${username}` : 'Log in…'}
      </Button>
      <Button variant="ghost" onClick={() => runCommand(USE_SIMULATOR)}>
        Disconnect
      </Button>
      <Button
        className="plc-banner-arm"
        disabled={!isArmed && isDown}
        onClick={() => runCommand(isArmed ? DISARM : ARM)}
      >
        {isArmed ? 'Disarm' : ARM.label}
        {isArmed && <kbd aria-hidden>{shortcutOf(DISARM)}</kbd>}
      </Button>
    </section>
  );
}

function sentenceOf(problem: string | undefined): string {
  return problem ? problem.replace(/^./, (first) => first.toUpperCase()).replace(/\.?$/, '.') : '';
}
