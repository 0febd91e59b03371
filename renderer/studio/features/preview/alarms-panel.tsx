import { BellOff } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import type { AlarmDefinition } from '#shared/compile/alarms.ts';
import { ALARM_STATE, type AlarmItem, alarmText, isActive, needsAcknowledging } from '#shared/webmi/data.ts';
import { notify } from '../../core/host/messages.ts';
import { Button } from '../../ui/button.tsx';
import { EmptyState } from '../../ui/empty-state.tsx';
import { useSimulation } from '../plant/simulation.ts';
import '../../ui/watch-table.css';
import './alarms-panel.css';

const STATE_NAMES: Readonly<Record<number, string>> = {
  [ALARM_STATE.quiet]: 'Quiet',
  [ALARM_STATE.onUnacknowledged]: 'Active',
  [ALARM_STATE.onAcknowledged]: 'Active, acknowledged',
  [ALARM_STATE.offUnacknowledged]: 'Gone, unacknowledged',
  [ALARM_STATE.onOffUnacknowledged]: 'Active again',
};

/** The project's alarms with their live state, in the order of the sheet, so that no button moves under the pointer. */
export function AlarmsPanel(): ReactElement {
  const compiled = useSimulation((simulation) => simulation.compiled);
  const alarms: AlarmDefinition[] = [
    ...(compiled?.scope.definitions.alarms.values() ?? []),
    ...(compiled?.simulation.alarms?.filter(({ bit }) => bit !== undefined) ?? []),
  ];
  if (alarms.length === 0) {
    const hint = 'A sheet named Alarms defines them, with the columns Address, Variable, Condition, Priority and Text.';
    return <EmptyState icon={BellOff} title="No alarms" hint={hint} />;
  }
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: While no alarm has a button, keys could not scroll the list otherwise.
    <div className="watch" tabIndex={0}>
      <table className="watch-table alarms" aria-label="Alarms">
        <thead>
          <tr>
            <th className="watch-name">Alarm</th>
            <th className="alarm-state">State</th>
            <th className="alarm-action" aria-label="Acknowledge" />
            <th className="watch-type">Priority</th>
            <th>Text</th>
            <th>Condition</th>
          </tr>
        </thead>
        <tbody>
          {alarms.map((definition) => (
            <AlarmRow key={definition.address} definition={definition} />
          ))}
        </tbody>
      </table>
    </div>
  );
}

function stateName(alarm: AlarmItem | undefined): string {
  if (alarm?.status) return 'No link';
  return alarm?.error ? 'Not running' : (STATE_NAMES[alarm?.state ?? -1] ?? '');
}

function AlarmRow({ definition }: { readonly definition: AlarmDefinition }): ReactElement {
  const { address, variable, bit, condition, priority, text } = definition;
  const data = useSimulation((simulation) => simulation.data);
  const [alarm, setAlarm] = useState<AlarmItem>();
  useEffect(() => {
    setAlarm(undefined);
    const id = data?.subscribeAlarm(address, setAlarm);
    return () => void (id !== undefined && data?.unsubscribe(id));
  }, [data, address]);

  const live = alarm && !alarm.error && !alarm.status ? alarm : undefined;
  const acknowledge = (shown: AlarmItem): void =>
    data?.acknowledge(shown, ({ errorstring }) => errorstring && notify('error', errorstring));
  return (
    <tr
      className="watch-row"
      data-unknown={!live || undefined}
      data-active={(live && isActive(live)) || undefined}
      data-unacknowledged={(live && needsAcknowledging(live)) || undefined}
    >
      <th scope="row" className="watch-name" title={address}>
        {address}
      </th>
      <td className="alarm-state" title={alarm?.errorstring}>
        {stateName(alarm)}
      </td>
      <td className="alarm-action">
        {live && needsAcknowledging(live) && (
          <Button aria-label={`Acknowledge ${address}`} onClick={() => acknowledge(live)}>
            Acknowledge
          </Button>
        )}
      </td>
      <td className="watch-type">{priority}</td>
      <td>{alarmText({ address, eventtext: text }, '')}</td>
      <td className="watch-description">
        {bit === undefined ? variable : `${variable}.${bit}`}{' '}
        {condition?.map(({ operator, limit }) => `${operator} ${limit}`).join(' and ')}
      </td>
    </tr>
  );
}
