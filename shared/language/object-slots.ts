import { nameKey } from '../base/name-key.ts';
import type { CompiledProject } from '../compile/compile.ts';
import { type Parameter, parametersOf } from '../compile/parameters.ts';
import type { ObjectType } from '../objects/kit/object-type.ts';
import type { Property } from '../objects/kit/property.ts';
import { OBJECT_TYPES, objectTypeNamed } from '../objects/registry.ts';
import { type Column, columnOfHeader, languageOfHeader } from '../project/columns.ts';
import { type Cursor, itemAt, optionSlot, type Slot, sideAt, slotOf, termOfProperty, valueSlot } from './slots.ts';
import { containerTerms, type Term } from './terms.ts';

/** What the words of one row mean. */
export interface RowGrammar {
  first(cursor: Cursor): Slot;
  /** Nothing for a key that the row has no use for. */
  key(name: string): Term | undefined;
  value(cursor: Cursor, key: string): Slot;
}

const columnOf = (key: string): Column | undefined => languageOfHeader(key)?.column ?? columnOfHeader(key);

const usesOf = ({ uses }: Parameter): string => uses.map(({ object, property }) => `${object}: ${property}`).join('; ');

function firstSlot(cursor: Cursor): Slot {
  const { side, name } = sideAt(cursor);
  // Any other row gives a new name there.
  if (name !== undefined) {
    const kind = (['group', 'scrollist'] as const).find((one) => nameKey(name) === `#${one}`);
    return slotOf(side, kind ? containerTerms(cursor.compiled, kind) : []);
  }
  const typeTerm = ({ name, help, template }: ObjectType): Term => ({
    name: `#${name}`,
    kind: 'type',
    help,
    suffix: template ? undefined : '=',
  });
  const definition: Term = { name: '$Group', kind: 'type', suffix: '=', help: 'Defines a group: the rows below it.' };
  const list: Term = { ...definition, name: '$Scrollist', help: 'Defines a scroll list: the rows below it.' };
  return slotOf(side, [...OBJECT_TYPES.map(typeTerm), definition, list]);
}

/** For a row of the Project sheet whose first cell is `first`. */
export function objectGrammar(first: string, compiled: CompiledProject): RowGrammar {
  const [typeName = '', ...name] = first.slice(1).split('=');
  const { groups } = compiled.scope;
  const placed = nameKey(first).startsWith('#group=') ? groups.named(name.join('=')) : undefined;
  const parameters = placed ? parametersOf(groups, placed) : [];
  const type = objectTypeNamed(typeName);
  const all = Object.values(((first.startsWith('$') && type?.list?.definition) || type)?.properties ?? {});
  const propertiesOf = (key: string): Property[] => all.filter(({ column }) => column === columnOf(key));
  const argumentsOf = (key: string): Parameter[] => parameters.filter(({ column }) => column === columnOf(key));

  return {
    first: firstSlot,
    key(key) {
      const [properties, passed] = [propertiesOf(key), argumentsOf(key)];
      const term: Term = { name: key, kind: 'key', suffix: '=' };
      if (passed.length > 0)
        return {
          ...term,
          detail: 'Arguments',
          help: passed.map((one) => `${one.number}. ${one.name ?? usesOf(one)}`).join('\n'),
        };
      const whole = properties.find(({ option }) => option === undefined);
      if (whole) return termOfProperty(key, whole, '=');
      if (properties.length > 0) return { ...term, help: properties.map(({ option }) => option).join(', ') };
      return undefined;
    },
    value(cursor, key) {
      const isLimit = /^actionlimit/i.test(key);
      if (argumentsOf(key).length > 0) {
        const item = itemAt(cursor, ',');
        const parameter = argumentsOf(key).find(({ number }) => number === item.index + 1);
        if (!parameter) return slotOf(item, []);
        const about: Term = { name: `${key} argument ${parameter.number}`, kind: 'key', help: usesOf(parameter) };
        const { start, end } = slotOf(item, []);
        return { ...valueSlot({ ...item, start, end }, parameter.editor, isLimit), about };
      }
      const properties = propertiesOf(key);
      const whole = properties.find(({ option }) => option === undefined);
      if (whole) return { ...valueSlot(cursor, whole.editor, isLimit), about: termOfProperty(key, whole) };
      return optionSlot(cursor, properties);
    },
  };
}
