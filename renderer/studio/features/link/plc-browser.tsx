import { ListPlus, RefreshCw } from 'lucide-react';
import { type ReactElement, type ReactNode, useEffect, useState } from 'react';
import { nameKey } from '#shared/base/name-key.ts';
import { nameForPath, type PlcVariable } from '#shared/edit/sheets/connections.ts';
import type { BrowsedItem } from '#shared/host/plant-api.ts';
import { ORDERS } from '#shared/values/connection.ts';
import { holdsBits, type ModbusItem, modbusNumber, parseModbusItem } from '#shared/values/modbus-item.ts';
import { runCommand } from '../../core/commands/run.ts';
import { callHost } from '../../core/host/host.ts';
import { useSession } from '../../core/project/session.ts';
import { useStudio } from '../../core/project/studio.ts';
import { showPanelAtLeast } from '../../core/workbench/layout.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { FormField } from '../../ui/form-field.tsx';
import { Failure, RowList } from '../../ui/list-parts.tsx';
import { messageOf } from '../../ui/message-of.ts';
import { Segments } from '../../ui/segments.tsx';
import type { OpenPlant } from '../plant/link-state.ts';
import { RECONNECT_PROJECT } from './commands.ts';
import { findItems } from './find-items.ts';
import { INDENT, useLazyTree } from './lazy-tree.tsx';
import { PlcBranch, PlcGrip } from './plc-grips.tsx';
import { type PlcPlace, PlcValue, PlcValues } from './plc-values.tsx';
import { take, variableAt, variablesBelow } from './taking.ts';

/** What the project's PLCs have, one at a time. */
export function PlcBrowser({ plant: { id, statuses } }: { readonly plant: OpenPlant }): ReactElement {
  const session = useSession();
  const [chosen, choose] = useState('');
  const status = statuses.find(({ name }) => name === chosen) ?? statuses[0];
  const { name = '', failure, notes = [] } = status ?? {};
  const driver = useStudio(({ compiled }) => compiled.scope.definitions.connections.get(nameKey(name))?.driver);
  const options = statuses.map((one) => ({ value: one.name, label: one.name }));
  const bar = (
    <>
      <Segments<string> label="PLC" value={name} options={options} onChange={choose} />
      <span className="list-note truncated" title={notes.join('\n')}>
        {notes.join(' ')}
      </span>
    </>
  );
  if (status?.state !== 'connected')
    return (
      <div className="list-panel">
        <div className="list-bar plc-down-bar">
          {bar}
          {failure && <Button onClick={() => runCommand(session, RECONNECT_PROJECT)}>Connect again</Button>}
        </div>
        <p className="plc-down">
          {status ? (failure?.message ?? 'Connecting…') : 'The project has no usable connection.'}
        </p>
      </div>
    );
  const View = driver === 'modbus' ? Registers : Nodes;
  return (
    <PlcValues key={`${id} ${name}`} id={id} connection={name}>
      <View place={{ id, connection: name }} bar={bar} />
    </PlcValues>
  );
}

/** The panel grows to it when a folder is opened, since it starts with room for three rows. */
const TREE_HEIGHT = 280;

interface ViewProps {
  readonly place: PlcPlace;
  readonly bar: ReactNode;
}

interface TakeProps {
  readonly connection: string;
  readonly name: string;
  find(): Promise<readonly PlcVariable[]>;
}

function TakeButton({ connection, name, find }: TakeProps): ReactElement {
  const session = useSession();
  const [isBusy, setBusy] = useState(false);
  const label = `Take ${name} into the project`;
  const run = async (): Promise<void> => {
    setBusy(true);
    await take(session, connection, await find().finally(() => setBusy(false)));
  };
  return (
    <IconButton
      icon={ListPlus}
      label={label}
      disabled={isBusy}
      onClick={() => runCommand(session, { id: 'plc.take', label, run })}
    />
  );
}

function FindItemsButton({ place }: { readonly place: PlcPlace }): ReactElement {
  const session = useSession();
  const [isBusy, setBusy] = useState(false);
  const label = 'Find missing variables…';
  const run = (): Promise<void> => {
    setBusy(true);
    return findItems(session, place).finally(() => setBusy(false));
  };
  return (
    <Button variant="ghost" disabled={isBusy} onClick={() => runCommand(session, { id: 'plc.findItems', label, run })}>
      {label}
    </Button>
  );
}

