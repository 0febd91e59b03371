import { Dialog as Primitive } from 'radix-ui';
import { type ReactElement, type ReactNode, useState } from 'react';
import { focusEditor } from './regions.ts';
import { isTyping } from './typing.ts';
import './dialog.css';

interface DialogProps {
  readonly title: string;
  /** The title is only read out. */
  readonly untitled?: boolean;
  readonly description?: string;
  readonly role?: 'dialog' | 'alertdialog';
  readonly className?: string;
  /** A click beside it closes it. Not for a dialog that holds a decision or typed text. */
  readonly light?: boolean;
  /** It has opened by itself, so no button has the focus: a key that was meant for something else does nothing. */
  readonly isUnasked?: boolean;
  readonly children: ReactNode;
  onClose(): void;
  /** It has gone, and the focus is back. */
  onClosed?(): void;
}

/** A modal dialog, open while it is mounted. An element marked `data-initial-focus` gets the focus. */
export function Dialog(props: DialogProps): ReactElement {
  const { title, untitled, description, role = 'dialog', className = '', light, children, onClose } = props;
  const [opener] = useState(document.activeElement);

  const takeFocus = (event: Event): void => {
    const content = event.currentTarget as HTMLElement;
    event.preventDefault();
    const isSurprise = props.isUnasked || (role === 'alertdialog' && isTyping());
    ((!isSurprise && content.querySelector<HTMLElement>('[data-initial-focus]')) || content).focus();
  };
  const returnFocus = (event: Event): void => {
    event.preventDefault();
    if (document.activeElement === document.body && opener instanceof HTMLElement) opener.focus();
    // What opened it may have gone meanwhile.
    if (document.activeElement === document.body && !opener?.isConnected) focusEditor();
    props.onClosed?.();
  };

  return (
    <Primitive.Root open onOpenChange={onClose}>
      <Primitive.Portal>
        <Primitive.Overlay className="dialog-scrim">
          <Primitive.Content
            className={`dialog ${className}`}
            role={role}
            {...(description === undefined && { 'aria-describedby': undefined })}
            onOpenAutoFocus={takeFocus}
            onCloseAutoFocus={returnFocus}
            onInteractOutside={(event) => light || event.preventDefault()}
          >
            <Primitive.Title className="dialog-title" hidden={untitled}>
              {title}
            </Primitive.Title>
            {description !== undefined && (
              <Primitive.Description className="dialog-description">{description}</Primitive.Description>
            )}
            {children}
          </Primitive.Content>
        </Primitive.Overlay>
      </Primitive.Portal>
    </Primitive.Root>
  );
}
