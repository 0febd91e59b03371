import type { ReactElement } from 'react';
import type { LinkState } from '#shared/webmi/api.ts';
import { Tooltip } from '../../ui/tooltip.tsx';
import { useLink } from '../plant/link-state.ts';
import { useSimulation } from '../plant/simulation.ts';
import './link-status.css';

const LABELS: Readonly<Record<LinkState, string>> = {
  connecting: 'Connecting',
  connected: 'Simulator',
  lost: 'No connection',
};

export function LinkStatus({ simulatorUrl }: { readonly simulatorUrl: string }): ReactElement {
  const own = useSimulation((simulation) => simulation.link);
  const down = useLink(({ plant }) =>
    plant?.statuses.flatMap(({ name, state }) => (state === 'down' ? name : [])).join(', '),
  );
  const link = down ? 'lost' : own;
  const plc = useLink((state) => state.plc);
  const forced = useSimulation((simulation) => (plc ? 0 : simulation.held.length));
  return (
    <Tooltip
      side="top"
      text={
        plc
          ? 'The PLC that the preview runs on.'
          : 'The simulated webMI server. Other webMI clients on this computer can use this address.'
      }
    >
      <span className="link-status" data-link={link} role="status">
        {forced > 0 && <span className="link-status-forced">{forced} forced</span>}
        <span className="link-status-dot" />
        {plc && link === 'connected' ? plc.name : LABELS[link]}
        <span className="link-status-url">{down || (plc?.url ?? simulatorUrl).replace('http://', '')}</span>
      </span>
    </Tooltip>
  );
}
