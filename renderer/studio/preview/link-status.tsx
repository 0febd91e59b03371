import type { ReactElement } from 'react';
import type { LinkState } from '#shared/webmi/data.ts';
import { Tooltip } from '../ui/tooltip.tsx';
import { useSimulation } from './simulation.ts';
import './link-status.css';

const LABELS: Readonly<Record<LinkState, string>> = {
  connecting: 'Connecting',
  connected: 'Simulator',
  lost: 'No connection',
};

export function LinkStatus({ simulatorUrl }: { readonly simulatorUrl: string }): ReactElement {
  const link = useSimulation((simulation) => simulation.link);
  const forced = useSimulation((simulation) => simulation.held.length);
  return (
    <Tooltip side="top" text="The simulated webMI server. Other webMI clients on this computer can use this address.">
      <span className="link-status" data-link={link} role="status">
        {forced > 0 && <span className="link-status-forced">{forced} forced</span>}
        <span className="link-status-dot" />
        {LABELS[link]}
        <span className="link-status-url">{simulatorUrl.replace('http://', '')}</span>
      </span>
    </Tooltip>
  );
}
