import { Arguments, placeholdersIn } from '#shared/compile/arguments.ts';
import { shownInstance } from '#shared/compile/container-scene.ts';
import type { Argument, Slot } from '#shared/edit/groups/parameters.ts';
import type { Column } from '#shared/project/columns.ts';
import { splitList } from '#shared/text/lists.ts';
import { activeContainer, type StudioState } from '../state/studio.ts';

/** What a text of the active definition comes to in the instance that is shown, if it has a placeholder. */
export function standsFor(state: StudioState, column: Column, text: string): string | undefined {
  const definition = activeContainer(state);
  const instance =
    definition && placeholdersIn(text).length > 0 && shownInstance(state.compiled, definition, state.entered);
  if (!definition || !instance) return undefined;
  const { head } = definition;
  return new Arguments(instance).fill({ ...head, cells: { ...head.cells, [column]: text } }).cells[column];
}

/** What the shown instance gives for a placeholder of the active definition, in every language. */
export function shownArgument(state: StudioState, { column, number }: Slot): Argument {
  const definition = activeContainer(state);
  const instance = definition && shownInstance(state.compiled, definition, state.entered);
  const pick = (list: string): string => splitList(list)[number - 1] ?? '';
  const lists = [...(instance?.translations?.[column] ?? [])];
  return {
    text: pick(instance?.cells[column] ?? ''),
    translations: new Map(lists.map(([language, list]) => [language, pick(list)])),
  };
}
