import {
  AlignCenterHorizontal,
  AlignCenterVertical,
  AlignEndHorizontal,
  AlignEndVertical,
  AlignHorizontalSpaceBetween,
  AlignStartHorizontal,
  AlignStartVertical,
  AlignVerticalSpaceBetween,
  ArrowDown,
  ArrowUp,
  BringToFront,
  Eye,
  EyeOff,
  FlipHorizontal2,
  FlipVertical2,
  Lock,
  LockOpen,
  MoveHorizontal,
  MoveVertical,
  RotateCcw,
  RotateCw,
  Scaling,
  SendToBack,
} from 'lucide-react';
import { turnOfShown } from '#shared/edit/drawing/forms.ts';
import type { Command } from '../../core/commands/command.ts';
import type { IconCommand } from '../../core/commands/command-button.tsx';
import { selectedObjects } from '../board/board.ts';
import { hasSelection, isDesigning } from '../board/canvas-state.ts';
import { hasMark, markedObjects, toggleMark } from '../board/marks.ts';
import {
  alignSelection,
  distributeSelection,
  matchSize,
  ORDER_LABELS,
  reorderSelection,
  turnSelection,
} from './arranging.ts';

export const ORDER_COMMANDS: readonly Command[] = (
  [
    ['front', BringToFront, ']'],
    ['forward', ArrowUp, 'Mod+]'],
    ['backward', ArrowDown, 'Mod+['],
    ['back', SendToBack, '['],
  ] as const
).map(
  ([to, icon, key]): Command => ({
    id: `arrange.${to}`,
    label: ORDER_LABELS[to],
    icon,
    keys: [key],
    enabled: hasSelection,
    run: (session) => reorderSelection(session, to),
  }),
);

export const ALIGN_COMMANDS: readonly IconCommand[] = (
  [
    ['Left', 'left', AlignStartVertical, 'A', 'x', 0],
    ['Centre', 'horizontal centres', AlignCenterVertical, 'H', 'x', 0.5],
    ['Right', 'right', AlignEndVertical, 'D', 'x', 1],
    ['Top', 'top', AlignStartHorizontal, 'W', 'y', 0],
    ['Middle', 'vertical centres', AlignCenterHorizontal, 'V', 'y', 0.5],
    ['Bottom', 'bottom', AlignEndHorizontal, 'S', 'y', 1],
  ] as const
).map(
  ([name, words, icon, key, axis, at]): IconCommand => ({
    id: `arrange.align${name}`,
    label: `Align ${words}`,
    icon,
    keys: [`Alt+${key}`],
    enabled: hasSelection,
    run: (session) => alignSelection(session, axis, at),
  }),
);

export const DISTRIBUTE_COMMANDS: readonly IconCommand[] = (
  [
    ['horizontally', AlignHorizontalSpaceBetween, 'H', 'x'],
    ['vertically', AlignVerticalSpaceBetween, 'V', 'y'],
  ] as const
).map(
  ([words, icon, key, axis]): IconCommand => ({
    id: `arrange.distribute${axis.toUpperCase()}`,
    label: `Distribute ${words}`,
    icon,
    keys: [`Alt+Shift+${key}`],
    enabled: (session) => hasSelection(session, 3),
    run: (session) => distributeSelection(session, axis),
  }),
);

export const MATCH_COMMANDS: readonly IconCommand[] = (
  [
    ['Width', MoveHorizontal, 'W', ['width']],
    ['Height', MoveVertical, 'E', ['height']],
    ['Size', Scaling, 'S', ['width', 'height']],
  ] as const
).map(
  ([name, icon, key, sides]): IconCommand => ({
    id: `arrange.match${name}`,
    label: `Match ${name.toLowerCase()}`,
    icon,
    keys: [`Alt+Shift+${key}`],
    enabled: (session) => hasSelection(session, 2),
    run: (session) => matchSize(session, sides),
  }),
);

const MARKS = [
  { mark: 'locked', label: 'Lock', undo: 'Unlock', icon: Lock, undoIcon: LockOpen, key: 'L' },
  { mark: 'hidden', label: 'Hide', undo: 'Show', icon: EyeOff, undoIcon: Eye, key: 'H' },
] as const;

export const MARK_COMMANDS: readonly Command[] = MARKS.map(
  ({ mark, label, icon, key }): Command => ({
    id: `arrange.${label.toLowerCase()}`,
    label: `${label} while editing`,
    icon,
    keys: [`Mod+Shift+${key}`],
    enabled: hasSelection,
    checked: (session) =>
      hasSelection(session) && selectedObjects(session).every((object) => hasMark(session, object, mark)),
    run: (session) => toggleMark(session, selectedObjects(session), mark),
  }),
);

export const UNMARK_COMMANDS: readonly Command[] = MARKS.map(
  ({ mark, undo, undoIcon }): Command => ({
    id: `arrange.${undo.toLowerCase()}All`,
    label: `${undo} all`,
    icon: undoIcon,
    enabled: (session) => isDesigning(session) && markedObjects(session, mark).length > 0,
    run: (session) => toggleMark(session, markedObjects(session, mark), mark),
  }),
);

export const TURN_COMMANDS: readonly IconCommand[] = (
  [
    ['rotateRight', 'Rotate', '90° right', RotateCw, 'Shift+R', { degrees: 90, flip: undefined }],
    ['rotateLeft', 'Rotate', '90° left', RotateCcw, 'Alt+Shift+R', { degrees: -90, flip: undefined }],
    ['flipHorizontal', 'Flip', 'horizontally', FlipHorizontal2, 'Shift+H', { degrees: 0, flip: 'h' }],
    ['flipVertical', 'Flip', 'vertically', FlipVertical2, 'Shift+V', { degrees: 0, flip: 'v' }],
  ] as const
).map(
  ([name, verb, how, icon, key, turn]): IconCommand => ({
    id: `arrange.${name}`,
    label: `${verb} ${how}`,
    icon,
    keys: [key],
    notInProperties: true,
    enabled: (session) => hasSelection(session) && selectedObjects(session).some(turnOfShown),
    run: (session) => turnSelection(session, verb, turn),
  }),
);