function Nodes({ place, bar }: ViewProps): ReactElement {
  const { connection } = place;
  const tree = useLazyTree<BrowsedItem>(
    (node) => callHost('browsePlc', { ...place, item: node?.item }).then(({ items }) => items, messageOf),
    ({ item }) => item,
  );
  // biome-ignore lint/correctness/useExhaustiveDependencies: another connection mounts it anew
  useEffect(() => tree.start(true), []);
  const session = useSession();
  return (
    <div className="list-panel">
      <div className="list-bar">
        {bar}
        <FindItemsButton place={place} />
        <IconButton icon={RefreshCw} label="Browse again" onClick={() => tree.start(true)} />
      </div>
      <RowList
        label={`The variables of ${connection}`}
        headings={['Name', 'Value', 'Type', 'Item', 'Description', 'Take']}
        columns="3fr 140px 90px 4fr 2fr 48px"
        rows={tree.rows}
        empty={tree.note}
        keyOf={({ key }) => key}
        cellsOf={(row) => {
          const { name, item, type, typeName, description } = row.node;
          const path = [...row.above, row.node];
          const variable = variableAt(path);
          return [
            variable ? (
              <PlcGrip
                key="name"
                connection={connection}
                variable={variable}
                text={name}
                indent={row.above.length * INDENT}
              />
            ) : (
              <PlcBranch
                key="name"
                place={place}
                row={row}
                onToggle={() => {
                  tree.toggle(row);
                  showPanelAtLeast(session, 'server', TREE_HEIGHT);
                }}
              />
            ),
            variable && <PlcValue key="value" item={item} type={variable.type} />,
            type ?? typeName,
            <span key="item" className="truncated" title={item}>
              {item}
            </span>,
            row.failure ? <Failure key="failure">{row.failure}</Failure> : description,
            <TakeButton key="take" connection={connection} name={name} find={() => variablesBelow(place, path)} />,
          ];
        }}
      />
    </div>
  );
}

/** Every way to read what starts at this place. */
function readingsOf({ area, offset, bit }: ModbusItem): PlcVariable[] {
  const start = `${area}:${offset}`;
  const name = nameForPath([`${area}${offset}${bit === undefined ? '' : `_bit${bit}`}`]);
  if (holdsBits(area) || bit !== undefined)
    return [{ name, type: 'BOOL', item: bit === undefined ? start : `${start}.${bit}` }];
  return [
    ...['INT', 'UINT'].map((type) => ({ name, type, item: start })),
    ...['REAL', 'DINT', 'UDINT', 'LREAL', 'LINT', 'ULINT'].flatMap((type) =>
      ORDERS.map((order) => ({ name, type, item: `${start}:${order}` })),
    ),
  ];
}

/** Modbus tells neither type nor word order, so the engineer picks the reading that makes sense. */
function Registers({ place: { connection }, bar }: ViewProps): ReactElement {
  const [text, setText] = useState('hr:0');
  const item = parseModbusItem(text);
  return (
    <div className="list-panel">
      <div className="list-bar plc-register">
        {bar}
        <FormField label="Register" value={text} onChange={setText} />
        <span className="plc-number">{item && `${item.area}:${item.offset} is ${modbusNumber(item)}`}</span>
      </div>
      <RowList
        label={`The readings of ${text}`}
        headings={['Item', 'Value', 'Type', 'Take']}
        columns="200px 220px 1fr 48px"
        rows={item ? readingsOf(item) : []}
        empty="Type a place such as hr:0, ir:4, hr:6.3, co:0 or 40001."
        keyOf={({ item, type }) => `${item} ${type}`}
        cellsOf={(variable) => [
          <PlcGrip key="name" connection={connection} variable={variable} text={variable.item} />,
          <PlcValue key="value" item={variable.item} type={variable.type} />,
          variable.type,
          <TakeButton
            key="take"
            connection={connection}
            name={`${variable.item} as ${variable.type}`}
            find={async () => [variable]}
          />,
        ]}
      />
    </div>
  );
}
