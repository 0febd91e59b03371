import { create } from 'zustand';

export interface Toast {
  readonly id: number;
  readonly kind: 'info' | 'warning' | 'error';
  readonly text: string;
}

/** A question in a dialog. Cancel is always offered beside the choices. */
export interface Question {
  readonly title: string;
  readonly message: string;
  readonly details?: readonly string[];
  /** For a dialog that only reports, where there is nothing to cancel. */
  readonly cancelLabel?: string;
  readonly choices: readonly {
    readonly id: string;
    readonly label: string;
    readonly primary?: boolean;
    readonly danger?: boolean;
  }[];
}

interface Messages {
  readonly toasts: readonly Toast[];
  readonly question: (Question & { answer(choice: string | undefined): void }) | undefined;
}

export const useMessages = create<Messages>(() => ({ toasts: [], question: undefined }));

const MAX_TOASTS = 4;
let toastCount = 0;

export function notify(kind: Toast['kind'], text: string): void {
  useMessages.setState(({ toasts }) => ({
    toasts: [...toasts.filter((toast) => toast.text !== text), { id: ++toastCount, kind, text }].slice(-MAX_TOASTS),
  }));
}

export function dismissToast(id: number): void {
  useMessages.setState(({ toasts }) => ({ toasts: toasts.filter((toast) => toast.id !== id) }));
}

export function dismissToasts(): void {
  useMessages.setState({ toasts: [] });
}

/** Resolves to the id of the choice, or to nothing when the user cancels. */
export function ask(question: Question): Promise<string | undefined> {
  useMessages.getState().question?.answer(undefined);
  return new Promise((resolve) => {
    const answer = (choice: string | undefined): void => {
      useMessages.setState({ question: undefined });
      resolve(choice);
    };
    useMessages.setState({ question: { ...question, answer } });
  });
}

/** A dialog that only reports. Resolves when it is closed. */
export async function tell(report: Pick<Question, 'title' | 'message' | 'details'>): Promise<void> {
  await ask({ ...report, cancelLabel: 'Close', choices: [] });
}
