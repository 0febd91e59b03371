import {
  ClipboardPaste,
  Copy,
  CopyPlus,
  Focus,
  ImagePlus,
  Maximize,
  Scissors,
  SquareDashedMousePointer,
  Table,
  TextCursor,
  Trash2,
  ZoomIn,
  ZoomOut,
} from 'lucide-react';
import type { Command } from '../../core/commands/command.ts';
import { notify } from '../../core/host/messages.ts';
import type { Session } from '../../core/project/session.ts';
import { select } from '../../core/project/studio.ts';
import { showPanel } from '../../core/workbench/layout.ts';
import { onPropertiesWanted } from '../../core/workbench/requests.ts';
import { boardOf, extentOf, idOf, selectedObjects } from '../board/board.ts';
import { hasSelection, isDesigning, LARGEST_FIT, setFraming, useCanvas } from '../board/canvas-state.ts';
import { duplicateSelection } from '../board/copies.ts';
import { deleteSelection } from '../board/edits.ts';
import { pickableObjects } from '../board/marks.ts';
import { enterObject, textsOf } from '../board/typing.ts';
import { centredOn, fitted, nextZoom, visibleBox } from '../board/viewport.ts';
import {
  ALIGN_COMMANDS,
  DISTRIBUTE_COMMANDS,
  MARK_COMMANDS,
  MATCH_COMMANDS,
  ORDER_COMMANDS,
  TURN_COMMANDS,
  UNMARK_COMMANDS,
} from './arrange-commands.ts';
import { copySelection, cutSelection, pasteClipboard } from './clipboard.ts';
import { chooseImageFiles } from './image-drop.ts';
import { stepSelection } from './keys.ts';

function selectAll(session: Session): void {
  const board = boardOf(session);
  if (board) select(session, pickableObjects(session, board).map(idOf));
}

function editId(session: Session): void {
  showPanel(session, 'properties');
  requestAnimationFrame(() => {
    onPropertiesWanted(session).emit();
    const field = document.querySelector<HTMLInputElement>('.properties-panel input[aria-label="ID"]');
    if (!field)
      notify(
        'info',
        hasSelection(session, 2) ? 'Select one object to give it an ID.' : 'An instance has the name of its group.',
      );
    field?.focus();
    field?.select();
  });
}

const CLIPBOARD_COMMANDS: readonly Command[] = [
  { id: 'edit.cut', label: 'Cut', icon: Scissors, keys: ['Mod+X'], enabled: hasSelection, run: cutSelection },
  {
    id: 'edit.copy',
    label: 'Copy',
    icon: Copy,
    keys: ['Mod+C'],
    enabled: hasSelection,
    run: (session) => copySelection(session),
  },
  {
    id: 'edit.copyWithHeader',
    label: 'Copy with header row',
    icon: Table,
    enabled: hasSelection,
    run: (session) => copySelection(session, true),
  },
  {
    id: 'edit.paste',
    label: 'Paste',
    icon: ClipboardPaste,
    keys: ['Mod+V'],
    enabled: isDesigning,
    run: (session) => pasteClipboard(session),
  },
];

const STEP_COMMANDS: readonly Command[] = (
  [
    ['next', 'Select next object', 'Alt+.', 1, false],
    ['previous', 'Select previous object', 'Alt+,', -1, false],
    ['addNext', 'Add next object to selection', 'Alt+/', 1, true],
  ] as const
).map(
  ([name, label, key, by, adds]): Command => ({
    id: `select.${name}`,
    label,
    keys: [key],
    enabled: isDesigning,
    run: (session) => stepSelection(session, by, adds),
  }),
);

export const EDIT_COMMANDS: readonly Command[] = [
  ...CLIPBOARD_COMMANDS,
  {
    id: 'edit.duplicate',
    label: 'Duplicate',
    icon: CopyPlus,
    keys: ['Mod+D'],
    enabled: hasSelection,
    run: duplicateSelection,
  },
  {
    id: 'edit.delete',
    label: 'Delete',
    icon: Trash2,
    keys: ['Delete', 'Backspace'],
    notInProperties: true,
    enabled: hasSelection,
    run: (session) => deleteSelection(session),
  },
  {
    id: 'edit.selectAll',
    label: 'Select all',
    icon: SquareDashedMousePointer,
    keys: ['Mod+A'],
    enabled: isDesigning,
    run: selectAll,
  },
  ...STEP_COMMANDS,
  ...MARK_COMMANDS,
  ...UNMARK_COMMANDS,
  { id: 'edit.id', label: 'Change ID', keys: ['F2'], enabled: hasSelection, run: editId },
  {
    id: 'edit.text',
    label: 'Edit text',
    icon: TextCursor,
    enabled: (session) =>
      hasSelection(session) &&
      !hasSelection(session, 2) &&
      selectedObjects(session).flatMap((object) => textsOf(session, object)).length > 0,
    run(session) {
      for (const object of selectedObjects(session)) enterObject(session, object);
    },
  },
  {
    id: 'edit.addImage',
    label: 'Add image…',
    icon: ImagePlus,
    keys: ['Alt+I'],
    enabled: isDesigning,
    run: (session) => chooseImageFiles(session, selectedObjects(session)),
  },
];

export const ARRANGE_COMMANDS: readonly Command[] = [
  ...ORDER_COMMANDS,
  ...ALIGN_COMMANDS,
  ...DISTRIBUTE_COMMANDS,
  ...MATCH_COMMANDS,
  ...TURN_COMMANDS,
];

function zoomTo(session: Session, zoom: number): void {
  const canvas = useCanvas.of(session).getState();
  setFraming(session, centredOn(visibleBox(canvas, canvas.size), canvas.size, zoom));
}

function zoomToSelection(session: Session): void {
  const extent = extentOf(selectedObjects(session));
  if (extent) setFraming(session, fitted(extent, useCanvas.of(session).getState().size, LARGEST_FIT));
}

export const ZOOM_COMMANDS: readonly Command[] = [
  {
    id: 'zoom.in',
    label: 'Zoom in',
    icon: ZoomIn,
    keys: ['Mod+=', 'Mod++'],
    enabled: isDesigning,
    run: (session) => zoomTo(session, nextZoom(useCanvas.of(session).getState().zoom, 'in')),
  },
  {
    id: 'zoom.out',
    label: 'Zoom out',
    icon: ZoomOut,
    keys: ['Mod+-'],
    enabled: isDesigning,
    run: (session) => zoomTo(session, nextZoom(useCanvas.of(session).getState().zoom, 'out')),
  },
  {
    id: 'zoom.actual',
    label: 'Zoom to 100%',
    keys: ['Mod+0'],
    enabled: isDesigning,
    run: (session) => zoomTo(session, 1),
  },
  {
    id: 'zoom.fit',
    label: 'Zoom to fit',
    icon: Maximize,
    keys: ['Shift+1'],
    enabled: isDesigning,
    run: (session) => setFraming(session, { fitUpTo: LARGEST_FIT }),
  },
  {
    id: 'zoom.selection',
    label: 'Zoom to selection',
    icon: Focus,
    keys: ['Shift+2'],
    enabled: hasSelection,
    run: zoomToSelection,
  },
];
