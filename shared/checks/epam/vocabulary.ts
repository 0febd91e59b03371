import { nameKey } from '../../base/name-key.ts';
import { ACTION_FORMS } from '../../objects/action-forms.ts';
import { withoutName } from '../../objects/kit/addressed-actions.ts';
import { OBJECT_TYPES } from '../../objects/registry.ts';
import { namesOfOption } from '../../text/options.ts';

// What EPAM's manual shows. All else that the product declares counts as unknown to it, so a new feature is never missed.

const keys = (words: string): ReadonlySet<string> => new Set(words.split(' ').map(nameKey));

const OPTIONS = {
  Format: keys('Border Move Invisible Circle Up Down Left Right Angle'),
  Option: keys(
    'FixedSize VarValueToScrollX VerticalRibbonLayout HorizontalRibbonLayout ' +
      'Pos Fill MaxLines LineHeight PWL VarStateOnOffInverted Master_PW Bitwise Timeout Keep_PWL AlarmType DX DY Sort type datalog cursor',
  ),
};
const ACTIONS = keys(
  'Unit= #Page= Close Exit SetVar SetVar= SetVar=NotVar SetVar+ SetVar- SetVar: Language= PWL= Color= Backcolor= Flash FastFlash',
);
export const EPAM_SHEETS = keys('UserVar UserColor Fontmap');
export const EPAM_VARIABLE_COLUMNS = keys('Name Type Value Description');
/** The objects that a group's arguments reach. */
export const EPAM_PARAMETER_TAKERS = keys(
  'Group Bar Button DiagSig DropDownList Message Meter MvImg Radiobutton Signal Slider Switch Textlist Trend Variable VBar VMeter',
);

export type Owner = 'atvise' | 'Panelwright';

function foreignOptionsIn(column: keyof typeof OPTIONS): ReadonlyMap<string, Owner> {
  const owners = new Map<string, Owner>();
  for (const { properties, vendor } of OBJECT_TYPES) {
    const names = Object.values(properties).flatMap((one) =>
      one.option && one.column === column ? namesOfOption(one.option) : [],
    );
    for (const key of names.map(nameKey))
      if (!OPTIONS[column].has(key)) owners.set(key, vendor ?? owners.get(key) ?? 'Panelwright');
  }
  return owners;
}

/** By column, then by `nameKey`. */
export const FOREIGN_OPTIONS = { Format: foreignOptionsIn('Format'), Option: foreignOptionsIn('Option') };

export const FOREIGN_ACTIONS: readonly string[] = ACTION_FORMS.filter(({ isEpam }) => !isEpam)
  .map(({ prefix }) => prefix)
  .filter((prefix) => !ACTIONS.has(nameKey(prefix)));

/** The form of an action, if EPAM lacks it. */
export function foreignAction(text: string): string | undefined {
  const key = nameKey(withoutName(text).text.replace(/\s*=.*/s, '='));
  return FOREIGN_ACTIONS.find((prefix) => nameKey(prefix) === key);
}
