import { Tooltip as Primitive, Slot } from 'radix-ui';
import { type ReactElement, type ReactNode, type Ref, useEffect, useId, useImperativeHandle, useState } from 'react';
import { tooltipTiming } from './tooltip-timing.ts';
import './tooltip.css';

interface TooltipProps {
  readonly text: ReactNode;
  readonly shortcut?: string | undefined;
  readonly side?: 'top' | 'right' | 'bottom' | 'left';
  readonly children: ReactElement;
}

/** Stands in for an element that is rendered elsewhere. */
function Anchor({ element, ref }: { readonly element: Element; readonly ref?: Ref<Element> }): null {
  useImperativeHandle(ref, () => element, [element]);
  return null;
}

/** Radix's parts are mounted only while it is open. Around every button and label they would be half of all components. */
export function Tooltip({ text, shortcut, side = 'bottom', children }: TooltipProps): ReactElement {
  const id = useId();
  const [shownAt, show] = useState<Element>();
  const [{ handlers, close }] = useState(() => tooltipTiming(show));
  useEffect(() => close, [close]);
  return (
    <>
      <Slot.Root aria-describedby={shownAt && id} {...handlers}>
        {children}
      </Slot.Root>
      {shownAt && (
        <Primitive.Provider disableHoverableContent>
          <Primitive.Root open onOpenChange={close}>
            <Primitive.Trigger asChild>
              <Anchor element={shownAt} />
            </Primitive.Trigger>
            <Primitive.Portal>
              <Primitive.Content id={id} className="tooltip" side={side} sideOffset={6} collisionPadding={8}>
                {text}
                {shortcut && <span className="tooltip-shortcut">{shortcut}</span>}
              </Primitive.Content>
            </Primitive.Portal>
          </Primitive.Root>
        </Primitive.Provider>
      )}
    </>
  );
}
