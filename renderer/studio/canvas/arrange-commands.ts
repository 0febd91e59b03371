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
  Lock,
  LockOpen,
  MoveHorizontal,
  MoveVertical,
  Scaling,
  SendToBack,
} from 'lucide-react';
import type { Command } from '../commands/command.ts';
import type { IconCommand } from '../ui/command-button.tsx';
import { alignSelection, distributeSelection, matchSize, ORDER_LABELS, reorderSelection } from './arranging.ts';
import { selectedObjects } from './board.ts';
import { hasSelection, isDesigning } from './canvas-state.ts';
import { hasMark, markedObjects, toggleMark } from './marks.ts';

export const ORDER_COMMANDS: readonly Command[] = (
  [
    ['front', BringToFront, ']'],
    ['forward', ArrowUp, 'Mod+]'],
    ['backward', ArrowDown, 'Mod+['],
    ['back', SendToBack, '['],
  ] as const
).map(([to, icon, key]) => ({
  id: `arrange.${to}`,
  label: ORDER_LABELS[to],
  icon,
  keys: [key],
  enabled: hasSelection,
  run: () => reorderSelection(to),
}));

export const ALIGN_COMMANDS: readonly IconCommand[] = (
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

export const DISTRIBUTE_COMMANDS: readonly IconCommand[] = (
  [
    ['horizontally', AlignHorizontalSpaceBetween, 'H', 'x'],
    ['vertically', AlignVerticalSpaceBetween, 'V', 'y'],
  ] as const
).map(([words, icon, key, axis]) => ({
  id: `arrange.distribute${axis.toUpperCase()}`,
  label: `Distribute ${words}`,
  icon,
  keys: [`Alt+Shift+${key}`],
  enabled: () => hasSelection(3),
  run: () => distributeSelection(axis),
}));

export const MATCH_COMMANDS: readonly IconCommand[] = (
  [
    ['Width', MoveHorizontal, 'W', ['width']],
    ['Height', MoveVertical, 'E', ['height']],
    ['Size', Scaling, 'S', ['width', 'height']],
  ] as const
).map(([name, icon, key, sides]) => ({
  id: `arrange.match${name}`,
  label: `Match ${name.toLowerCase()}`,
  icon,
  keys: [`Alt+Shift+${key}`],
  enabled: () => hasSelection(2),
  run: () => matchSize(sides),
}));

const MARKS = [
  { mark: 'locked', label: 'Lock', undo: 'Unlock', icon: Lock, undoIcon: LockOpen, key: 'L' },
  { mark: 'hidden', label: 'Hide', undo: 'Show', icon: EyeOff, undoIcon: Eye, key: 'H' },
] as const;

export const MARK_COMMANDS: readonly Command[] = MARKS.map(({ mark, label, icon, key }) => ({
  id: `arrange.${label.toLowerCase()}`,
  label: `${label} while editing`,
  icon,
  keys: [`Mod+Shift+${key}`],
  enabled: hasSelection,
  checked: () => hasSelection() && selectedObjects().every((object) => hasMark(object, mark)),
  run: () => toggleMark(selectedObjects(), mark),
}));

export const UNMARK_COMMANDS: readonly Command[] = MARKS.map(({ mark, undo, undoIcon }) => ({
  id: `arrange.${undo.toLowerCase()}All`,
  label: `${undo} all`,
  icon: undoIcon,
  enabled: () => isDesigning() && markedObjects(mark).length > 0,
  run: () => toggleMark(markedObjects(mark), mark),
}));
