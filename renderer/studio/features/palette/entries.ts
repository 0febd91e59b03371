import { type CompiledProject, compileProject } from '#shared/compile/compile.ts';
import { sceneOf } from '#shared/compile/container-scene.ts';
import { withoutNames } from '#shared/compile/parameter-names.ts';
import { startPageOf } from '#shared/compile/screen.ts';
import type { Container } from '#shared/compile/structure.ts';
import { addInstance, addObject, wouldContainItself } from '#shared/edit/core/create.ts';
import { containerIn, type Edit, structureIn } from '#shared/edit/core/edit.ts';
import { addDevice } from '#shared/edit/devices/add-device.ts';
import { DEVICES } from '#shared/edit/devices/devices.ts';
import { newProject } from '#shared/edit/pages/containers.ts';
import { addList, placeList } from '#shared/edit/pages/scroll-lists.ts';
import type { ObjectType } from '#shared/objects/kit/object-type.ts';
import { OBJECT_TYPES } from '#shared/objects/registry.ts';
import type { Color } from '#shared/paint/color.ts';
import type { Point } from '#shared/paint/geometry.ts';
import type { Project, RowId } from '#shared/project/document.ts';
import type { Shown } from '#shared/runtime/stage/appearance.ts';
import { designView } from '#shared/runtime/stage/design-view.ts';
import { SYMBOLS } from '#shared/symbols/library/library.ts';
import { useImages } from '../../core/project/images.ts';
import type { Session } from '../../core/project/session.ts';
import { startPageColor } from '../board/board.ts';

interface Sample {
  /** As it will look, at its real size. */
  readonly shown: Shown;
  /** The colour that it is readable on. */
  readonly ground: Color;
}

/** Something that the palette can add. */
export interface PaletteEntry {
  readonly name: string;
  readonly help: string;
  /** The heading that it stands under. */
  readonly section: string;
  /** Other words that a search finds it by. */
  readonly keywords?: string;
  /** Of the group that it places. */
  readonly containerId?: RowId;
  sample(): Sample;
  /** Why it cannot go into the active container. */
  readonly refusal?: string | undefined;
  add(project: Project, containerId: RowId, at: Point): Edit;
}

/** A type's picture is a new object of it, on the page of a new project. */
function sampleOf(add: PaletteEntry['add']): Sample {
  const blank = newProject();
  const page = startPageOf(structureIn(blank));
  const compiled = page && compileProject(add(blank, page.head.row.id, { x: 0, y: 0 }).project);
  const node = compiled?.pages[0]?.root.children[0];
  if (!compiled || !node) throw new Error('A new object does not show on a new page.');
  return { shown: designView(node, compiled), ground: startPageColor(compiled) };
}

function once(make: () => Sample): () => Sample {
  let sample: Sample | undefined;
  return () => (sample ??= make());
}

const LIST_SAMPLE_HEIGHT = 240;
const SECTIONS = { EPAM: 'EPAM objects', atvise: 'atvise controls', Panelwright: 'Shapes and pipes' } as const;

function typeEntry(type: ObjectType): PaletteEntry {
  const add: PaletteEntry['add'] = type.list
    ? addList
    : (project, containerId, at) => addObject(project, containerId, type, at);
  return {
    name: type.name,
    help: type.help,
    section: SECTIONS[type.vendor ?? 'EPAM'],
    add,
    sample: once(() => sampleOf(add)),
  };
}

export const TYPE_ENTRIES: readonly PaletteEntry[] = OBJECT_TYPES.filter(({ template, list }) => template ?? list).map(
  typeEntry,
);

export const DEVICE_ENTRIES: readonly PaletteEntry[] = DEVICES.map((device) => {
  const add: PaletteEntry['add'] = (project, containerId, at) => addDevice(project, containerId, device, at);
  return {
    name: device.label,
    help: `${device.group.about} It comes with simulated variables of its own.`,
    section: 'Devices',
    keywords: `${device.keywords} faceplate`,
    add,
    sample: once(() => sampleOf(add)),
  };
});

const VESSEL = { Backcolor: '#9db4c8', VarValue: '/PLC/Main/level{n}', VarType: 'REAL', Limit1: '0', Limit2: '100' };
const SYMBOL_TYPE = OBJECT_TYPES.find(({ properties }) =>
  Object.values(properties).some(({ editor }) => editor.kind === 'symbol'),
);

export const SYMBOL_ENTRIES: readonly PaletteEntry[] = SYMBOLS.map(
  ({ name, label, category, keywords, width, height, parts }) => {
    const cells = {
      Text: name,
      DX: String(width),
      DY: String(height),
      ...(parts.some(({ role }) => role === 'vessel') && VESSEL),
    };
    const add: PaletteEntry['add'] = (project, containerId, at) =>
      SYMBOL_TYPE ? addObject(project, containerId, SYMBOL_TYPE, at, cells) : { project };
    const help = `${label}: the symbol ${name}.`;
    return {
      name: label,
      help,
      section: category,
      keywords: `${name} ${keywords} symbol`,
      add,
      sample: once(() => sampleOf(add)),
    };
  },
);

/** The scroll lists that the project has, to show one once more. */
export function listEntries(compiled: CompiledProject): PaletteEntry[] {
  return compiled.scope.groups.lists.map((list) => {
    const { name, head } = list;
    const sample = (): Sample => {
      const scene = sceneOf(compiled, list);
      const box = { ...scene.box, height: Math.min(scene.box.height, LIST_SAMPLE_HEIGHT) };
      const children = scene.children.filter((child) => child.box.y < box.height);
      return { shown: designView({ ...scene, box, children }, compiled), ground: startPageColor(compiled) };
    };
    return {
      name,
      section: 'Scroll lists',
      help: head.cells.Comment.trim() || `Shows the scroll list ${name}.`,
      sample: once(sample),
      add: (project, containerId, at) => placeList(project, containerId, head.row.id, at),
    };
  });
}

export function groupEntries(
  session: Session,
  compiled: CompiledProject,
  active: Container | undefined,
): PaletteEntry[] {
  const { structure, groups } = compiled.scope;
  const ground = startPageColor(compiled);
  const { textFiles } = useImages.of(session).getState();
  return groups.all.map((group) => {
    const { name } = group;
    const shown = designView(sceneOf(compiled, group), compiled, '', textFiles);
    const refusal =
      group === active
        ? `${name} cannot contain itself.`
        : `${name} holds ${active?.name}, so ${active?.name} would contain itself.`;
    return {
      name,
      section: 'Groups',
      containerId: group.head.row.id,
      help:
        withoutNames(group.head.cells.Comment).trim() ||
        `An instance of the group ${name}, ${shown.box.width} × ${shown.box.height}.`,
      sample: () => ({ shown, ground }),
      refusal: active && wouldContainItself(structure, active, name) ? refusal : undefined,
      // The tile may trail a rename or a deletion.
      add: (project, containerId, at) =>
        addInstance(project, containerId, containerIn(structureIn(project), group.head.row.id).name, at),
    };
  });
}
