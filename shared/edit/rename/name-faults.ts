import { isBuiltInColor } from '../../analysis/sheet-usages.ts';
import { KIND_LABELS, type Target, targetKey } from '../../analysis/targets.ts';
import { isDefinedInSheet, usagesOf } from '../../analysis/usages.ts';
import { nameKey } from '../../base/name-key.ts';
import type { CompiledProject } from '../../compile/compile.ts';
import { DEFINITION_SHEETS } from '../../compile/definitions.ts';
import type { Container, Structure } from '../../compile/structure.ts';
import type { Project, RowId } from '../../project/document.ts';
import { findSheet, sheetNameFault } from '../../project/document.ts';
import { addressKey } from '../../values/address.ts';
import { looksLikeVariable } from '../../values/operand.ts';
import { containerIn, structureIn } from '../core/edit.ts';

function isFixedSheet(name: string): boolean {
  return ['Project', ...DEFINITION_SHEETS].some((fixed) => nameKey(fixed) === nameKey(name));
}

/** Why it cannot have any other name, if it cannot. */
export function fixedNameFault(compiled: CompiledProject, target: Target): string | undefined {
  const { kind, name } = target;
  const isDefined = (): boolean => isDefinedInSheet(compiled, target);
  const replace = 'To use another in its place, use Replace.';
  if (kind === 'image') return `${name} is a file in the project's folder. ${replace}`;
  if (kind === 'page' && nameKey(name) === 'init') return 'The Init page is known by its name.';
  if (kind === 'sheet' && isFixedSheet(name)) return `The sheet ${name} is known by its name.`;
  if (kind === 'font' && !isDefined()) return `Fontmap has no ${name}, so its look comes from its name. ${replace}`;
  if (kind === 'text' && !isDefined()) return `The Text sheet has no ${name}, so the key itself is shown. ${replace}`;
  if (kind === 'color' && isBuiltInColor(name) && !isDefined()) return `${name} is a built-in colour. ${replace}`;
  return undefined;
}

/** What can be said against the name without knowing the project's usages. */
export function newNameFault(compiled: CompiledProject, target: Target, name: string): string | undefined {
  const { kind } = target;
  const [label, wanted] = [KIND_LABELS[kind], { kind, name }];
  if (name === '') return `A ${label} needs a name.`;
  if (/[,{}\p{Cc}]/u.test(name)) return 'A name cannot hold commas or braces.';
  if (targetKey(wanted) === targetKey(target)) return undefined;
  if (kind === 'page' && nameKey(name) === 'init') return 'A page called Init is never shown.';
  if (kind === 'sheet' && findSheet(compiled.project, name)) return `There is already a sheet called ${name}.`;
  if (kind === 'sheet' && isFixedSheet(name)) return `A sheet called ${name} has a meaning of its own.`;
  if (kind === 'color' && isBuiltInColor(name)) return `${name} is a built-in colour.`;
  if (kind === 'color' && looksLikeVariable(name)) return `${name} would be read as a variable.`;
  if (kind === 'color' && compiled.scope.definitions.globals.has(nameKey(name))) return `Globals already has ${name}.`;
  if (kind === 'page' || kind === 'group' || kind === 'scrollist')
    return containerNameFault(compiled.project, kind, name);
  return kind === 'sheet' ? sheetNameFault(name) : undefined;
}

export function takenNameFault(compiled: CompiledProject, target: Target, name: string): string | undefined {
  const { kind } = target;
  if (targetKey({ kind, name }) === targetKey(target)) return undefined;
  if (usagesOf(compiled, { kind, name }).length > 0)
    return `The project already has or uses a ${KIND_LABELS[kind]} called ${name}.`;
  return kind === 'variable' ? addressFault(compiled, target.name, name) : undefined;
}

/** Without an Address of its own, a variable is at its name, where another may be. */
function addressFault({ variables }: CompiledProject, from: string, to: string): string | undefined {
  const own = variables.get(addressKey(from));
  if (own?.address !== own?.name) return undefined;
  const other = [...variables.values()].find(({ address }) => address && addressKey(address) === addressKey(to));
  return other && `${to} is the address of ${other.name} on the server.`;
}

/** Why a page or definition cannot have this name, if it cannot. `renamed` is the one that is to get it. */
export function containerNameFault(project: Project, kind: Kind, name: string, renamed?: RowId): string | undefined {
  const structure = structureIn(project);
  const except = renamed === undefined ? undefined : containerIn(structure, renamed);
  if (name.trim() === '') return `A ${KIND_LABELS[kind]} needs a name.`;
  // These separate the parts of actions, arguments and addresses.
  if (/[,&=:{}[\]/\p{Cc}]/u.test(name)) return 'A name cannot hold , & = : / or brackets.';
  if (namesOf(structure, kind, except).some((taken) => nameKey(taken) === nameKey(name)))
    return `There is already a ${KIND_LABELS[kind]} called ${name.trim()}.`;
  return undefined;
}

export type Kind = Container['kind'];

export function namesOf(structure: Structure, kind: Kind, except?: Container): string[] {
  return structure.containers
    .filter((container) => container.kind === kind && container !== except)
    .map(({ name }) => name);
}
