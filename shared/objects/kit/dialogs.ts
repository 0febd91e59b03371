// What an object asks of the operator. Texts are given in the operator's language.

/** The words of the dialogs themselves. A type that opens any lists them among its own. */
export const DIALOG_WORDS = [
  'Yes',
  'No',
  'OK',
  'Cancel',
  'Choose a file',
  'Enter a date and a time such as %1.',
] as const;

export interface TextRequest {
  readonly title: string;
  readonly text?: string;
  readonly hint?: string;
  /** Letters unless given. */
  readonly keys?: 'text' | 'whole' | 'decimal' | 'time';
  readonly secret?: boolean;
  /** Gives a sentence that says why the text will not do. The keypad then stays open. */
  check?(text: string): string | undefined;
}

export interface TimeRequest {
  readonly title: string;
  /** In milliseconds since 1970. Now unless given. It is typed in the panel's local time. */
  readonly time?: number | undefined;
  check?(time: number): string | undefined;
}

export interface FileRequest {
  readonly title: string;
  /** Such as `.csv`. */
  readonly extensions?: readonly string[];
  /** 1 MB unless given. */
  readonly maxBytes?: number;
}

export interface TextFile {
  readonly name: string;
  readonly text: string;
}

/**
 * A dialog closes with its page, and its answer counts only while the object is operable. No and Cancel call nothing.
 * These may be called later too, as when the server has answered.
 */
export interface Dialogs<Operation> {
  confirm(question: string, onYes: (operation: Operation) => void, details?: readonly string[]): void;
  askText(request: TextRequest, onEnter: (operation: Operation, text: string) => void): void;
  askTime(request: TimeRequest, onEnter: (operation: Operation, time: number) => void): void;
  notify(title: string, lines: readonly string[]): void;
  pickFile(request: FileRequest, onPick: (operation: Operation, file: TextFile) => void): void;
  /** As UTF-8. */
  saveFile(file: TextFile): void;
}
