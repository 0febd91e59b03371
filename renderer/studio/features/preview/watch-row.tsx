import { Activity, Pin } from 'lucide-react';
import { type KeyboardEvent, type ReactElement, useState } from 'react';
import type { ProjectVariable } from '#shared/compile/project-variable.ts';
import type { VariableStore } from '#shared/runtime/stage/variable-store.ts';
import { convert } from '#shared/values/convert.ts';
import { useSession } from '../../core/project/session.ts';
import { IconButton } from '../../ui/button.tsx';
import { release, setVariable } from '../plant/forcing.ts';
import { useIsOnPlc } from '../plant/link-state.ts';
import { displayText, useIsSecret, useLiveValue } from '../plant/live-values.ts';
import { WatchName } from './watch-name.tsx';
import { WatchStatus } from './watch-status.tsx';

export const WATCH_ROW_HEIGHT = 28;

interface WatchRowProps {
  readonly variable: ProjectVariable;
  readonly store: VariableStore;
  readonly held: boolean;
}

export function WatchRow({ variable, store, held }: WatchRowProps): ReactElement {
  const session = useSession();
  const { name, address, type, unit, description, motion } = variable;
  const value = useLiveValue(store, variable);
  const isOnPlc = useIsOnPlc();
  const isSecret = useIsSecret(name);
  // A PLC is operated through the screen, where its limits and rights apply.
  const isReadOnly = isOnPlc && address !== undefined;
  // While the field has the focus, updates must not overwrite what is being typed.
  const [typed, setTyped] = useState<string>();

  const [fault, setFault] = useState<string>();

  const onKeyDown = async (event: KeyboardEvent<HTMLInputElement>): Promise<void> => {
    const field = event.currentTarget;
    if (isReadOnly || (event.key !== 'Enter' && event.key !== 'Escape')) return;
    event.preventDefault();
    const converted = convert(field.value, type);
    if (event.key === 'Escape') field.blur();
    else if (!converted.ok) setFault(`Not set: ${converted.reason}.`);
    // A value that the simulator moves would be gone with its next step, unless it is held.
    else if (await setVariable(session, variable, converted.value, held || motion !== undefined)) field.blur();
  };
  const toggleHold = (): unknown =>
    held ? release(session, address ?? '') : value !== undefined && setVariable(session, variable, value, true);

  return (
    <tr className="watch-row" data-held={held || undefined}>
      <th scope="row" className="watch-name" title={address && address !== name ? `${name} at ${address}` : name}>
        <WatchName variable={variable} />
      </th>
      <td className="watch-value">
        <input
          type={isSecret ? 'password' : 'text'}
          autoComplete="off"
          aria-label={`Value of ${name}`}
          data-bad={(typed === undefined && value === undefined) || undefined}
          value={typed ?? displayText(value)}
          spellCheck={false}
          readOnly={isReadOnly}
          onFocus={(event) => {
            if (!isReadOnly) setTyped(event.target.value);
            event.target.select();
          }}
          onChange={(event) => setTyped(event.target.value)}
          onBlur={() => {
            setTyped(undefined);
            setFault(undefined);
          }}
          aria-invalid={fault !== undefined}
          onKeyDown={onKeyDown}
        />
      </td>
      <td className="watch-unit">{unit}</td>
      {!isOnPlc && (
        <td className="watch-force">
          {address !== undefined && (
            <IconButton
              icon={Pin}
              label={`Force ${name}`}
              aria-pressed={held}
              disabled={!held && value === undefined}
              onClick={toggleHold}
            />
          )}
        </td>
      )}
      <td className="watch-status">{address !== undefined && <WatchStatus name={name} address={address} />}</td>
      <td className="watch-type">{type?.name}</td>
      <td className="watch-description">
        {fault ? (
          <span role="alert" className="watch-fault">
            {fault}
          </span>
        ) : (
          description
        )}
        {motion && !fault && !isOnPlc && (
          <span className="watch-motion">
            <Activity size={12} aria-hidden />
            {motion.kind === 'follow' ? `follows ${motion.address}` : `${motion.kind}, ${motion.from} to ${motion.to}`}
          </span>
        )}
      </td>
    </tr>
  );
}
