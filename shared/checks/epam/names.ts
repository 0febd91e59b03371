import { cellsOf, type Usage } from '../../analysis/usage.ts';
import { allUsages } from '../../analysis/usages.ts';
import * as messages from '../../base/messages.ts';
import { nameKey } from '../../base/name-key.ts';
import { GLOBAL_COLORS } from '../../compile/colors.ts';
import type { CompiledProject } from '../../compile/compile.ts';
import type { Definitions } from '../../compile/definitions.ts';
import type { Finding } from '../../compile/problems.ts';
import { addressKey } from '../../values/address.ts';
import { providedTypeOf, variableRef } from '../../values/operand.ts';

type Fault = Omit<Finding, 'at'>;

const VARIABLE_SHAPE = /^\/[^/\s]+\/[^/\s]+\/[^/]/;
/** The system variables that EPAM brings along. */
const BUILT_IN =
  /^\/s\/(sys\/|app\/(password_\d+$|alarm(list)?:|(unitidx|backlightdim|recipe:type|recipe\[.+\]\.(file|name))$))/i;
/** Of those that our panel provides, EPAM has this one too. */
const ALARM_HELP = /\]\.txtinfo$/i;
const GLOBAL_KEYS = new Set(Object.keys(GLOBAL_COLORS).map(nameKey));

export function hasEpamShape(name: string): boolean {
  return VARIABLE_SHAPE.test(name);
}

/** Our panel provides it, and EPAM's does not. */
export function isPanelwrightVariable(name: string): boolean {
  return providedTypeOf(name) !== undefined && !ALARM_HELP.test(name);
}

/** The variables, text keys and colours that cells name. */
export function checkNames(compiled: CompiledProject): Finding[] {
  return allUsages(compiled).flatMap((usage) => {
    const faults = faultsOf(usage, compiled.scope.definitions);
    const [at] = faults.length > 0 ? cellsOf(usage) : [];
    return at ? faults.map((fault) => ({ ...fault, at })) : [];
  });
}

function faultsOf(usage: Usage, definitions: Definitions): Fault[] {
  const { kind, name, object, through } = usage;
  if (kind === 'variable') return variableFaults(usage, definitions);
  const isGlobal = kind === 'color' && (GLOBAL_KEYS.has(nameKey(name)) || definitions.globals.has(nameKey(name)));
  if (!object || through || (kind !== 'text' && !isGlobal)) return [];
  const message = messages.epamSyntax({ detail: isGlobal ? `The global colour ${name}` : `The text key T{${name}}` });
  return [{ severity: 'warning', message }];
}

function variableFaults({ name, object, access, wholeOf }: Usage, { variables }: Definitions): Fault[] {
  // A definition that no page places has no arguments to complete its names.
  const isIncomplete =
    object?.container.kind === 'group' && object.node.entry.row.cells.some((cell) => cell.includes('{%'));
  if (wholeOf || isIncomplete || (!object && access !== 'defines')) return [];
  const faults: Fault[] = [];
  if (!hasEpamShape(name)) {
    const message = messages.epamVariableName({ name });
    faults.push({ severity: 'error', message });
  }
  if (object && isPanelwrightVariable(name) && !variables.has(addressKey(name)))
    faults.push({ severity: 'warning', message: messages.epamSyntax({ detail: `The panel's variable ${name}` }) });
  if (object && !isDeclared(name, variables)) {
    const message = messages.epamUndeclared({ name });
    faults.push({ severity: 'error', message });
  }
  return faults;
}

function isDeclared(name: string, variables: Definitions['variables']): boolean {
  const array = variables.get(addressKey(name.replace(/\[.*\]$/s, '')));
  if (BUILT_IN.test(name) || variables.has(addressKey(name)) || array?.type?.kind === 'array') return true;
  const { parts } = variableRef(name);
  if (!parts) return false;
  // Which variable is meant shows only at run time, so one that fits is enough.
  const [start, end] = [addressKey(String(parts[0])), nameKey(String(parts.at(-1)))];
  return [...variables.keys()].some((key) => key.startsWith(start) && nameKey(key).endsWith(end));
}
