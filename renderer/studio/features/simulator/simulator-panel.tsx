import { TriangleAlert } from 'lucide-react';
import { type ReactElement, type ReactNode, useEffect } from 'react';
import type { FaultState } from '#shared/host/simulator-api.ts';
import type { Command } from '../../core/commands/command.ts';
import { isEnabled, runCommand } from '../../core/commands/run.ts';
import { useHostInfo } from '../../core/host/host-info.ts';
import { notify } from '../../core/host/messages.ts';
import { useSession } from '../../core/project/session.ts';
import { CopyButton } from '../../core/workbench/copy-button.tsx';
import { Button } from '../../ui/button.tsx';
import { messageOf } from '../../ui/message-of.ts';
import { Segments } from '../../ui/segments.tsx';
import { CLEAR_FAULTS, RESTART_SERVER } from './commands.ts';
import { Outbox } from './outbox.tsx';
import { configure, refresh, setFaults, useSimulator } from './simulator-state.ts';
import './simulator-panel.css';

const REFRESH_INTERVAL = 700;

/** The simulator's faults, what it offers its clients, and its outbox. */
export function SimulatorPanel(): ReactElement {
  const session = useSession();
  useEffect(() => {
    let isShown = true;
    const follow = (): void => {
      if (isShown) void refresh(session).then(() => setTimeout(follow, REFRESH_INTERVAL));
    };
    follow();
    return () => {
      isShown = false;
    };
  }, [session]);
  return (
    <div className="simulator">
      <FaultSection />
      <ServerSection />
      <Outbox />
    </div>
  );
}

function faultNames({ link, delay, badStatus, restarting }: FaultState): string[] {
  const names = [
    restarting && 'restarting',
    link === 'hang' && 'hanging',
    link === 'drop' && 'link dropped',
    delay > 0 && 'delayed',
    badStatus && 'bad status',
  ];
  return names.filter((name) => name !== false);
}

function FaultSection(): ReactElement {
  const session = useSession();
  const faults = useSimulator((state) => state.faults);
  const names = faultNames(faults);
  return (
    <section aria-label="Faults">
      <h3>
        Faults
        <span className="simulator-summary" role="status" data-on={names.length > 0 || undefined}>
          {names.length > 0 && <TriangleAlert size={13} aria-hidden />}
          <span title={names.join(', ')}>{names.join(', ') || 'none'}</span>
        </span>
      </h3>
      <Choice
        label="Link"
        value={faults.link}
        isFault={faults.link !== 'none'}
        options={[
          ['none', 'Up'],
          ['hang', 'Hang'],
          ['drop', 'Drop'],
        ]}
        onChange={(link) => setFaults(session, { link })}
      >
        <ActionButton command={RESTART_SERVER}>Restart</ActionButton>
      </Choice>
      <Choice
        label="Delay"
        value={faults.delay}
        isFault={faults.delay > 0}
        options={[
          [0, 'None'],
          [500, '0.5 s'],
          [2000, '2 s'],
          [5000, '5 s'],
        ]}
        onChange={(delay) => setFaults(session, { delay })}
      />
      <Choice
        label="Status"
        value={faults.badStatus}
        isFault={faults.badStatus}
        options={[
          [false, 'As set'],
          [true, 'All bad'],
        ]}
        onChange={(badStatus) => setFaults(session, { badStatus })}
      >
        <ActionButton command={CLEAR_FAULTS}>Clear all</ActionButton>
      </Choice>
    </section>
  );
}

function ActionButton({ command, children }: { readonly command: Command; readonly children: string }): ReactElement {
  const session = useSession();
  return (
    <Button
      aria-label={command.label}
      disabled={!isEnabled(session, command)}
      onClick={() => runCommand(session, command)}
    >
      {children}
    </Button>
  );
}

function ServerSection(): ReactElement {
  const session = useSession();
  const settings = useSimulator((state) => state.settings);
  const url = useHostInfo((host) => host.simulatorUrl);
  return (
    <section aria-label="Server">
      <h3>Server</h3>
      <div className="simulator-row">
        <code>{url}</code>
        <CopyButton label="Copy the simulator's URL" text={url} />
      </div>
      <Choice
        label="Transport"
        value={settings.webSocket}
        options={[
          [true, 'WebSocket'],
          [false, 'Long polling'],
        ]}
        onChange={(webSocket) => configure(session, { webSocket })}
      />
      <Choice
        label="Passwords"
        value={settings.strictPasswords}
        options={[
          [false, 'Lenient'],
          [true, 'Strict'],
        ]}
        onChange={(strictPasswords) => configure(session, { strictPasswords })}
      />
    </section>
  );
}

interface ChoiceProps<Value> {
  readonly label: string;
  readonly value: Value;
  readonly options: readonly (readonly [NoInfer<Value>, string])[];
  readonly isFault?: boolean;
  readonly children?: ReactNode;
  onChange(value: Value): Promise<void>;
}

function Choice<Value>({ label, value, options, isFault, children, onChange }: ChoiceProps<Value>): ReactElement {
  const choose = (chosen: string): void => {
    const option = options.find(([candidate]) => String(candidate) === chosen);
    if (option) onChange(option[0]).catch((error) => notify('error', messageOf(error)));
  };
  const segments = options.map(([option, name]) => ({ value: String(option), label: name }));
  return (
    <div className="simulator-row" data-fault={isFault || undefined}>
      <span className="simulator-label">{label}</span>
      <Segments label={label} value={String(value)} options={segments} onChange={choose} />
      {children}
    </div>
  );
}
