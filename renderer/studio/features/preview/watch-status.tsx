import type { ReactElement } from 'react';
import type { DataItem } from '#shared/webmi/data.ts';
import { DENIED } from '#shared/webmi/replies.ts';
import type { Command } from '../../core/commands/command.ts';
import { CommandDropdown } from '../../core/commands/menu.tsx';
import { Button } from '../../ui/button.tsx';
import { setStatus } from '../plant/forcing.ts';
import { useIsOnPlc } from '../plant/link-state.ts';
import { useItem } from '../plant/live-values.ts';
import { useSimulation } from '../plant/simulation.ts';

/** The two highest bits of an OPC UA status code give its kind. */
const STATUSES = { Good: 0, Uncertain: 0x4000_0000, Bad: 0x8000_0000 } as const;

function labelOf({ status = 0, error }: DataItem): string {
  if (error) return error === DENIED ? 'No right' : 'Error';
  if (status === STATUSES.Good) return 'Good';
  return status < STATUSES.Bad ? 'Uncertain' : 'Bad';
}

/** A variable's status on the server, and on the simulator a menu that changes it. */
export function WatchStatus({ name, address }: { readonly name: string; readonly address: string }): ReactElement {
  const item = useItem(address);
  const lost = useSimulation((simulation) => simulation.link === 'lost');
  const shown = lost ? 'No link' : item ? labelOf(item) : '';
  const reason = item?.errorstring;
  if (useIsOnPlc()) {
    return (
      <span title={reason} data-status={shown}>
        {shown}
      </span>
    );
  }
  const choices = Object.entries(STATUSES).map(
    ([label, code]): Command => ({
      id: `status.${label}`,
      label,
      checked: () => label === shown,
      run: (session) => setStatus(session, address, code),
    }),
  );
  return (
    <CommandDropdown commands={choices}>
      <Button
        variant="ghost"
        aria-label={`Status of ${name}: ${shown}`}
        title={reason}
        data-status={shown}
        disabled={lost}
      >
        {shown}
      </Button>
    </CommandDropdown>
  );
}
