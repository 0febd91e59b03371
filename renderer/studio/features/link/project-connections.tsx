import { type FormEvent, type ReactElement, type Ref, useImperativeHandle, useRef, useState } from 'react';
import { sentenceOf } from '#shared/base/message.ts';
import { nameKey } from '#shared/base/name-key.ts';
import { CONNECTION_OPTIONS, readConnections } from '#shared/compile/connections.ts';
import {
  type ConnectionCells,
  connectionRows,
  putConnection,
  removeConnection,
} from '#shared/edit/sheets/connections.ts';
import { findSheet, type Project, type RowId } from '#shared/project/document.ts';
import { optionValue, parseOptions, withOption } from '#shared/text/options.ts';
import { type Driver, exampleUrl, ORDERS, type PlcConnection, SECURITIES } from '#shared/values/connection.ts';
import { runCommand } from '../../core/commands/run.ts';
import { callHost } from '../../core/host/host.ts';
import { useSession } from '../../core/project/session.ts';
import { useStudio } from '../../core/project/studio.ts';
import { transact } from '../../core/project/transactions.ts';
import { Button } from '../../ui/button.tsx';
import { FormField } from '../../ui/form-field.tsx';
import { messageOf } from '../../ui/message-of.ts';
import { Segments } from '../../ui/segments.tsx';
import { useLink } from '../plant/link-state.ts';
import { RECONNECT_PROJECT } from './commands.ts';
import { ConnectionsFrame, closeConnections } from './connections-frame.tsx';
import { passwordFor, remedy } from './remedies.ts';

const DRIVER_CHOICES = [
  { value: 'opcua', label: 'OPC UA' },
  { value: 'modbus', label: 'Modbus TCP' },
] as const;
const SECURITY_LABELS = { none: 'None', sign: 'Sign', encrypt: 'Sign and encrypt' };
const BLANK: ConnectionCells = { Name: '', Driver: 'opcua', Url: '', Option: '' };

/** A form over the sheet Connections. */
export function ProjectConnections(): ReactElement {
  const rows = connectionRows(useStudio(({ history }) => history.project));
  const [chosen, setChosen] = useState(rows[0]?.id);
  const stored = rows.find(({ id }) => id === chosen);
  const form = useRef<FormHandle>(null);
  const choose = async (id: RowId | undefined): Promise<void> => {
    if (await form.current?.leave()) setChosen(id);
  };
  return (
    <ConnectionsFrame
      title="The project's PLCs"
      description="They are saved in the project, on the sheet Connections. A password is asked for and never stored."
      entries={rows.map(({ id, cells }) => ({ id, name: cells.Name }))}
      chosen={stored?.id}
      onChoose={choose}
    >
      <ConnectionForm
        key={stored?.id ?? ''}
        ref={form}
        id={stored?.id}
        saved={stored?.cells ?? BLANK}
        onAdded={setChosen}
      />
    </ConnectionsFrame>
  );
}

/** Throws the first thing that is wrong with these cells. */
function checked(project: Project, id: RowId | undefined, cells: ConnectionCells): PlcConnection {
  const put = putConnection(project, id, cells);
  const findings: Parameters<typeof readConnections>[1] = [];
  const row = readConnections(findSheet(put.project, 'Connections'), findings).get(nameKey(cells.Name));
  if (row?.connection) return row.connection;
  throw new Error(findings.flatMap(({ at, message }) => (at?.rowId === put.id ? sentenceOf(message) : [])).join(' '));
}

function withDriver(cells: ConnectionCells, driver: Driver): ConnectionCells {
  const others = Object.values(CONNECTION_OPTIONS).flatMap((options) => Object.keys(options));
  const foreign = others.filter((name) => !(name in CONNECTION_OPTIONS[driver]));
  return { ...cells, Driver: driver, Option: foreign.reduce((cell, name) => withOption(cell, name, ''), cells.Option) };
}

interface FormHandle {
  /** Saves what was typed. Resolves to whether another connection may take the form's place. */
  leave(): Promise<boolean>;
}

interface FormProps {
  readonly ref: Ref<FormHandle>;
  readonly id: RowId | undefined;
  readonly saved: ConnectionCells;
  onAdded(id: RowId): void;
}

interface Outcome {
  readonly text: string;
  readonly isFault: boolean;
}

