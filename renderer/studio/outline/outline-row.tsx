import { Component, RectangleHorizontal } from 'lucide-react';
import type { MouseEvent, ReactElement } from 'react';
import type { Problem } from '#shared/compile/problems.ts';
import type { SceneNode } from '#shared/compile/scene.ts';
import type { Shown } from '#shared/runtime/appearance.ts';
import { idOf } from '../canvas/board.ts';
import { useCanvas } from '../canvas/canvas-state.ts';
import { openDefinition } from '../canvas/open-definition.ts';
import { SeverityIcon } from '../ui/severity-icon.tsx';
import { Tooltip } from '../ui/tooltip.tsx';

export const ROW_HEIGHT = 26;

interface OutlineRowProps {
  readonly id: string;
  readonly object: Shown;
  readonly index: number;
  readonly count: number;
  readonly isSelected: boolean;
  readonly problem: Problem | undefined;
  onPress(event: MouseEvent): void;
}

export function OutlineRow({ id, object, index, count, isSelected, problem, onPress }: OutlineRowProps): ReactElement {
  const rowId = idOf(object);
  const isHovered = useCanvas(({ hovered }) => hovered === rowId);
  const Icon = object.children.length > 0 ? Component : RectangleHorizontal;
  const isError = problem?.severity === 'error' || holdsFault(object.node);
  const message = problem?.message ?? (isError ? 'Its group or sheet has an error. See Problems.' : undefined);

  return (
    // biome-ignore lint/a11y/useFocusableInteractive: the list keeps the focus, and names its active row
    <div
      id={id}
      className="outline-row"
      role="option"
      aria-selected={isSelected}
      aria-posinset={index + 1}
      aria-setsize={count}
      data-hovered={isHovered}
      style={{ top: index * ROW_HEIGHT, height: ROW_HEIGHT }}
      onMouseDown={onPress}
      onDoubleClick={() => openDefinition(rowId)}
      onPointerEnter={() => useCanvas.setState({ hovered: rowId })}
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
    </div>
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
