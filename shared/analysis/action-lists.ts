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

/** The actions that an object can run, by column. One that takes no input never runs its Action. */
export function actionsOf({ type, props }: SceneNode): { column: Column; action: Action }[] {
  const actions: { column: Column; action: Action }[] = [];
  for (const { key, column } of actionPropertiesOf(type)) {
    const list = (props as Readonly<Record<string, ActionList>>)[key] ?? [];
    if (list.length === 0 || (column === 'Action' && !type.input?.(props))) continue;
    for (const entry of list) for (const action of entry) actions.push({ column, action });
  }
  return actions;
}
