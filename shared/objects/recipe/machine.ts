// A recipe's values against the machine's variables.

import { addressKey } from '../../values/address.ts';
import { convert } from '../../values/convert.ts';
import { type DataType, dataTypeNamed, scalarOf } from '../../values/data-types.ts';
import { withoutWidening } from '../../values/real.ts';
import type { RecipeFile, RecipeRow } from '../../values/recipe-file.ts';
import type { Slot } from '../../values/slot.ts';
import { numeralText, type Value, valuesEqual, valueText } from '../../values/value.ts';
import { type DataItem, isGood } from '../../webmi/data.ts';
import type { ServerLink } from '../kit/follower.ts';
import type { RecipeDefinition, ShippedRecipe } from './definition.ts';
import { importedValue } from './imported-value.ts';
import { type Phrase, Stop } from './words.ts';

export interface Target {
  readonly slot: Slot;
  readonly type: DataType | undefined;
}

export interface Setting extends Target {
  readonly value: Value;
}

export const addressOf = ({ slot }: Target): string => slot.address ?? slot.name;

export function targetsOf(link: ServerLink, { ingredients }: RecipeDefinition): Target[] {
  return ingredients.map(({ variable, type }) => {
    const slot = link.slotOf(variable);
    if (!slot) throw new Stop(['%1 has no good value.', variable.name]);
    return { slot, type: link.store.typeOf(slot) ?? type };
  });
}

/** A value without a type is marked as a text if it is one, so that 007 stays 007. */
function rowOf(setting: Setting): RecipeRow {
  const { type, value } = setting;
  const name = type?.name ?? (typeof value === 'string' ? 'WSTRING' : '');
  return { variable: addressOf(setting), type: name, text: valueText(value, type) };
}

/** Two names may share an address, and then count once. */
export function rowsOf(settings: readonly Setting[]): RecipeRow[] {
  return [...new Map(settings.map((setting) => [setting.slot, rowOf(setting)])).values()];
}

export function shippedFile(link: ServerLink, definition: RecipeDefinition, { values }: ShippedRecipe): RecipeFile {
  const rows = targetsOf(link, definition).flatMap((target, index) => {
    const given = values[index];
    if (given === undefined) return [];
    if (typeof given === 'string') return { variable: addressOf(target), type: target.type?.name ?? '', text: given };
    const slot = link.slotOf(given);
    if (!slot?.good || slot.last === undefined) throw new Stop(['%1 has no good value.', given.name]);
    return rowOf({ ...target, value: slot.last });
  });
  return { type: definition.type, title: '', rows };
}

/** Asks the server, since what it has published may be older than a write. Nothing for a value that is not good. */
export async function readNow(link: ServerLink, targets: readonly Target[]): Promise<(Value | undefined)[]> {
  const asked = targets.filter(({ slot }) => slot.address !== undefined && !link.store.writesThrough(slot));
  const canAsk = asked.length > 0 && link.data.linkState === 'connected';
  const items = canAsk ? await new Promise<DataItem[]>((resolve) => link.data.read(asked.map(addressOf), resolve)) : [];
  const answers = new Map(asked.map((target, index) => [target, items[index]]));
  return targets.map((target) => {
    const item = answers.get(target);
    if (answers.has(target)) return isGood(item) ? withoutWidening(item.value, target.type) : undefined;
    return target.slot.good ? target.slot.last : undefined;
  });
}

export function holds({ value, type }: Setting, actual: Value | undefined): boolean {
  if (actual === undefined) return false;
  const isText = scalarOf(type)?.kind === 'text';
  return isText ? valueText(value) === valueText(actual) : valuesEqual(value, actual);
}

export function mismatchOf({ slot, value, type }: Setting, actual: Value | undefined): Phrase {
  const wanted = numeralText(value, type);
  return actual === undefined
    ? ['%1: the recipe has %2, the machine has no good value.', slot.name, wanted]
    : ['%1: the recipe has %2, the machine has %3.', slot.name, wanted, numeralText(actual, type)];
}

export interface Match {
  readonly settings: readonly Setting[];
  /** How the file's variables differ from the sheet's. */
  readonly differences: readonly Phrase[];
  /** The values that do not fit their variable's type, Min or Max. */
  readonly faults: readonly Phrase[];
}

/** A stored recipe is matched by address, and an imported one by name too. */
export function match(
  link: ServerLink,
  targets: readonly Target[],
  file: RecipeFile,
  name: string,
  isImported = false,
): Match {
  const known = new Map(targets.map((target) => [addressKey(addressOf(target)), target]));
  for (const target of isImported ? targets : []) known.set(addressKey(target.slot.name), target);
  const [settings, differences, faults]: [Setting[], Phrase[], Phrase[]] = [[], [], []];
  const met = new Set<Slot>();
  for (const { variable, type: typeName, text, line } of file.rows) {
    // A Mac may save an umlaut as two characters.
    const target = known.get(addressKey(variable)) ?? known.get(addressKey(variable.normalize()));
    if (!target) {
      differences.push(['%1 is no longer in the recipe, and is skipped.', variable]);
      continue;
    }
    const { slot } = target;
    const was = dataTypeNamed(typeName);
    const type = target.type ?? was;
    if (was && type && was.name !== type.name)
      differences.push(['%1 was %2, and is now %3.', slot.name, was.name, type.name]);
    const converted = isImported ? importedValue(text, type, file.separator) : convert(text, type);
    const value = converted.ok ? link.store.prepare(slot, converted.value, type) : converted;
    if (met.has(slot)) faults.push(['%1, line %2: %3 is there twice.', name, line ?? 1, variable]);
    else if (!value.ok && line === undefined) faults.push(['%1 cannot be set: %2.', slot.name, value.reason]);
    else if (!value.ok) faults.push(['%1, line %2: %3 cannot be set: %4.', name, line ?? 1, slot.name, value.reason]);
    else settings.push({ slot, type, value: value.value });
    met.add(slot);
  }
  for (const { slot } of targets)
    if (!met.has(slot)) differences.push(['%1 is not in the file, and stays as it is.', slot.name]);
  if (met.size === 0) faults.push(['%1 has no value for any variable of this recipe.', name]);
  return { settings, differences, faults };
}
