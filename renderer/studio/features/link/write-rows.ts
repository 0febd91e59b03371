import type { Variables } from '#shared/compile/project-variable.ts';
import type { LoggedRequest } from '#shared/host/link-api.ts';
import { addressKey, splitElement } from '#shared/values/address.ts';
import { parseRecipe, RecipeFault } from '#shared/values/recipe-file.ts';
import { ACTUAL, LOADING, RECIPE_COMMANDS } from '#shared/values/recipe-store.ts';

/** One variable that was written, or one other request. */
export interface WriteRow {
  readonly key: string;
  readonly entry: LoggedRequest;
  /** The variable by its name in the project, or what was asked for. */
  readonly subject: string;
  /** The variable's description, and its address if that is not its name. */
  readonly about: string;
  readonly value: string;
  readonly outcome: string;
  readonly isDone: boolean;
  /** A panel's own note about recipes, which succeeded and wrote no variable. */
  readonly isRoutine: boolean;
}

type Told = Pick<WriteRow, 'subject' | 'value'> &
  Partial<Pick<WriteRow, 'about' | 'isRoutine'>> & {
    /** It stands for the values that the log has left out. */
    readonly isRest?: boolean;
  };
type Namer = (address: string) => Pick<WriteRow, 'subject' | 'about'>;

const DONE: Pick<LoggedRequest, 'outcome' | 'reason'> = { outcome: 'done' };

const DEEDS: ReadonlyMap<string, string> = new Map([
  ['acceptalarm', 'Acknowledge an alarm'],
  ['alarmacknowledge', 'Acknowledge an alarm'],
  ['alarmconfirm', 'Confirm an alarm'],
  ['alarmcomment', 'Comment on an alarm'],
  ['panelwrightalarmentry', 'Put an alarm into the history'],
]);

/** The log in the engineer's terms. A request that is not known here is shown as it was logged. */
export function writeRows(entries: readonly LoggedRequest[], variables: Variables): WriteRow[] {
  const nameOf = namerOf(variables);
  return entries.flatMap((entry) => {
    const failures = entry.failures && new Map(entry.failures.map((one) => [one.index, one]));
    return toldOf(entry, nameOf).map(({ subject, value, about = '', isRoutine = false, isRest }, index, told) => {
      const { outcome, reason } = failures && !isRest ? (failures.get(index) ?? DONE) : entry;
      // An older log has one outcome for a request, so the others in it may well have been written.
      const isPartial = told.length > 1 && (!failures || isRest) && /^\d+ of \d+: /.test(reason ?? '');
      return {
        key: `${entry.id} ${index}`,
        entry,
        subject,
        about,
        value,
        outcome: isPartial
          ? `sent with others, and ${outcome} for ${reason}`
          : [outcome, reason].filter(Boolean).join(': '),
        isDone: outcome === 'done',
        isRoutine: isRoutine && outcome === 'done',
      };
    });
  });
}

function namerOf(variables: Variables): Namer {
  const all = [...variables.values()].toReversed();
  const byAddress = new Map(
    all.flatMap((variable) => (variable.address ? [[addressKey(variable.address), variable] as const] : [])),
  );
  return (address) => {
    const element = byAddress.has(addressKey(address)) ? undefined : splitElement(address);
    const variable = byAddress.get(addressKey(element?.array ?? address));
    const subject = variable ? `${variable.name}${element ? `[${element.index}]` : ''}` : address;
    const other = addressKey(subject) === addressKey(address) ? '' : address;
    return { subject, about: [variable?.description, other].filter(Boolean).join(' · ') };
  };
}

function toldOf({ command, values }: LoggedRequest, nameOf: Namer): Told[] {
  if (command.toLowerCase() === 'write' && values.length > 0)
    return values.map(([address, value]) =>
      address === '' ? { subject: value, value: '', isRest: true } : { ...nameOf(address), value },
    );
  const value = values.map(([key, text]) => (key ? `${key.replace('[]', '')} = ${text}` : text)).join(', ');
  const fields = Object.fromEntries(values);
  if (command === RECIPE_COMMANDS.restore)
    return [{ subject: `Ask whether to restore ${fields.type}`, value: '', isRoutine: true }];
  const recipe = command === RECIPE_COMMANDS.change ? recipeChange(fields, nameOf) : undefined;
  return [recipe ?? { subject: DEEDS.get(command.toLowerCase()) ?? command, value }];
}

function recipeChange(fields: Readonly<Record<string, string>>, nameOf: Namer): Told | undefined {
  const { type = '', kind, name, to = '', text = '' } = fields;
  if (name === LOADING)
    return {
      subject: `${kind === 'save' ? 'Begin' : 'End'} loading a recipe`,
      about: type,
      value: '',
      isRoutine: true,
    };
  if (kind === 'rename') return { subject: `Rename the recipe ${name}`, about: type, value: to };
  if (kind === 'delete') return { subject: `Delete the recipe ${name}`, about: type, value: '' };
  if (kind !== 'save') return undefined;
  const saved = { about: type, value: valuesIn(text, nameOf) };
  return name === ACTUAL
    ? { ...saved, subject: "Keep the machine's values", isRoutine: true }
    : { ...saved, subject: `Save the recipe ${name}` };
}

/** The log cuts a long recipe short, and marks that with an ellipsis. */
function valuesIn(text: string, nameOf: Namer): string {
  const isCut = text.endsWith('…');
  try {
    const { rows } = parseRecipe(isCut ? text.slice(0, text.lastIndexOf('\n') + 1) : text, '');
    const pairs = rows.map((row) => `${nameOf(row.variable).subject} = ${row.text}`);
    return [...pairs, ...(isCut ? ['…'] : [])].join(', ');
  } catch (error) {
    if (error instanceof RecipeFault) return text;
    throw error;
  }
}
