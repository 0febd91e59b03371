import {
  AlignCenterHorizontal,
  AlignCenterVertical,
  AlignEndHorizontal,
  AlignEndVertical,
  AlignStartHorizontal,
  AlignStartVertical,
  BringToFront,
  ClipboardPaste,
  Copy,
  CopyPlus,
  Focus,
  Maximize,
  Scissors,
  SendToBack,
  SquareDashedMousePointer,
  Trash2,
  ZoomIn,
  ZoomOut,
} from 'lucide-react';
import type { Command } from '../commands/command.ts';
import { isCanvasShown } from '../documents/documents.ts';
import { GROUP_COMMANDS } from '../groups/commands.ts';
import { select, useStudio } from '../state/studio.ts';
import { USAGE_COMMANDS } from '../usages/commands.ts';
import { boardOf, extentOf, idOf, selectedObjects } from './board.ts';
import { LARGEST_FIT, setFraming, useCanvas } from './canvas-state.ts';
import { copySelection, cutSelection, pasteClipboard } from './clipboard.ts';
import { alignSelection, deleteSelection, duplicateSelection, reorderSelection } from './edits.ts';
import { centredOn, fitted, nextZoom, visibleBox } from './viewport.ts';

function isDesigning(): boolean {
  return isCanvasShown() && useStudio.getState().containerId !== undefined;
}

function hasSelection(): boolean {
  return isDesigning() && useStudio.getState().selection.length > 0;
}

const CLIPBOARD_COMMANDS: readonly Command[] = [
  { id: 'edit.cut', label: 'Cut', icon: Scissors, keys: ['Mod+X'], enabled: hasSelection, run: cutSelection },
  { id: 'edit.copy', label: 'Copy', icon: Copy, keys: ['Mod+C'], enabled: hasSelection, run: copySelection },
  {
    id: 'edit.paste',
    label: 'Paste',
    icon: ClipboardPaste,
    keys: ['Mod+V'],
    enabled: isDesigning,
    run: pasteClipboard,
  },
];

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
    enabled: hasSelection,
    run: () => deleteSelection(),
  },
  {
    id: 'edit.selectAll',
    label: 'Select all',
    icon: SquareDashedMousePointer,
    keys: ['Mod+A'],
    enabled: isDesigning,
    run: () => select(boardOf()?.objects.map(idOf) ?? []),
  },
];

const ORDER_COMMANDS: readonly Command[] = [
  {
    id: 'arrange.front',
    label: 'Bring to front',
    icon: BringToFront,
    keys: [']'],
    enabled: hasSelection,
    run: () => reorderSelection('front'),
  },
  {
    id: 'arrange.back',
    label: 'Send to back',
    icon: SendToBack,
    keys: ['['],
    enabled: hasSelection,
    run: () => reorderSelection('back'),
  },
];

const ALIGN_COMMANDS: readonly Command[] = (
  [
    ['Left', 'left', AlignStartVertical, 'A', 'x', 0],
    ['Centre', 'horizontal centres', AlignCenterVertical, 'H', 'x', 0.5],
    ['Right', 'right', AlignEndVertical, 'D', 'x', 1],
    ['Top', 'top', AlignStartHorizontal, 'W', 'y', 0],
    ['Middle', 'vertical centres', AlignCenterHorizontal, 'V', 'y', 0.5],
    ['Bottom', 'bottom', AlignEndHorizontal, 'S', 'y', 1],
  ] as const
).map(([name, words, icon, key, axis, at]) => ({
  id: `arrange.align${name}`,
  label: `Align ${words}`,
  icon,
  keys: [`Alt+${key}`],
  enabled: hasSelection,
  run: () => alignSelection(axis, at),
}));

export const ARRANGE_COMMANDS: readonly Command[] = [...ORDER_COMMANDS, ...ALIGN_COMMANDS];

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

/** The context menu of the canvas and of the outline. */
export const OBJECT_MENU: readonly (Command | 'separator')[] = [
  ...EDIT_COMMANDS,
  'separator',
  ...GROUP_COMMANDS,
  ...USAGE_COMMANDS,
  'separator',
  ...ORDER_COMMANDS,
  'separator',
  ...ALIGN_COMMANDS,
];
