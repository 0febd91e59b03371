import type { Locale } from '../../locale/locale.ts';
import { valueText } from '../../values/value.ts';
import type { ValueEntry } from './value-entry.ts';

export interface KeypadWords {
  /** Of the dialog and of its field, for screen readers. */
  readonly name: string;
  readonly field: string;
  readonly title: string;
  readonly hint: string;
  readonly cancel: string;
  readonly commitText: string;
}

/** What the keypad says. It is here, and not in the player, so that a screen test reads the same. */
export function keypadWords(entry: ValueEntry, { t }: Locale): KeypadWords {
  const variable = entry.object.node.props.value;
  const description = variable && entry.object.values().describe(variable)?.description;
  return {
    name: t('Enter {{name}}', { name: entry.slot.name }),
    field: entry.secret ? t('Password') : t('New value'),
    title: description || (entry.secret ? t('Password') : entry.slot.name),
    hint: limitsText(entry, t),
    cancel: t('Cancel'),
    commitText: t('OK'),
  };
}

export function entryRefusal(entry: ValueEntry, typed: string, reason: string, { t }: Locale): string {
  // A reason may quote what was typed.
  const givesAway = entry.secret && typed !== '' && reason.includes(typed);
  return givesAway ? t('Not written.') : t('Not written: {{reason}}.', { reason });
}

function limitsText({ limits }: ValueEntry, t: Locale['t']): string {
  const [low, high] = limits.map((limit) => (limit === undefined ? undefined : valueText(limit)));
  if (low !== undefined && high !== undefined) return t('{{low}} to {{high}}', { low, high });
  if (low !== undefined) return t('At least {{limit}}', { limit: low });
  return high === undefined ? '' : t('At most {{limit}}', { limit: high });
}
