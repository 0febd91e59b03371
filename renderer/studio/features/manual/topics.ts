import { PROBLEM_CODES } from '#shared/base/problem-codes.ts';
import { sceneOf } from '#shared/compile/container-scene.ts';
import type { ObjectType } from '#shared/objects/kit/object-type.ts';
import { OBJECT_TYPES } from '#shared/objects/registry.ts';
import { activeContainer, type StudioState } from '../../core/project/studio-state.ts';
import { isCanvasShown } from '../../core/workbench/documents.ts';
import { EDITOR, type PanelId } from '../../core/workbench/panels.ts';
import type { Visit } from './reading.ts';

const reference = (page: string): string => `docs/reference/${page}.md`;
const guide = (page: string): string => `docs/guide/${page}.md`;

export const FIRST_SCREEN = guide('first-screen');
const ALL_OBJECTS = reference('objects/README');

export const PANEL_TOPICS: Readonly<Record<PanelId, string>> = {
  pages: reference('screens'),
  objects: ALL_OBJECTS,
  outline: reference('studio'),
  properties: reference('studio'),
  problems: reference('problems'),
  variables: reference('simulator'),
  usages: reference('studio'),
  tests: guide('test'),
  alarms: reference('alarms'),
  simulator: reference('simulator'),
  console: reference('scripts'),
  server: guide('tags-and-plc'),
  traffic: reference('connections'),
  writes: reference('connections'),
};

/** Each pattern is tried on the id of the tab in front. */
export const DOCUMENT_TOPICS: readonly (readonly [id: RegExp, page: string])[] = [
  [/^variables$/, reference('variables')],
  [/^alarms$/, reference('alarms')],
  [/^recipes:/, reference('recipes')],
  [/^(security|access-matrix)$/, guide('security')],
  [/^translations$/, reference('languages')],
  [/^(sheet:|navigation$)/, reference('studio')],
  [/^text-form$/, reference('files')],
  [/\.ya?ml$/i, reference('screen-tests')],
  [/\.js$/i, reference('scripts')],
];

/** A type that we do not run has no page of its own. */
export function topicOfType(type: ObjectType): string {
  return OBJECT_TYPES.includes(type) ? reference(`objects/${type.name.toLowerCase()}`) : ALL_OBJECTS;
}

export function topicOfTypes(types: readonly ObjectType[]): string {
  const [first, ...others] = new Set(types.map(topicOfType));
  return first && others.length === 0 ? first : ALL_OBJECTS;
}

function topicOfSelection(state: StudioState): string | undefined {
  const container = activeContainer(state);
  if (!container || state.selection.length === 0) return undefined;
  const selected = new Set(state.selection);
  const { children } = sceneOf(state.compiled, container, state.entered);
  return topicOfTypes(children.filter(({ rowId }) => selected.has(rowId)).map(({ type }) => type));
}

/** The line that explains a problem's code. */
export function topicOfProblem(code: string): Visit {
  return { path: reference('problems'), anchor: code in PROBLEM_CODES.errors ? 'errors' : 'warnings', marked: [code] };
}

/** The page for what the user is working on, if there is one. `panel` is the one that was used last. */
export function topicOf(state: StudioState, panel: PanelId): string | undefined {
  const ofPanel = PANEL_TOPICS[panel];
  if (state.mode === 'run') return ofPanel;
  // A selection outlasts the canvas's turn in front, and is then not what the user looks at.
  const ofDocument = DOCUMENT_TOPICS.find(([id]) => id.test(state.documentId ?? ''))?.[1];
  const ofCanvas = isCanvasShown(state) && activeContainer(state)?.kind === 'group' ? reference('groups') : undefined;
  return (panel === EDITOR ? ofDocument : undefined) ?? topicOfSelection(state) ?? ofPanel ?? ofCanvas;
}
