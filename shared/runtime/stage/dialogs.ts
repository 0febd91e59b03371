import type { Clock } from '../../base/clock.ts';
import type { Message } from '../../base/message.ts';
import * as refusals from '../../base/refusals.ts';
import type { Dialogs, TextFile } from '../../objects/kit/dialogs.ts';
import type { Operation } from '../../objects/kit/object-type.ts';
import { phrase } from '../../objects/kit/phrase.ts';
import { formatTime, localTime, parseLocalTime, TIME_FORMAT } from '../../paint/time-format.ts';
import type { LiveObject } from './live-object.ts';
import type { Answer } from './operator-input.ts';
import type { PageStack } from './page-stack.ts';
import type { Popup, Popups } from './popup.ts';
import type { Stage } from './stage.ts';

const MAX_FILE_BYTES = 1_000_000;

export interface DialogParts {
  readonly stage: Stage;
  readonly clock: Clock;
  readonly pages: PageStack;
  readonly popups: Popups;
  report(message: Message): void;
  save(file: TextFile): void;
}

/** The object whose action has reached another. Its lock holds for the dialogs too. */
export interface Sender {
  readonly object: LiveObject;
  /** Runs the actions that wait for the dialogs to be answered. */
  resume(): void;
}

export function dialogsFor(
  parts: DialogParts,
  object: LiveObject,
  sender: Sender | undefined,
  operation: () => Operation,
): Dialogs<Operation> {
  const { stage, clock, pages, popups, report } = parts;
  const isOperable = (): boolean => pages.holds(object) && object.isOperable && (sender?.object.isOperable ?? true);
  const open = (popup: Popup): void => {
    if (!pages.holds(object)) report(refusals.dialogTooLate());
    else if (!isOperable()) report(refusals.dialogLocked());
    // One that comes late must not take an answer that was meant for another.
    else if (popups.current) report(refusals.dialogInTheWay());
    else popups.open(popup);
  };
  /** A popup is answered once, and only while it is the open one. */
  const settle = (popup: Popup, answer: Answer, act?: () => void): void => {
    if (popups.current !== popup) return;
    stage.onInput.emit({ kind: 'answer', answer });
    popups.close();
    if (!act) return;
    if (!isOperable()) {
      report(refusals.dialogLocked());
      return;
    }
    act();
    if (!popups.current) sender?.resume();
  };
  const askText: Dialogs<Operation>['askText'] = (request, onEnter) => {
    const popup: Popup = {
      kind: 'text',
      object,
      request,
      enter(text) {
        const reason = request.check?.(text);
        if (reason === undefined) settle(popup, { text }, () => onEnter(operation(), text));
        return reason;
      },
    };
    open(popup);
  };
  return {
    confirm(text, onYes, lines = []) {
      const popup: Popup = {
        kind: 'question',
        object,
        text,
        lines,
        answer: (yes) => settle(popup, yes ? 'yes' : 'no', yes ? () => onYes(operation()) : undefined),
      };
      open(popup);
    },
    askText,
    askTime({ title, time = clock.now(), check }, onEnter) {
      const { dateFormat } = object.values().locale;
      const text = formatTime(`${dateFormat} ${TIME_FORMAT}`, localTime(clock, time));
      const hint = phrase(object.values(), 'Enter a date and a time such as %1.', text);
      // Of an hour that the clocks repeat, the untouched text means the one that was offered.
      const read = (typed: string): number | undefined =>
        typed === text ? Math.floor(time / 1000) * 1000 : parseLocalTime(clock, typed, dateFormat);
      const checkText = (typed: string): string | undefined => {
        const entered = read(typed);
        return entered === undefined ? hint : check?.(entered);
      };
      askText({ title, text, keys: 'time', check: checkText }, (next, typed) => onEnter(next, read(typed) ?? time));
    },
    notify(title, lines) {
      const popup: Popup = {
        kind: 'notice',
        object,
        title,
        lines,
        dismiss: () => settle(popup, 'ok', () => undefined),
      };
      open(popup);
    },
    pickFile(request, onPick) {
      const { maxBytes = MAX_FILE_BYTES } = request;
      const popup: Popup = {
        kind: 'file',
        object,
        request,
        checkSize: (name, bytes) => (bytes > maxBytes ? refusals.fileTooLarge({ name, limit: maxBytes }) : undefined),
        give(file) {
          if (file.text.includes('\0')) return refusals.fileNotText({ name: file.name });
          settle(popup, { file }, () => onPick(operation(), file));
          return undefined;
        },
      };
      open(popup);
    },
    saveFile({ name, text }) {
      if (!object.isOperable || sender?.object.isOperable === false) report(refusals.dialogLocked());
      else parts.save({ name: name.replace(/[\p{Cc}\\/:*?"<>|]/gu, '_'), text });
    },
  };
}
