import { sentenceOf } from '#shared/base/message.ts';
import type { Popup } from '#shared/runtime/stage/popup.ts';
import type { Field } from './field.ts';
import type { Trial } from './trial.ts';

// The steps for what lies inside a list or trend, and for the dialogs that it opens.

export function softKey(step: Field, trial: Trial): Promise<void> {
  const fields = step.fields(['object', 'label']);
  const [object, label] = [trial.object(fields.object), fields.label.text()];
  trial.runtime.damage.refresh();
  const keys = object.look.softKeys ?? [];
  const { box } = keys.find((key) => key.label === label) ?? {};
  if (!box)
    throw fields.label.unknown(
      'soft key',
      label,
      keys.map((key) => key.label),
    );
  return trial.operator.tapAt(object, { x: box.x + box.width / 2, y: box.y + box.height / 2 });
}

export function select(step: Field, trial: Trial): Promise<void> {
  const { object: address, row, text } = step.fields(['object'], ['row', 'text']);
  const object = trial.object(address);
  const rows = object.input?.rows?.(object.values());
  if (!rows) throw address.error(`${object.node.address} is a ${object.node.typeName}, which has no rows.`);
  const wanted = row ?? text;
  if (!wanted || (row && text)) throw step.error('select needs either "row" or "text".');
  const index = row ? row.number() - 1 : rows.texts.findIndex((line) => line.includes(wanted.text()));
  if (rows.texts[index] === undefined)
    throw wanted.failure(`${object.node.address} has no row "${wanted.text()}" among its ${rows.texts.length}.`);
  const { scroll, point } = rows.reveal(index);
  if (object.isOperable && !trial.runtime.popups.current) {
    object.scroll = scroll;
    trial.runtime.touch(object);
  }
  return trial.operator.tapAt(object, point);
}

function opened<Kind extends Popup['kind']>(
  step: Field,
  trial: Trial,
  kind: Kind,
  noun: string,
): Extract<Popup, { kind: Kind }> {
  const popup = trial.runtime.popups.current;
  if (popup?.kind !== kind) throw step.failure(`No ${noun} is open.`);
  trial.runtime.levels.noteInput();
  return popup as Extract<Popup, { kind: Kind }>;
}

export function answer(step: Field, trial: Trial): void {
  const word = step.text().toLowerCase();
  if (word === 'ok') opened(step, trial, 'notice', 'notice').dismiss();
  else if (word === 'yes' || word === 'no') opened(step, trial, 'question', 'question').answer(word === 'yes');
  else throw step.error(`answer takes yes, no or ok, not "${step.text()}".`);
}

function refuse(trial: Trial, reason: string | undefined): void {
  if (reason === undefined) return;
  trial.refusals.push(reason);
  trial.runtime.popups.close();
}

export function type(step: Field, trial: Trial): void {
  refuse(trial, opened(step, trial, 'text', "list's keypad").enter(step.text()));
}

export function file(step: Field, trial: Trial): void {
  const fields = step.fields(['name', 'text']);
  const [name, text] = [fields.name.text(), fields.text.text()];
  const popup = opened(step, trial, 'file', 'request for a file');
  const refusal = popup.checkSize(name, Buffer.byteLength(text)) ?? popup.give({ name, text });
  refuse(trial, refusal && sentenceOf(refusal));
}

/** What the open dialog of an object says. */
export function dialogText(popup: Popup | undefined): string | undefined {
  if (popup?.kind === 'question') return [popup.text, ...popup.lines].join('\n');
  if (popup?.kind === 'notice') return [popup.title, ...popup.lines].join('\n');
  return popup?.kind === 'text' || popup?.kind === 'file' ? popup.request.title : undefined;
}
