import { type ReactNode, useMemo, useState } from 'react';
import type { Side } from '#shared/diff/clashes.ts';
import { AnswerButtons } from '../../core/workbench/question-dialog.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { ChangeList } from './change-list.tsx';
import { ClashList } from './clash-list.tsx';
import { type Review, useReview } from './review.ts';

export function ReviewDialog(): ReactNode {
  const review = useReview((state) => state.review);
  return review && <OpenReview key={review.title + review.message} review={review} />;
}

function OpenReview({ review }: { readonly review: Review & { answer(choice: string | undefined): void } }): ReactNode {
  const { title, message, lists, clashes, decisions, choices, answer } = review;
  const [sides, setSides] = useState<readonly (Side | undefined)[]>([]);
  const chosen = sides.filter((side) => side !== undefined);
  const isComplete = chosen.length === (decisions?.items.length ?? 0);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the rest follows from the sides
  const isSettled = useMemo(() => isComplete && (decisions?.take(chosen) ?? true), [sides]);
  return (
    <Dialog
      isUnasked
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
      {decisions && <ClashList items={decisions.items} sides={sides} onChange={setSides} />}
      {isComplete && !isSettled && (
        <p className="form-error" role="alert">
          These choices contradict each other. Take one side for changes that belong together.
        </p>
      )}
      <AnswerButtons isReady={isSettled} choices={choices} cancelLabel="Later" answer={answer} />
    </Dialog>
  );
}
