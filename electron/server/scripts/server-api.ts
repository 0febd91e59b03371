import { valueArgument } from '#shared/scripts/arguments.ts';
import type { ScriptApi } from '#shared/scripts/sandbox.ts';
import type { DataType } from '#shared/values/data-types.ts';
import { isList, type Value } from '#shared/values/value.ts';
import type { Variable } from '../../sources/variable.ts';
import type { Access } from '../core/access.ts';
import type { HttpAnswer } from '../core/call.ts';
import type { Plant } from '../core/service.ts';

export interface Authority {
  /** The caller, when the variables' own rights apply. */
  readonly access?: Access | undefined;
  /** The caller, for the audit trail. */
  readonly caller?: Access;
  /** A process model carries on past a forced variable, as a PLC program does. A method is told. */
  readonly isModel?: boolean;
  /** For a method that was called by GET. */
  readonly answer?: HttpAnswer | undefined;
  /** Takes the PLC's coming answer to each write. */
  onWrite?(answer: Promise<void>): void;
}

/** What methods and process models can do. `authority` is that of the run under way. */
export function serverApi(plant: Plant, authority: () => Authority): ScriptApi {
  const { variables } = plant;
  const find = (purpose: 'reading' | 'writing', address: unknown): Variable =>
    authority().access?.variableFor(purpose, String(address)) ?? variables.require(String(address));
  const writable = (address: unknown): Variable | undefined => {
    const variable = find('writing', address);
    if (!variable.held) return variable;
    if (authority().isModel) return undefined;
    throw new Error(`${address}: it is forced, and takes no writes until it is released`);
  };
  return {
    read(address) {
      const { value, status } = find('reading', address);
      if (variables.isReal && status !== 0) throw new Error(`${address}: its value is not known`);
      return value;
    },
    write(address, value) {
      const variable = writable(address);
      const answer =
        variable &&
        plant.write(variable, withBooleans(valueArgument(value, String(address)), variable.type), authority().caller);
      if (answer) authority().onWrite?.(answer);
    },
    status: (address) => find('reading', address).status,
    setStatus(address, status) {
      if (variables.isReal) throw new Error(`${address}: only the simulator lets a script set a status`);
      const variable = writable(address);
      if (variable) variables.setStatus(variable, Number(status));
    },
  };
}

/** Text becomes a BOOL as it does in JavaScript, except for "false" and "0". */
function withBooleans(value: Value, type: DataType | undefined): Value {
  if (type?.kind === 'array' && isList(value)) return value.map((item) => withBooleans(item, type.element));
  return type?.kind === 'boolean' && typeof value === 'string' ? !['', '0', 'false'].includes(value) : value;
}
