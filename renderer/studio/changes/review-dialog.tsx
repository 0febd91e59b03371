import type { ReactNode } from 'react';
import { Dialog } from '../ui/dialog.tsx';
import { AnswerButtons } from '../workbench/question-dialog.tsx';
import { ChangeList } from './change-list.tsx';
import { useReview } from './review.ts';

export function ReviewDialog(): ReactNode {
  const review = useReview((state) => state.review);
  if (!review) return null;
  const { title, message, lists, clashes, choices, answer } = review;
  return (
    <Dialog
      key={title + message}
      role="alertdialog"
      className="review-dialog"
      title={title}
      description={message}
      onClose={() => answer(undefined)}
    >
      <div className="review-lists">
        {lists.map((list) => (
          <section key={list.title}>
            <h3 className="changes-title">
              {list.title} <span>{list.changes.length}</span>
            </h3>
            <ChangeList label={list.title} changes={list.changes} clashes={clashes} />
          </section>
        ))}
      </div>
      <AnswerButtons choices={choices} cancelLabel="Later" answer={answer} />
    </Dialog>
  );
}
