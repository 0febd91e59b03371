import { create } from 'zustand';
import type { Change } from '#shared/diff/change.ts';
import type { Side } from '#shared/diff/clashes.ts';
import type { Question } from '../../core/host/messages.ts';

/** A question that is answered by looking at lists of changes. It can always be put off. */
export interface Review extends Pick<Question, 'title' | 'message' | 'choices'> {
  readonly lists: readonly { readonly title: string; readonly changes: readonly Change[] }[];
  /** The rows and sheets on which the lists disagree. */
  readonly clashes?: ReadonlySet<string>;
  /** The primary choice waits until each has a side. `take` says whether those sides go together. */
  readonly decisions?: {
    readonly items: readonly Readonly<Record<Side, string>>[];
    take(sides: readonly Side[]): boolean;
  };
}

export const useReview = create<{ readonly review?: Review & { answer(choice: string | undefined): void } }>(
  () => ({}),
);

/** Resolves to the id of the choice, or to nothing for "Later". */
export function review(asked: Review): Promise<string | undefined> {
  return new Promise((resolve) => {
    const answer = (choice: string | undefined): void => {
      useReview.setState({ review: undefined });
      resolve(choice);
    };
    useReview.setState({ review: { ...asked, answer } });
  });
}
