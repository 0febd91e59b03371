import type { SceneNode } from '../compile/scene.ts';
import type { Action, ActionList } from '../objects/kit/actions.ts';
import type { Property } from '../objects/kit/property.ts';
import { targetOf } from '../objects/kit/property-values.ts';
import type { VariableRef } from '../values/operand.ts';
import { actionsOf, infoActionsOf } from './action-lists.ts';
import type { Mention } from './mentions.ts';
import type { Access } from './usage.ts';

/** `value` is what the property made of the text in which the mention was found. */
export function accessOf({ kind, ref }: Mention, node: SceneNode, property: Property, value: unknown): Access {
  if (kind !== 'variable') return 'uses';
  if (property.editor.kind === 'actions') {
    const write = (value as ActionList).flat().find((action) => 'target' in action && action.target === ref);
    return !write ? 'reads' : write.kind === 'set' ? 'writes' : 'reads and writes';
  }
  const { props, type } = node;
  if (ref && keysWrittenByVerbs(node).has(ref.key)) return 'reads and writes';
  if (type.copiesTo?.(props).some(({ key }) => key === ref?.key)) return 'reads and writes';
  // The server writes the handshake, so `writtenBy` leaves it out.
  if (ref === value && type.alarmsOf?.(props)?.hasHandshake) return 'reads and writes';
  const isTarget = ref === value && property === type.properties[props.setAddress ? 'setAddress' : 'value'];
  if (!isTarget || !writesItsVariable(node)) return 'reads';
  // With a feedback of its own, the object never looks at what it sets.
  return props.value && props.value !== targetOf(props) ? 'writes' : 'reads and writes';
}

/** The variables that operating an object, or its actions, can write. */
export function writtenBy(node: SceneNode): VariableRef[] {
  const { type, props } = node;
  const own = writesItsVariable(node) ? targetOf(props) : undefined;
  const written = own ? [own] : [];
  for (const { action } of actionsOf(node)) if ('target' in action && action.target) written.push(action.target);
  return type.verbs || type.copiesTo
    ? [...written, ...writtenByVerbs(node), ...(type.copiesTo?.(props) ?? [])]
    : written;
}

/** What an addressed action writes counts for the object that it reaches, which is the one that names the variables. */
function writtenByVerbs({ type, props }: SceneNode): VariableRef[] {
  return Object.values(type.verbs ?? {}).flatMap((verb) => verb.writes?.(props) ?? []);
}

const verbKeys = new WeakMap<SceneNode, ReadonlySet<string>>();

/** Kept, since a recipe asks once for each of its thousand variables. */
function keysWrittenByVerbs(node: SceneNode): ReadonlySet<string> {
  const ofInfo = (): VariableRef[] =>
    infoActionsOf(node).flatMap((action) => ('target' in action && action.target) || []);
  const keys = verbKeys.get(node) ?? new Set([...writtenByVerbs(node), ...ofInfo()].map(({ key }) => key));
  verbKeys.set(node, keys);
  return keys;
}

function writesItsVariable(node: SceneNode): boolean {
  const { type, props } = node;
  if (type.passwordRules || (type.writes?.(props) && type.input?.(props))) return true;
  return actionsOf(node).some(({ action }) => isOwnWrite(action));
}

function isOwnWrite(action: Action): boolean {
  return action.kind === 'entry' || ('target' in action && action.target === undefined);
}
