import type { Clock } from '../../base/clock.ts';
import type { Message } from '../../base/message.ts';
import type { Locale } from '../../locale/locale.ts';
import type { Conversion } from '../../values/convert.ts';
import type { DataType } from '../../values/data-types.ts';
import type { VariableRef } from '../../values/operand.ts';
import type { Slot } from '../../values/slot.ts';
import type { Value } from '../../values/value.ts';
import type { WebMIData } from '../../webmi/api.ts';
import type { Localized } from './property.ts';
import type { CommonProps } from './property-values.ts';

/** What an object keeps of the server's data. It lasts while the object's page is open, through any edit. */
export interface Follower<Props = CommonProps> {
  /** Called at the start, after an edit, and with each change of a variable that the object uses. */
  update(props: Props): void;
  /** The link's state or the user has changed, so the server may now have other things to tell. */
  askAgain(): void;
  close(): void;
}

/** Writes with the checks that any write gets. */
export interface Copier {
  /** The value as the variable would hold it, if it can. */
  fit(slot: Slot, value: Value, type: DataType | undefined): Value | undefined;
  /** Sent once. `done` gets the reason if it was not taken. */
  write(slot: Slot, value: Value, type: DataType | undefined, done: (reason?: string) => void): void;
}

export interface WriteFailure {
  readonly reason: string;
  readonly isInDoubt: boolean;
}

/** The part of the runtime's variable store that a follower writes through, as every object does. */
interface WritingStore {
  typeOf(slot: Slot): DataType | undefined;
  writesThrough(slot: Slot): boolean;
  prepare(slot: Slot, value: Value, statedType: DataType | undefined): Conversion;
  send(
    writes: readonly { readonly slot: Slot; readonly value: Value }[],
    options: { isAbsolute?: boolean; onFailure?(slot: Slot, failure: WriteFailure): void; onSettled?(): void },
  ): string | undefined;
}

export interface Wording {
  readonly locale: Locale;
  text(text: Localized<string>): string;
}

/** What the runtime gives a follower to work with. */
export interface ServerLink {
  readonly data: WebMIData;
  readonly clock: Clock;
  readonly store: WritingStore;
  slotOf(variable: VariableRef): Slot | undefined;
  /** For an object whose row says that it writes by itself. */
  readonly copier?: Copier;
  /** Sets a `/S/` text variable. */
  setPanelText(name: string, text: string): void;
  /** Tells the panel's language, at once and whenever it changes, until the returned function is called. */
  onLanguage(listener: (language: string) => void): () => void;
  /** For a reason that is put together from the type's `words`, in the language of the moment. */
  wording(): Wording | undefined;
  /** The object must be shown anew. */
  changed(): void;
  /** Tells the operator that something was not done. */
  report(message: Message): void;
}
