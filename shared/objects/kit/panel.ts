import type { Clock } from '../../base/clock.ts';
import type { Listeners } from '../../base/listeners.ts';
import type { Message } from '../../base/message.ts';
import type { ScriptMessage } from '../../scripts/message.ts';
import type { WebMIData } from '../../webmi/api.ts';

/** Texts that outlast a reload. Either function may throw, as a browser can forbid or fill its storage. */
export interface PanelStorage {
  load(key: string): string | null;
  save(key: string, text: string): void;
}

/** The running panel, for a type that works whichever page is open. */
export interface Panel {
  readonly data: WebMIData;
  readonly clock: Clock;
  readonly storage: PanelStorage | undefined;
  readonly onRefusal: { add(listener: (refusal: { readonly message: Message }) => void): () => void };
  readonly onScriptMessage: Listeners<ScriptMessage>;
  /** The names and addresses of the variables that take passwords. */
  secretNames(): readonly string[];
}

/** The password level, for the type that takes it from the server's users. */
export interface LevelHolder {
  readonly data: WebMIData;
  /** Of the moment, since the project may be edited. */
  rules(): LoginRules & { readonly bitwise: boolean };
  /** While `isOccupied`, the timeout runs even at level 0. */
  setUser(level: number, isOccupied: boolean): void;
  noteInput(): void;
  openPage(name: string): void;
  report(message: Message): void;
}

export interface LoginRules {
  readonly wrongPasswordPage: string | undefined;
  /** Opens after a user's first login, and when the password has expired. */
  readonly changePasswordPage?: string | undefined;
}
