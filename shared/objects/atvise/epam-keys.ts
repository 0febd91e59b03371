import * as losses from '../../base/losses.ts';
import { colorText } from '../../paint/color.ts';
import type { Font } from '../../paint/font.ts';
import { atOrigin } from '../../paint/geometry.ts';
import { brace } from '../../text/lists.ts';
import { numberOf, numeralText, type Value, valuesEqual, valueText } from '../../values/value.ts';
import { asCell, defineForm, type Part, type Rewriting } from '../kit/epam-form.ts';
import type { Look } from '../kit/object-type.ts';
import { type CommonProps, subjectOf, targetOf } from '../kit/property-values.ts';

type KeyLook = Look & { readonly font: Font };
type Key<Props = unknown> = Rewriting<Props & CommonProps, KeyLook>;

/** A list with a state for each value gets too long above this. */
const HIGHEST_STATE = 31;

interface States {
  readonly variable: string;
  /** For each value from 0, whether the key is on. The last also stands for all higher values. */
  readonly ons: readonly boolean[];
}

function statesOf(object: Key, own: () => string, onValue: Value): States {
  const subject = subjectOf(object.props);
  const [kind, on] = [object.live.dataType?.kind, numberOf(onValue) ?? -1];
  if (subject && (kind === 'text' || kind === 'real' || !Number.isInteger(on) || on < 0 || on > HIGHEST_STATE))
    return { variable: object.whileEqual(subject.name, onValue), ons: [false, true] };
  const length = kind === 'boolean' ? 2 : on + 2;
  return { variable: subject?.name ?? own(), ons: Array.from({ length }, (_, value) => value === on) };
}

function write({ props }: Key, { variable }: States, value: Value): string {
  const target = targetOf(props)?.name ?? variable;
  const text = numeralText(value);
  return `SetVar${target === variable ? '' : `:${target}`}=${text.includes('&') ? `{${text}}` : brace(text)}`;
}

/** A `#Signal` shows the state, and an invisible button above it runs the action for the value. */
function keyOf(object: Key, states: States, look: Part['cells'], Action: string): Part[] {
  const { type, props, size } = object;
  const VarType = states.variable === subjectOf(props)?.name ? object.cells.VarType : '';
  const [box, variable] = [atOrigin(size), { VarValue: states.variable, VarType }];
  const touch = { type: 'Button', box, cells: { ...variable, Action, Format: 'Invisible' } };
  return [
    // With a limit, a value beyond the states shows the last.
    { type: 'Signal', box, cells: { ...look, ...variable, Limit1: '0' }, isMain: true },
    ...(type.input?.(props) ? [touch] : []),
  ];
}

function pictureList(object: Key, looks: readonly KeyLook[]): string {
  const { type, size } = object;
  const draws = looks.map((look) => (painter: Parameters<typeof type.paint>[0]) => {
    // A ground that cannot be seen keeps the picture as large as the key.
    painter.rect(atOrigin(size), { fill: '#ffffff01' });
    type.paint(painter, size, look);
  });
  return object.pictures(atOrigin(size), draws).files.join(',');
}

interface SwitchProps {
  readonly onValue: Value;
  readonly setOn: Value;
  readonly setOff: Value;
  readonly showSymbol: boolean;
}

export const buttonSwitchForm = defineForm<SwitchProps & CommonProps, KeyLook>((object) => {
  const { props, live, name } = object;
  // Without an address nothing is written, so any two values will do.
  const { onValue, setOn, setOff } = subjectOf(props) ? props : { onValue: 1, setOn: 1, setOff: 0 };
  const states = statesOf(object, () => object.local(name, 'INT'), onValue);
  const offValue = valuesEqual(props.setOff, props.onValue) ? `not ${valueText(props.onValue)}` : props.setOff;
  const looks = states.ons.map((on) => object.lookAt(on ? props.onValue : offValue));
  const list = (cell: (look: KeyLook) => string): string => looks.map((look) => brace(cell(look))).join(',');
  if (states.variable === subjectOf(props)?.name && live.dataType?.kind !== 'boolean')
    object.lose('VarValue', losses.otherValues({ last: states.ons.length - 1 }));
  const Action = states.ons.map((on) => write(object, states, on ? setOff : setOn)).join(',');
  if (props.showSymbol) return keyOf(object, states, { Text: pictureList(object, looks) }, Action);
  // The words stay text, so that they can be edited and translated.
  const blank = looks.map((look) => ({ ...look, text: '' }));
  const face = { VarValue: states.variable, Limit1: '0', Text: pictureList(object, blank) };
  const words = {
    Text: list(({ text = '' }) => asCell(text)),
    Font: object.font(object.lookAt(offValue).font),
    Color: list(({ textColor = '#000000' }) => colorText(textColor)),
  };
  const box = atOrigin(object.size);
  const toggle = {
    type: 'Switch',
    box,
    cells: { ...words, VarValue: states.variable, Action: 'SetVar+1' },
    isMain: true,
  };
  const isToggle = live.dataType?.kind === 'boolean' && Action === 'SetVar=1,SetVar=0';
  return [{ type: 'Signal', box, cells: face }, ...(isToggle ? [toggle] : keyOf(object, states, words, Action))];
});

export const radiobuttonForm = defineForm<CommonProps & { readonly preselect: boolean }, KeyLook>((object) => {
  const { props, name } = object;
  const given = props.choice === '' || props.choice === undefined ? 1 : props.choice;
  const number = numberOf(given) ?? -1;
  // The panel's own variable starts at 0, which must choose none.
  const choice = subjectOf(props) ? given : Number.isInteger(number) && number >= 0 ? number + 1 : 1;
  const own = (): string =>
    object.local(props.radioGroup || name, 'INT', props.preselect ? valueText(choice) : undefined);
  const states = statesOf(object, own, choice);
  const chosen = object.lookAt(given);
  const looks = states.ons.map((on) => ({ ...chosen, on }));
  return keyOf(object, states, { Text: pictureList(object, looks) }, write(object, states, choice));
});
