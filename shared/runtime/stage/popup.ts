import type { Message } from '../../base/message.ts';
import type { FileRequest, TextFile, TextRequest } from '../../objects/kit/dialogs.ts';
import type { LiveObject } from './live-object.ts';
import type { ValueEntry } from './value-entry.ts';

/** What lies over the screen and takes the input while it is open. The player draws it. */
export type Popup =
  /** `after` runs once the operator's value has been sent. */
  | { readonly kind: 'entry'; readonly object: LiveObject; readonly entry: ValueEntry; readonly after: () => void }
  | {
      readonly kind: 'choice';
      readonly object: LiveObject;
      readonly entries: readonly string[];
      readonly selected: number | undefined;
      /** Closes the list too. */
      choose(index: number): void;
    }
  | {
      readonly kind: 'question';
      readonly object: LiveObject;
      readonly text: string;
      readonly lines: readonly string[];
      answer(yes: boolean): void;
    }
  | {
      readonly kind: 'notice';
      readonly object: LiveObject;
      readonly title: string;
      readonly lines: readonly string[];
      dismiss(): void;
    }
  /** `enter`, `checkSize` and `give` say why they refuse. The dialog then stays open. */
  | {
      readonly kind: 'text';
      readonly object: LiveObject;
      readonly request: TextRequest;
      enter(text: string): string | undefined;
    }
  | {
      readonly kind: 'file';
      readonly object: LiveObject;
      readonly request: FileRequest;
      checkSize(name: string, bytes: number): Message | undefined;
      give(file: TextFile): Message | undefined;
    }
  /** The address, value, status and alarm of a control. */
  | { readonly kind: 'menu'; readonly object: LiveObject }
  | { readonly kind: 'login'; readonly object?: undefined; readonly username?: string | undefined }
  /** `expiredFor` is the user whom a login has sent here. */
  | { readonly kind: 'changePassword'; readonly object?: undefined; readonly expiredFor?: string };

/** At most one is open. */
export class Popups {
  readonly #onChange: () => void;
  #current: Popup | undefined;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  get current(): Popup | undefined {
    return this.#current;
  }

  open(popup: Popup): void {
    this.#current = popup;
    this.#onChange();
  }

  close(): void {
    if (!this.#current) return;
    this.#current = undefined;
    this.#onChange();
  }
}
