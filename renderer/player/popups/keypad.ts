import type { Runtime } from '#shared/runtime/runtime.ts';
import type { ValueEntry } from '#shared/runtime/stage/value-entry.ts';
import { valueText } from '#shared/values/value.ts';
import { createEntryDialog } from './entry-dialog.ts';
import type { PopupView } from './popup-view.ts';
import { keypadField } from './touch-keys.ts';

/** The touch keypad for one entry. */
export function createKeypad(entry: ValueEntry, runtime: Runtime): PopupView {
  const field = keypadField(entry.secret ? 'Password' : 'New value', entry.secret);
  field.value = entry.initialText;
  const variable = entry.object.node.props.value;
  const description = variable && entry.object.values().describe(variable)?.description;
  const dialog = createEntryDialog({
    name: `Enter ${entry.slot.name}`,
    title: description || (entry.secret ? 'Password' : entry.slot.name),
    hint: limitsText(entry),
    keys: entry.keys,
    fields: [field],
    commitText: 'OK',
    cancel: () => runtime.popups.close(),
    commit() {
      const reason = runtime.commitEntry(field.value);
      if (reason === undefined) return;
      // A reason may quote what was typed.
      const givesAway = entry.secret && field.value !== '' && reason.includes(field.value);
      dialog.say(givesAway ? 'Not written.' : `Not written: ${reason}.`, true);
      field.select();
    },
  });
  return {
    element: dialog.element,
    isAnchored: false,
    focus() {
      field.focus();
      field.select();
    },
  };
}

function limitsText({ limits: [low, high] }: ValueEntry): string {
  if (low !== undefined && high !== undefined) return `${valueText(low)} to ${valueText(high)}`;
  return low !== undefined ? `At least ${valueText(low)}` : high !== undefined ? `At most ${valueText(high)}` : '';
}
