import type { ReactElement, ReactNode } from 'react';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { type Question, useMessages } from '../host/messages.ts';

export function QuestionDialog(): ReactNode {
  const question = useMessages((messages) => messages.question);
  if (!question) return null;
  const { title, message, details = [], choices, cancelLabel = 'Cancel', answer } = question;
  return (
    <Dialog key={title} role="alertdialog" title={title} description={message} onClose={() => answer(undefined)}>
      {details.length > 0 && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
        <ul className="dialog-details" tabIndex={0} aria-label="Details">
          {[...new Set(details)].map((detail) => (
            <li key={detail}>{detail}</li>
          ))}
        </ul>
      )}
      <AnswerButtons choices={choices} cancelLabel={cancelLabel} answer={answer} />
    </Dialog>
  );
}

interface AnswerButtonsProps extends Pick<Question, 'choices' | 'cancelLabel'> {
  /** While it is false, the primary choice is disabled. */
  readonly isReady?: boolean;
  answer(choice: string | undefined): void;
}

export function AnswerButtons({ choices, cancelLabel, isReady = true, answer }: AnswerButtonsProps): ReactElement {
  // Enter must never destroy anything.
  const usual = choices.find(({ primary, danger }) => primary && !danger);
  return (
    <div className="dialog-buttons">
      <Button data-initial-focus={usual ? undefined : true} onClick={() => answer(undefined)}>
        {cancelLabel}
      </Button>
      {choices.map((choice) => (
        <Button
          key={choice.id}
          variant={choice.danger ? 'danger' : choice.primary ? 'primary' : 'plain'}
          disabled={choice.primary && !isReady}
          data-initial-focus={choice === usual || undefined}
          onClick={() => answer(choice.id)}
        >
          {choice.label}
        </Button>
      ))}
    </div>
  );
}
