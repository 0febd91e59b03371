import { DataType, type Variant } from 'node-opcua-client';
import { convert } from '#shared/values/convert.ts';
import { dataTypeNamed } from '#shared/values/data-types.ts';
import type { NodeItem } from '#shared/values/node-id.ts';
import { fromInteger, integerOf, isList, numberOf, type Value } from '#shared/values/value.ts';
import { notWritten } from '../driver.ts';

// Between the library's values and ours.

const IEC_TYPES: Partial<Record<DataType, string>> = {
  [DataType.Boolean]: 'BOOL',
  [DataType.SByte]: 'SINT',
  [DataType.Byte]: 'USINT',
  [DataType.Int16]: 'INT',
  [DataType.UInt16]: 'UINT',
  [DataType.Int32]: 'DINT',
  [DataType.UInt32]: 'UDINT',
  [DataType.Int64]: 'LINT',
  [DataType.UInt64]: 'ULINT',
  [DataType.Float]: 'REAL',
  [DataType.Double]: 'LREAL',
  [DataType.String]: 'STRING',
  [DataType.LocalizedText]: 'STRING',
  [DataType.DateTime]: 'DT',
  [DataType.ByteString]: 'USINT[]',
};

/** A value as the library holds it, or a part of a structure. */
export interface Part {
  readonly dataType: DataType;
  readonly isArray: boolean;
  readonly raw: unknown;
  /** Replaces it within the value that it was found in. */
  put(raw: unknown): void;
}

interface Field {
  readonly name: string;
  readonly originalName?: string;
  readonly isArray?: boolean;
  readonly fieldType: string;
  readonly category: string;
  readonly basicDataType?: DataType;
  readonly schema: { readonly subType?: string };
}

type Structure = Record<string, unknown> & { readonly schema?: Schema };
interface Schema {
  readonly name: string;
  readonly fields: readonly Field[];
  getBaseSchema?(): Schema | null;
}

export function iecTypeOf({ dataType, isArray }: Pick<Part, 'dataType' | 'isArray'>): string | undefined {
  const name = IEC_TYPES[dataType];
  return name && dataTypeNamed(isArray ? `${name}[]` : name)?.name;
}

export function wholeOf(variant: Pick<Variant, 'dataType' | 'arrayType' | 'value'>): Part {
  return {
    dataType: variant.dataType,
    isArray: variant.arrayType !== 0,
    raw: variant.value,
    put: (raw) => Object.assign(variant, { value: raw }),
  };
}

export const structureName = ({ raw }: Part): string | undefined => (raw as Structure | null)?.schema?.name;

const itemsOf = (raw: unknown): unknown[] => Array.from((raw ?? []) as ArrayLike<unknown>);

function fieldsOf(schema: Schema | null | undefined): Field[] {
  return schema ? [...fieldsOf(schema.getBaseSchema?.()), ...schema.fields] : [];
}

/** The members of a structure by name, or the elements of an array by index. */
export function partsOf({ dataType, isArray, raw }: Part): [string | number, Part][] {
  if (isArray)
    return itemsOf(raw).map((item, index) => [
      index,
      { dataType, isArray: false, raw: item, put: (value) => Reflect.set(raw as object, index, value) },
    ]);
  const structure = dataType === DataType.ExtensionObject ? (raw as Structure | null) : null;
  return fieldsOf(structure?.schema).map((field) => {
    const named = (name: string | undefined): DataType | undefined => DataType[name as keyof typeof DataType];
    const basic =
      field.category === 'enumeration'
        ? DataType.Int32
        : (field.basicDataType ?? named(field.fieldType) ?? named(field.schema.subType));
    const part = {
      dataType: field.category === 'complex' ? DataType.ExtensionObject : (basic ?? DataType.Null),
      isArray: field.isArray === true,
      raw: structure?.[field.name],
      put: (value: unknown) => Reflect.set(structure ?? {}, field.name, value),
    };
    return [field.originalName ?? field.name, part];
  });
}

export function memberOf(whole: Part, members: NodeItem['members']): Part | undefined {
  const isNamed = (name: string | number, wanted: string | number): boolean =>
    String(name).toLowerCase() === String(wanted).toLowerCase();
  return members.reduce<Part | undefined>(
    (part, step) => part && partsOf(part).find(([name]) => isNamed(name, step))?.[1],
    whole,
  );
}

/** Nothing for what a variable cannot hold, such as a whole structure or a REAL that is not a number. */
export function fromPart({ dataType, isArray, raw }: Pick<Part, 'dataType' | 'isArray' | 'raw'>): Value | undefined {
  if (isArray) {
    const items = itemsOf(raw).map((item) => fromPart({ dataType, isArray: false, raw: item }));
    return items.every((item) => item !== undefined) ? items : undefined;
  }
  if (dataType === DataType.String) return String(raw ?? '');
  if (dataType === DataType.LocalizedText) return (raw as { text?: string } | null)?.text ?? '';
  if (dataType === DataType.ByteString) return itemsOf(raw).map(Number);
  // The year 1601 is OPC UA's empty date.
  if (dataType === DataType.DateTime) return raw instanceof Date ? Math.max(0, Math.floor(raw.getTime() / 1000)) : 0;
  if ((dataType === DataType.Int64 || dataType === DataType.UInt64) && Array.isArray(raw)) {
    const bits = (BigInt(raw[0] >>> 0) << 32n) | BigInt(raw[1] >>> 0);
    return fromInteger(dataType === DataType.Int64 ? BigInt.asIntN(64, bits) : bits);
  }
  return typeof raw === 'boolean' ? raw : typeof raw === 'number' ? numberOf(raw) : undefined;
}

/** The value in the PLC's own type. One that does not fit is refused, never wrapped. */
export function toRaw(value: Value, part: Pick<Part, 'dataType' | 'isArray'>): unknown {
  const { dataType, isArray } = part;
  const type = dataTypeNamed(iecTypeOf(part));
  if (!type) throw notWritten(`its type on the PLC, ${DataType[dataType]}, cannot be written`);
  const conversion = convert(value, type);
  if (!conversion.ok) throw notWritten(`${conversion.reason}, its type on the PLC`);
  const converted = conversion.value;
  if (isList(converted))
    return isArray
      ? converted.map((item) => toRaw(item, { dataType, isArray: false }))
      : Buffer.from(converted.map(Number));
  if (dataType === DataType.DateTime) return new Date(Number(converted) * 1000);
  if (dataType === DataType.LocalizedText) return { text: converted };
  if (dataType !== DataType.Int64 && dataType !== DataType.UInt64) return converted;
  const bits = BigInt.asUintN(64, integerOf(converted) ?? 0n);
  return [Number(bits >> 32n), Number(bits & 0xffff_ffffn)];
}