function ConnectionForm({ ref, id, saved, onAdded }: FormProps): ReactElement {
  const session = useSession();
  const [typed, setTyped] = useState(saved);
  // The option's own text is kept too, since the cell drops the space in the middle of typing a name.
  const [typedOptions, setTypedOptions] = useState<Readonly<Record<string, string>>>({});
  const [outcome, setOutcome] = useState<Outcome>();
  const attempts = useRef(0);
  const cells = { ...typed, Name: typed.Name.trim(), Url: typed.Url.trim() };
  const driver = nameKey(cells.Driver) === 'modbus' ? 'modbus' : 'opcua';
  const isChanged = id === undefined || JSON.stringify(cells) !== JSON.stringify(saved);

  function change(next: ConnectionCells): void {
    attempts.current++;
    setTyped(next);
    setOutcome(undefined);
  }
  const option = (name: string, usual = ''): { value: string; onChange(value: string): void } => ({
    value: typedOptions[name] ?? (optionValue(parseOptions(cells.Option), name) || usual),
    onChange(value) {
      setTypedOptions({ ...typedOptions, [name]: value });
      change({ ...typed, Option: withOption(typed.Option, name, value.trim()) });
    },
  });
  const fail = (error: unknown): void => setOutcome({ text: messageOf(error), isFault: true });

  async function save(): Promise<boolean> {
    if (!isChanged) return true;
    const { project } = session.state.history;
    checked(project, id, cells);
    const put = putConnection(project, id, cells);
    const isDone = await transact(session, `${id ? 'Change' : 'Add'} connection ${cells.Name}`, () => ({
      project: put.project,
    }));
    if (isDone) onAdded(put.id);
    return isDone;
  }
  useImperativeHandle(ref, () => ({
    async leave() {
      if (id === undefined && cells.Name === '' && cells.Url === '') return true;
      return (await save().catch(fail)) === true;
    },
  }));
  async function test(): Promise<void> {
    const connection = checked(session.state.history.project, id, cells);
    const attempt = ++attempts.current;
    setOutcome({ text: 'Connecting…', isFault: false });
    const status = await callHost('testPlc', { connection, password: passwordFor(session, connection) });
    if (attempt !== attempts.current || useLink.of(session).getState().dialog?.kind !== 'project') return;
    const { failure, notes } = status;
    setOutcome({ text: failure?.message ?? [`${cells.Name} answers.`, ...notes].join(' '), isFault: Boolean(failure) });
    if (await remedy(session, connection, status)) await test();
  }
  async function connect(event: FormEvent): Promise<void> {
    event.preventDefault();
    if (!(await save())) return;
    closeConnections(session);
    await runCommand(session, RECONNECT_PROJECT);
  }

  return (
    <form className="dialog-form" onSubmit={(event) => connect(event).catch(fail)}>
      <FormField
        label="Name"
        placeholder="skid"
        value={typed.Name}
        onChange={(Name) => change({ ...typed, Name })}
        data-initial-focus
      />
      <div className="form-field">
        Protocol
        <Segments<Driver>
          label="Protocol"
          value={driver}
          options={DRIVER_CHOICES}
          onChange={(chosen) => {
            setTypedOptions({});
            change(withDriver(typed, chosen));
          }}
        />
      </div>
      <FormField
        label="URL"
        placeholder={exampleUrl(driver)}
        value={typed.Url}
        onChange={(Url) => change({ ...typed, Url })}
      />
      {driver === 'opcua' ? (
        <>
          <div className="form-field">
            Security
            <Segments<string>
              label="Security"
              options={SECURITIES.map((value) => ({ value, label: SECURITY_LABELS[value] }))}
              {...option('Security', 'none')}
            />
          </div>
          <FormField label="User" placeholder="Anonymous" {...option('User')} />
        </>
      ) : (
        <>
          <div className="form-field">
            Word order
            <Segments<string>
              label="Word order"
              options={ORDERS.map((value) => ({ value, label: value }))}
              {...option('Order', 'ABCD')}
            />
          </div>
          <FormField label="Unit" placeholder="1" inputMode="numeric" {...option('Unit')} />
        </>
      )}
      <FormField label="Poll" placeholder={driver === 'opcua' ? '100ms' : '250ms'} {...option('Poll')} />
      {outcome && (
        <p
          className={outcome.isFault ? 'form-error' : 'connections-outcome'}
          role={outcome.isFault ? 'alert' : 'status'}
        >
          {outcome.text}
        </p>
      )}
      <div className="dialog-buttons">
        {id && (
          <Button
            variant="danger"
            onClick={() =>
              transact(session, `Delete connection ${saved.Name}`, (project) => ({
                project: removeConnection(project, id),
              }))
            }
          >
            Delete
          </Button>
        )}
        <Button onClick={() => closeConnections(session)}>Close</Button>
        <Button onClick={() => test().catch(fail)}>Test</Button>
        <Button disabled={!isChanged} onClick={() => save().catch(fail)}>
          Save
        </Button>
        <Button variant="primary" type="submit">
          Connect
        </Button>
      </div>
    </form>
  );
}
