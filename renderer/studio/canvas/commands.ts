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
import type { Command } from '../commands/command.ts';
import { notify } from '../state/messages.ts';
import { select } from '../state/studio.ts';
import { showPanel } from '../workbench/layout.ts';
import {
  ALIGN_COMMANDS,
  DISTRIBUTE_COMMANDS,
  MARK_COMMANDS,
  MATCH_COMMANDS,
  ORDER_COMMANDS,
  UNMARK_COMMANDS,
} from './arrange-commands.ts';
import { boardOf, extentOf, idOf, selectedObjects } from './board.ts';
import { hasSelection, isDesigning, LARGEST_FIT, setFraming, useCanvas } from './canvas-state.ts';
import { copySelection, cutSelection, pasteClipboard } from './clipboard.ts';
import { duplicateSelection } from './copies.ts';
import { deleteSelection } from './edits.ts';
import { chooseImageFiles } from './image-drop.ts';
import { stepSelection } from './keys.ts';
import { pickableObjects } from './marks.ts';
import { enterObject, textsOf } from './typing.ts';
import { centredOn, fitted, nextZoom, visibleBox } from './viewport.ts';

function selectAll(): void {
  const board = boardOf();
  if (board) select(pickableObjects(board).map(idOf));
}

function editId(): void {
  showPanel('properties');
  requestAnimationFrame(() => {
    const field = document.querySelector<HTMLInputElement>('.properties-panel input[aria-label="ID"]');
    if (!field)
      notify(
        'info',
        hasSelection(2) ? 'Select one object to give it an ID.' : 'An instance has the name of its group.',
      );
    field?.focus();
    field?.select();
  });
}

const CLIPBOARD_COMMANDS: readonly Command[] = [
  { id: 'edit.cut', label: 'Cut', icon: Scissors, keys: ['Mod+X'], enabled: hasSelection, run: cutSelection },
  { id: 'edit.copy', label: 'Copy', icon: Copy, keys: ['Mod+C'], enabled: hasSelection, run: () => copySelection() },
  {
    id: 'edit.copyWithHeader',
    label: 'Copy with header row',
    icon: Table,
    enabled: hasSelection,
    run: () => copySelection(true),
  },
  {
    id: 'edit.paste',
    label: 'Paste',
    icon: ClipboardPaste,
    keys: ['Mod+V'],
    enabled: isDesigning,
    run: () => pasteClipboard(),
  },
];

const STEP_COMMANDS: readonly Command[] = (
  [
    ['next', 'Select next object', 'Alt+.', 1, false],
    ['previous', 'Select previous object', 'Alt+,', -1, false],
    ['addNext', 'Add next object to selection', 'Alt+/', 1, true],
  ] as const
).map(([name, label, key, by, adds]) => ({
  id: `select.${name}`,
  label,
  keys: [key],
  enabled: isDesigning,
  run: () => stepSelection(by, adds),
}));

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
    run: () => deleteSelection(),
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
    enabled: () => hasSelection() && !hasSelection(2) && selectedObjects().flatMap(textsOf).length > 0,
    run: () => selectedObjects().forEach(enterObject),
  },
  {
    id: 'edit.addImage',
    label: 'Add image…',
    icon: ImagePlus,
    keys: ['Alt+I'],
    enabled: isDesigning,
    run: () => chooseImageFiles(selectedObjects()),
  },
];

export const ARRANGE_COMMANDS: readonly Command[] = [
  ...ORDER_COMMANDS,
  ...ALIGN_COMMANDS,
  ...DISTRIBUTE_COMMANDS,
  ...MATCH_COMMANDS,
];

function zoomTo(zoom: number): void {
  const canvas = useCanvas.getState();
  setFraming(centredOn(visibleBox(canvas, canvas.size), canvas.size, zoom));
}

function zoomToSelection(): void {
  const extent = extentOf(selectedObjects());
  if (extent) setFraming(fitted(extent, useCanvas.getState().size, LARGEST_FIT));
}

export const ZOOM_COMMANDS: readonly Command[] = [
  {
    id: 'zoom.in',
    label: 'Zoom in',
    icon: ZoomIn,
    keys: ['Mod+=', 'Mod++'],
    enabled: isDesigning,
    run: () => zoomTo(nextZoom(useCanvas.getState().zoom, 'in')),
  },
  {
    id: 'zoom.out',
    label: 'Zoom out',
    icon: ZoomOut,
    keys: ['Mod+-'],
    enabled: isDesigning,
    run: () => zoomTo(nextZoom(useCanvas.getState().zoom, 'out')),
  },
  { id: 'zoom.actual', label: 'Zoom to 100%', keys: ['Mod+0'], enabled: isDesigning, run: () => zoomTo(1) },
  {
    id: 'zoom.fit',
    label: 'Zoom to fit',
    icon: Maximize,
    keys: ['Shift+1'],
    enabled: isDesigning,
    run: () => setFraming({ fitUpTo: LARGEST_FIT }),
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
