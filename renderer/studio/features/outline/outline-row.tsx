import { Component, Eye, EyeOff, Lock, LockOpen, RectangleHorizontal, SquareDashed } from 'lucide-react';
import type { MouseEvent, ReactElement } from 'react';
import type { Problem } from '#shared/compile/problems.ts';
import type { SceneNode } from '#shared/compile/scene.ts';
import type { Shown } from '#shared/runtime/stage/appearance.ts';
import { useSession } from '../../core/project/session.ts';
import { SeverityIcon } from '../../ui/severity-icon.tsx';
import { Tooltip } from '../../ui/tooltip.tsx';
import { idOf } from '../board/board.ts';
import { useCanvas } from '../board/canvas-state.ts';
import { type Mark, toggleMark, useMarks } from '../board/marks.ts';
import { enterObject } from '../board/typing.ts';

export const ROW_HEIGHT = 26;

interface OutlineRowProps {
  readonly id: string;
  readonly object: Shown;
  readonly index: number;
  readonly count: number;
  readonly isSelected: boolean;
  readonly problem: Problem | undefined;
  onPress(event: MouseEvent): void;
  onClick(event: MouseEvent): void;
}

export function OutlineRow({
  id,
  object,
  index,
  count,
  isSelected,
  problem,
  onPress,
  onClick,
}: OutlineRowProps): ReactElement {
  const session = useSession();
  const rowId = idOf(object);
  const isHovered = useCanvas(({ hovered }) => hovered === rowId);
  const isLocked = useMarks(({ locked }) => locked.has(rowId));
  const isHidden = useMarks(({ hidden }) => hidden.has(rowId));
  const condition = object.dormant
    ? `Hidden at the start by ${object.node.props.state?.name ?? 'the state variables in it'}`
    : undefined;
  const Icon = condition ? SquareDashed : object.children.length > 0 ? Component : RectangleHorizontal;
  const isError = problem?.severity === 'error' || holdsFault(object.node);
  const message = problem?.message ?? (isError ? 'Its group or sheet has an error. See Problems.' : undefined);

  return (
    // biome-ignore lint/a11y: the list keeps the focus, and names its active row
    <div
      id={id}
      className="outline-row"
      role="option"
      aria-selected={isSelected}
      aria-posinset={index + 1}
      aria-setsize={count}
      aria-description={[isLocked && 'locked', isHidden && 'hidden', condition].filter(Boolean).join(', ') || undefined}
      title={condition}
      data-hovered={isHovered}
      data-hidden={isHidden}
      style={{ top: index * ROW_HEIGHT, height: ROW_HEIGHT }}
      onMouseDown={onPress}
      onClick={onClick}
      onDoubleClick={() => enterObject(session, object)}
      onPointerEnter={() => useCanvas.of(session).setState({ hovered: rowId })}
    >
      <Icon className="outline-icon" size={13} strokeWidth={1.75} aria-hidden />
      <span className="truncated">{object.node.address}</span>{' '}
      <span className="outline-text truncated">{summaryOf(object)}</span>
      {message && (
        <Tooltip text={message} side="right">
          <span className="outline-mark">
            <SeverityIcon severity={isError ? 'error' : 'warning'} />
          </span>
        </Tooltip>
      )}
      <MarkToggle object={object} mark="locked" isOn={isLocked} />
      <MarkToggle object={object} mark="hidden" isOn={isHidden} />
    </div>
  );
}

const TOGGLES = {
  locked: { off: [LockOpen, 'Lock while editing'], on: [Lock, 'Unlock'] },
  hidden: { off: [Eye, 'Hide while editing'], on: [EyeOff, 'Show'] },
} as const;

/** For the mouse alone: an option holds no buttons, and the keys have commands. */
function MarkToggle({ object, mark, isOn }: { object: Shown; mark: Mark; isOn: boolean }): ReactElement {
  const session = useSession();
  const [Icon, label] = TOGGLES[mark][isOn ? 'on' : 'off'];
  const onPress = (event: MouseEvent): void => {
    if (event.button !== 0) return;
    event.stopPropagation();
    if (event.type === 'mousedown') toggleMark(session, [object], mark);
  };
  return (
    <Tooltip text={label}>
      <span
        className="outline-toggle"
        data-mark={mark}
        data-on={isOn}
        aria-hidden
        onMouseDown={onPress}
        onClick={onPress}
        onDoubleClick={onPress}
      >
        <Icon size={13} strokeWidth={1.75} />
      </span>
    </Tooltip>
  );
}

function holdsFault({ faulty, children }: SceneNode): boolean {
  return faulty || children.some(holdsFault);
}

/** What tells it from its neighbours: the end of its variable's name, its text, or the first text that it holds. */
function summaryOf(object: Shown): string {
  return object.node.props.value?.name.split('/').at(-1) ?? firstTextOf(object);
}

function firstTextOf({ look, children }: Shown): string {
  return look.text?.trim() || (children.map(firstTextOf).find(Boolean) ?? '');
}
