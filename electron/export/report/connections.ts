import type { Passwords } from '#shared/analysis/security/passwords.ts';
import { nameKey } from '#shared/base/name-key.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { CONNECTION_OPTIONS } from '#shared/compile/connections.ts';
import { addressKey } from '#shared/values/address.ts';
import { type Driver, MEMORY, type PlcConnection } from '#shared/values/connection.ts';
import type { Words } from './headings.ts';
import { BOX, type Content, html, lines, muted, table } from './html.ts';

const PROTOCOLS: Readonly<Record<Driver, string>> = { opcua: 'OPC UA', modbus: 'Modbus TCP' };
const TIMES = ['Poll', 'Timeout'];

/** With their defaults, and from what was understood of the row: a cell with an error may hold a password. */
function settingsOf(connection: PlcConnection): string[] {
  const values = new Map(Object.entries(connection));
  return Object.keys(CONNECTION_OPTIONS[connection.driver]).flatMap((option) => {
    const value = values.get(nameKey(option));
    return value === '' ? [] : `${option}=${value}${TIMES.includes(option) ? 'ms' : ''}`;
  });
}

/** Each PLC, and where in it each variable is. */
export function connectionsSection(compiled: CompiledProject, passwords: Passwords, t: Words): Content {
  const { connections, variables } = compiled.scope.definitions;
  const bound = [...variables.values()].filter(({ connection }) => connection !== undefined);
  if (connections.size === 0 && bound.length === 0) return html`<p>The project names no connection to a PLC.</p>`;
  const rows = Array.from(connections.values(), ({ name, driver, connection }) => [
    html`<b>${name}</b>`,
    driver ? PROTOCOLS[driver] : '',
    connection
      ? passwords.mask(connection.url.replace(/[?#].*/, ''))
      : html`<span class="failed">The row has an error</span>`,
    connection ? passwords.mask(settingsOf(connection).join(', ')) : '',
  ]);
  const items = bound.map(({ name, type, connection = '', item = '' }) => [
    lines([name, muted(passwords.mask(compiled.variables.get(addressKey(name))?.description ?? ''))]),
    type?.name ?? '',
    connection,
    connection === MEMORY ? muted('Kept by the server') : item,
    BOX,
  ]);
  return [
    html`<p>No PLC was asked for this report. The passwords of connections are not part of a project.</p>`,
    rows.length > 0
      ? table([[t('Connection'), 16], [t('Protocol'), 14], [t('Address'), 32], [t('Settings')]], rows)
      : '',
    items.length > 0
      ? table(
          [[t('Variable'), 29], [t('Type'), 9], [t('Connection'), 12], [t('Address in the PLC')], [t('Checked'), 11]],
          items,
        )
      : '',
  ];
}
