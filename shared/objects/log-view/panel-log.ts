import { attempt } from '../../base/attempt.ts';
import type { Clock } from '../../base/clock.ts';
import { Listeners } from '../../base/listeners.ts';
import { isSameMessage, type Message } from '../../base/message.ts';
import { isFields, parseJson } from '../../webmi/replies.ts';
import type { PanelStorage } from '../kit/panel.ts';

const MAX_ENTRIES = 500;
const MAX_PARAM_LENGTH = 300;
/** A message that repeats within this time is kept once, so that it does not push the others out. */
const REPEAT_TIME = 1000;
const SAVE_DELAY = 1000;
const STORAGE_KEY = 'log';
/** The last moment that a date can show. */
const MAX_TIME = 8e15;

export const CATALOGUES = ['Connection', 'Login', 'Script', 'Operation'] as const;

export interface LogEntry {
  readonly time: number;
  readonly catalogue: (typeof CATALOGUES)[number];
  readonly number: number;
  readonly message: Message;
}

/** The panel's own messages, newest first. Without storage, they last as long as the page. */
export class PanelLog {
  /** A new array with each change, so that a press keeps the rows that it began on. */
  entries: readonly LogEntry[];
  readonly onChange = new Listeners();
  readonly #clock: Clock;
  readonly #storage: PanelStorage | undefined;
  #cancelSave: (() => void) | undefined;

  constructor(clock: Clock, storage: PanelStorage | undefined) {
    this.#clock = clock;
    this.#storage = storage;
    const stored = attempt(() => parseJson(storage?.load(STORAGE_KEY) ?? ''));
    this.entries = Array.isArray(stored) ? stored.filter(isEntry).slice(0, MAX_ENTRIES) : [];
  }

  add(catalogue: LogEntry['catalogue'], number: number, { code, template, params }: Message): void {
    const cut = Object.entries(params).map(([name, text]) => [name, text.slice(0, MAX_PARAM_LENGTH)]);
    const [time, message, [last]] = [
      this.#clock.now(),
      { code, template, params: Object.fromEntries(cut) },
      this.entries,
    ];
    if (last && Math.abs(time - last.time) < REPEAT_TIME && isSameMessage(last.message, message)) return;
    this.entries = [{ time, catalogue, number, message }, ...this.entries.slice(0, MAX_ENTRIES - 1)];
    if (this.#storage) this.#cancelSave ??= this.#clock.after(SAVE_DELAY, () => this.flush());
    this.onChange.emit();
  }

  flush(): void {
    if (!this.#cancelSave) return;
    this.#cancelSave();
    this.#cancelSave = undefined;
    attempt(() => this.#storage?.save(STORAGE_KEY, JSON.stringify(this.entries)));
  }
}

function isEntry(stored: unknown): stored is LogEntry {
  if (!isFields(stored) || !isFields(stored.message)) return false;
  const { time, catalogue, number, message } = stored;
  return (
    typeof time === 'number' &&
    Math.abs(time) < MAX_TIME &&
    Number.isInteger(number) &&
    CATALOGUES.some((known) => known === catalogue) &&
    typeof message.template === 'string' &&
    isFields(message.params) &&
    Object.values(message.params).every((param) => typeof param === 'string')
  );
}
