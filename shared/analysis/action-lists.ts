import { nameKey } from '../base/name-key.ts';
import type { SceneNode } from '../compile/scene.ts';
import type { Action, ActionList } from '../objects/kit/actions.ts';
import type { ObjectType } from '../objects/kit/object-type.ts';
import type { Column } from '../project/columns.ts';

interface ActionProperty {
  readonly key: string;
  readonly column: Column;
}

const actionProperties = new Map<ObjectType, readonly ActionProperty[]>();

export function actionPropertiesOf(type: ObjectType): readonly ActionProperty[] {
  const known = actionProperties.get(type);
  if (known) return known;
  const properties = Object.entries(type.properties).flatMap(([key, { editor, column }]) =>
    editor.kind === 'actions' ? [{ key, column }] : [],
  );
  actionProperties.set(type, properties);
  return properties;
}

/** Those in the sheet of an `#Alarm`, which `AlarmList:info=` runs. */
export function infoActionsOf({ type, props }: SceneNode): Action[] {
  return [...(type.alarmsOf?.(props)?.alarms.values() ?? [])].flatMap(({ info }) => info.flat());
}

/** The actions that an object can run, by column. One that takes no input never runs its Action. */
export function actionsOf(node: SceneNode): { column: Column; action: Action }[] {
  const { type, props } = node;
  const actions: { column: Column; action: Action }[] = [];
  if (type.alarmsOf) for (const action of infoActionsOf(node)) actions.push({ column: 'Text', action });
  for (const { key, column } of actionPropertiesOf(type)) {
    const list = (props as Readonly<Record<string, ActionList | undefined>>)[key];
    if (!list?.length || (column === 'Action' && !type.runsActionUnpressed && !type.input?.(props))) continue;
    for (const entry of list) for (const action of entry) actions.push({ column, action });
  }
  return actions;
}

/** For a faceplate of this instance: the object that opens it, whose lock is the faceplate's too. An open one comes first. */
export function openerOf(instance: SceneNode, held: SceneNode): SceneNode[] {
  if (!instance.faceplates?.includes(held)) return [];
  const opens = (node: SceneNode): boolean =>
    actionsOf(node).some(
      ({ action }) => action.kind === 'faceplate' && nameKey(action.group) === nameKey(held.address),
    );
  const weight = ({ props }: SceneNode): number => (props.level ?? 0) + (props.right ? 0.5 : 0);
  const least = (nodes: readonly SceneNode[]): SceneNode | undefined =>
    nodes.filter(opens).sort((a, b) => weight(a) - weight(b))[0];
  const direct = least(instance.children);
  if (direct) return [direct];
  // They stand in the order in which they were found, so one before it leads to it.
  const via = instance.faceplates.slice(0, instance.faceplates.indexOf(held)).find(({ children }) => least(children));
  const last = via && least(via.children);
  return via && last ? [...openerOf(instance, via), via, last] : [];
}
