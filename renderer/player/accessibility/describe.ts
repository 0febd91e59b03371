import type { CompiledProject } from '#shared/compile/compile.ts';
import type { Locale } from '#shared/locale/locale.ts';
import type { Look, Role } from '#shared/objects/kit/object-type.ts';
import { subjectOf } from '#shared/objects/kit/property-values.ts';
import { isImageName } from '#shared/paint/painter.ts';
import type { LiveObject } from '#shared/runtime/stage/live-object.ts';
import { addressKey } from '#shared/values/address.ts';
import { passwordNumberOf } from '#shared/values/operand.ts';
import { numberOf, type Value, valueText } from '#shared/values/value.ts';

export const NO_GOOD_VALUE = 'No good value';

/** An object in words. An attribute that is left out is not set. */
export interface Description {
  readonly text: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
}

/** Their text is their name. That of the others is their value. */
const NAMED_BY_TEXT: readonly (Role | undefined)[] = ['button', 'switch', 'radio'];

/** Its variable takes passwords, or keeps one. */
export function holdsPassword({ subject }: LiveObject, { secrets }: CompiledProject): boolean {
  if (!subject) return false;
  if (secrets.size > 0 && secrets.has(addressKey(subject.name))) return true;
  return subject.address === undefined && passwordNumberOf(subject.name) !== undefined;
}

/** Its label or text, else the description of its variable, else its address. */
export function nameOf(object: LiveObject): string {
  const { node, look } = object;
  // A control's default label is the same on all of them.
  const own =
    (node.cells.Text.trim() && look.label?.trim()) ||
    (NAMED_BY_TEXT.includes(node.type.role?.(node.props)) && look.text?.trim());
  if (own && !isImageName(own)) return own.replaceAll('\n', ' ');
  const subject = subjectOf(node.props);
  return (subject && object.values().describe(subject)?.description) || node.address;
}

export function spokenValue(value: Value, locale: Locale): string {
  if (typeof value === 'boolean') return value ? locale.t('true') : locale.t('false');
  return typeof value === 'number' ? locale.number(valueText(value)) : valueText(value);
}

const stateWord = ({ on }: Look): string | undefined => (on === undefined ? undefined : on ? 'On' : 'Off');

/** As of the object's last refresh. */
export function describeObject(object: LiveObject, compiled: CompiledProject, locale: Locale): Description {
  const { t } = locale;
  const { node, look, box, mark, input } = object;
  const role = node.type.role?.(node.props);
  const isSecret = holdsPassword(object, compiled);
  const isBad = subjectOf(node.props) !== undefined && !object.subject?.good;
  const text = isBad ? t(NO_GOOD_VALUE) : isSecret ? '' : (look.spoken ?? look.text ?? '');
  const name = nameOf(object);
  const notes = [
    isBad ? NO_GOOD_VALUE : mark && mark.kind !== 'alarm' && 'Not reliable',
    mark?.kind === 'alarm' && 'Alarm',
    object.pending !== undefined && 'Not sent yet',
    isSecret && 'Password',
    look.outline && !isBad && stateWord(look),
  ];
  const note = notes.some(Boolean) ? notes.flatMap((one) => (one ? t(one) : [])).join('. ') || undefined : undefined;
  const disabled = object.isEnabled ? undefined : 'true';
  const common = { 'aria-description': note, 'aria-disabled': disabled };
  const named: Record<string, string | undefined> = {
    'aria-description': note,
    'aria-disabled': disabled,
    role,
    'aria-label': name,
  };
  const readOnly = input ? undefined : 'true';

  switch (role) {
    case undefined:
    case 'none':
      if (isImageName(text)) return { text: '', attributes: { ...named, role: 'img', 'aria-description': text } };
      return input && !role ? { text, attributes: { ...named, role: 'button' } } : { text, attributes: common };
    case 'img':
    case 'group':
      return { text: '', attributes: named };
    case 'button':
      return { text: name, attributes: { ...named, 'aria-current': node.props.isTab && look.on ? 'page' : undefined } };
    case 'switch':
    case 'radio':
      return { text: name, attributes: { ...named, 'aria-checked': isBad ? undefined : String(look.on === true) } };
    case 'meter':
    case 'slider': {
      const value = isBad || isSecret ? undefined : look.value;
      const range = {
        'aria-valuenow': numberOf(value)?.toString(),
        'aria-valuemin': look.ends && String(Math.min(...look.ends)),
        'aria-valuemax': look.ends && String(Math.max(...look.ends)),
        'aria-valuetext': text || (value === undefined ? undefined : spokenValue(value, locale)),
      };
      const slider = role === 'slider' && {
        'aria-orientation': box.height > box.width ? 'vertical' : 'horizontal',
        'aria-readonly': readOnly,
      };
      return { text: '', attributes: { ...named, ...range, ...slider } };
    }
    case 'textbox':
      named['aria-readonly'] = readOnly;
      return { text, attributes: named };
    case 'combobox':
    case 'document':
      return { text, attributes: named };
  }
}
