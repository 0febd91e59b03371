import { Arguments, placeholdersIn } from '#shared/compile/arguments.ts';
import { shownInstance } from '#shared/compile/container-scene.ts';
import type { Edit } from '#shared/edit/core/edit.ts';
import { followParameters } from '#shared/edit/groups/follow-parameters.ts';
import type { Slot } from '#shared/edit/groups/parameter-reach.ts';
import type { Argument } from '#shared/edit/groups/parameters.ts';
import type { Column } from '#shared/project/columns.ts';
import type { Project } from '#shared/project/document.ts';
import { splitList } from '#shared/text/lists.ts';
import type { Session } from '../../core/project/session.ts';
import { activeContainer, type ShownState } from '../../core/project/studio-state.ts';

/** What a text of the active definition comes to in the instance that is shown, if it has a placeholder. */
export function standsFor(state: ShownState, column: Column, text: string): string | undefined {
  const definition = activeContainer(state);
  const instance =
    definition && placeholdersIn(text).length > 0 && shownInstance(state.compiled, definition, state.entered);
  if (!definition || !instance) return undefined;
  const { head } = definition;
  return new Arguments(instance).fill({ ...head, cells: { ...head.cells, [column]: text } }).cells[column];
}

/** What the shown instance gives for a placeholder of the active definition, in every language. */
export function shownArgument(state: ShownState, { column, number }: Slot): Argument {
  const definition = activeContainer(state);
  const instance = definition && shownInstance(state.compiled, definition, state.entered);
  const pick = (list: string): string => splitList(list)[number - 1] ?? '';
  const lists = [...(instance?.translations?.[column] ?? [])];
  return {
    text: pick(instance?.cells[column] ?? ''),
    translations: new Map(lists.map(([language, list]) => [language, pick(list)])),
  };
}

/** For an edit that picks variables: in a definition, they take its parameters. */
export function withinDefinition(session: Session, make: (project: Project) => Edit): (project: Project) => Edit {
  return (project) => {
    const state = session.state;
    const container = activeContainer(state);
    if (container?.kind !== 'group') return make(project);
    const shown = shownInstance(state.compiled, container, state.entered);
    return followParameters(project, make(project), container.head.row.id, shown?.cells);
  };
}
