import { type FormEvent, type ReactElement, useState } from 'react';
import { type Connection, type StoredConnections, TIMEOUT_SECONDS } from '#shared/host/link-api.ts';
import { runCommand } from '../../core/commands/run.ts';
import { callHost } from '../../core/host/host.ts';
import { ask } from '../../core/host/messages.ts';
import { useSession } from '../../core/project/session.ts';
import { Button } from '../../ui/button.tsx';
import { FormField } from '../../ui/form-field.tsx';
import { messageOf } from '../../ui/message-of.ts';
import { useConnections, useLink } from '../plant/link-state.ts';
import { ConnectionsFrame, closeConnections } from './connections-frame.tsx';
import { switchToPlc, switchToSimulator } from './switching.ts';

export function ConnectionsDialog({ first }: { readonly first: string | undefined }): ReactElement {
  const connections = useConnections((stored) => stored.connections);
  const [chosen, setChosen] = useState(first ?? connections[0]?.name);
  const stored = connections.find(({ name }) => name === chosen);
  return (
    <ConnectionsFrame
      title="webMI connections"
      description="For an atvise server or a PLC with webMI. They are stored in your settings, not in the project. A password is asked for each time and never stored."
      entries={connections.map(({ name }) => ({ id: name, name }))}
      chosen={stored?.name}
      onChoose={setChosen}
    >
      <ConnectionForm key={stored?.name ?? ''} stored={stored} onRenamed={setChosen} />
    </ConnectionsFrame>
  );
}

interface FormProps {
  readonly stored: Connection | undefined;
  onRenamed(name: string): void;
}

function ConnectionForm({ stored, onRenamed }: FormProps): ReactElement {
  const session = useSession();
  const [name, setName] = useState(stored?.name ?? '');
  const [url, setUrl] = useState(stored?.url ?? '');
  const [user, setUser] = useState(stored?.user ?? '');
  const [timeout, setSeconds] = useState(String(stored?.timeout ?? TIMEOUT_SECONDS.usual));
  const [error, setError] = useState<string>();

  /** The connection in use ends when it is changed, since it would no longer be what its name says. */
  async function store(call: Promise<StoredConnections>): Promise<boolean> {
    try {
      useConnections.setState(await call);
    } catch (failure) {
      setError(messageOf(failure));
      return false;
    }
    const { plc, trying } = useLink.of(session).getState();
    if (stored && stored.name === (plc?.name ?? trying)) switchToSimulator(session);
    setError(undefined);
    return true;
  }

  const connection = { name: name.trim(), url, user, timeout: Number(timeout) || 0 };
  const isChanged =
    !stored || Object.entries(connection).some(([key, value]) => stored[key as keyof Connection] !== value);

  async function save(): Promise<boolean> {
    if (!isChanged) return true;
    if (!(await store(callHost('saveConnection', { connection, replaces: stored?.name })))) return false;
    setUrl(useConnections.getState().connections.find((one) => one.name === connection.name)?.url ?? url);
    onRenamed(connection.name);
    return true;
  }

  async function remove(gone: string): Promise<void> {
    const answer = await ask({
      title: `Delete the connection ${gone}?`,
      message: 'Its address and trusted certificate are forgotten. This cannot be undone.',
      choices: [{ id: 'delete', label: 'Delete', danger: true }],
    });
    if (answer === 'delete') await store(callHost('removeConnection', { name: gone }));
  }

  async function connect(event: FormEvent): Promise<void> {
    event.preventDefault();
    if (!(await save())) return;
    closeConnections(session);
    await runCommand(session, {
      id: 'plc.connect',
      label: 'Connect',
      run: (session) => switchToPlc(session, connection.name),
    });
  }

  return (
    <form className="dialog-form" onSubmit={connect}>
      <FormField label="Name" placeholder="Filling line 1" value={name} onChange={setName} data-initial-focus />
      <FormField label="URL" placeholder="http://192.168.0.10" value={url} onChange={setUrl} />
      <FormField label="User" placeholder="None" value={user} onChange={setUser} />
      <FormField label="Timeout (s)" inputMode="decimal" value={timeout} onChange={setSeconds} />
      {stored?.fingerprint && (
        <div className="form-field">
          Certificate
          <span className="connections-certificate">
            <code>{stored.fingerprint}</code>
            <Button onClick={() => store(callHost('trustCertificate', { name: stored.name }))}>Forget</Button>
          </span>
        </div>
      )}
      {error && (
        <p className="form-error" role="alert">
          {error}
        </p>
      )}
      <div className="dialog-buttons">
        {stored && (
          <Button variant="danger" onClick={() => remove(stored.name)}>
            Delete
          </Button>
        )}
        <Button onClick={() => closeConnections(session)}>Close</Button>
        <Button disabled={!isChanged} onClick={save}>
          Save
        </Button>
        <Button variant="primary" type="submit">
          Connect
        </Button>
      </div>
    </form>
  );
}
