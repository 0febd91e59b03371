import { type KeyboardEvent, type ReactElement, useRef } from 'react';
import { newGesture } from '../../fields/control.ts';
import { useControl } from '../../property-model/control-props.ts';
import { amountForKey, type Mark, reach } from './strip.ts';

interface HandleProps {
  readonly mark: Mark;
  readonly left: string;
  /** The span of the strip. */
  readonly span: number;
  readonly reading: string;
  readonly isChosen: boolean;
  onChoose(): void;
  /** The amount that a drag has reached; nothing when it ends. */
  onDrag(amount: number | undefined): void;
  onSplit(): void;
  onRemove(): void;
}

/** A drag changes the document once, when it is let go. */
export function StripHandle({ mark, left, span, reading, isChosen, ...on }: HandleProps): ReactElement {
  const { onCommit } = useControl(mark.field);
  const drag = useRef<{ x: number; amount: number }>(undefined);
  const keyRun = useRef('');
  const slide = typeof mark.slide === 'string' ? undefined : mark.slide;
  const commit = (amount: number, mergeKey?: string): void => {
    if (slide && amount !== slide.amount) void onCommit(`${amount}${slide.unit}`, mergeKey);
  };
  const endDrag = (): void => {
    drag.current = undefined;
    on.onDrag(undefined);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key } = event;
    if (drag.current) {
      if (key === 'Escape') endDrag();
    } else if (event.ctrlKey || event.metaKey || event.altKey) return;
    else if (key === 'Delete' || key === 'Backspace') on.onRemove();
    else if (key === 'Enter') on.onSplit();
    else if (!/^(Arrow|Page|Home|End)/.test(key)) return;
    else if (slide) commit(amountForKey(slide, key, event.shiftKey) ?? slide.amount, keyRun.current);
    event.preventDefault();
  };
  const bound = (amount: number | undefined): number =>
    slide && amount !== undefined && Number.isFinite(amount) ? slide.origin + amount * slide.scale : mark.at;
  return (
    <div
      role="slider"
      tabIndex={0}
      className="strip-handle"
      style={{ left }}
      data-field={mark.field.key}
      data-chosen={isChosen}
      aria-label={mark.name}
      aria-valuenow={mark.at}
      aria-valuemin={bound(slide?.below)}
      aria-valuemax={bound(slide?.above)}
      aria-valuetext={reading}
      aria-readonly={!slide}
      aria-description={
        typeof mark.slide === 'string'
          ? mark.slide
          : 'Arrows move it, Enter adds a boundary after it, Delete removes it.'
      }
      onFocus={() => {
        keyRun.current = newGesture();
        on.onChoose();
      }}
      onBlur={endDrag}
      onKeyDown={onKeyDown}
      onDoubleClick={(event) => event.stopPropagation()}
      onPointerDown={(event) => {
        if (event.button !== 0 || !slide) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        drag.current = { x: event.clientX, amount: slide.amount };
      }}
      onPointerMove={({ clientX, currentTarget }) => {
        const width = currentTarget.parentElement?.clientWidth;
        if (!drag.current || !slide || !width) return;
        const wanted = slide.amount + (((clientX - drag.current.x) / width) * span) / slide.scale;
        drag.current.amount = reach(slide, wanted);
        on.onDrag(drag.current.amount);
      }}
      onPointerUp={() => drag.current && commit(drag.current.amount)}
      onLostPointerCapture={endDrag}
    />
  );
}
