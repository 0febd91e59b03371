import { ORDERS, type Order } from './connection.ts';
import { bitsOf, type DataType, type ScalarType, scalarOf } from './data-types.ts';

/** By the first digit of the five- or six-digit numbering. */
const AREAS = { 0: 'co', 1: 'di', 3: 'ir', 4: 'hr' } as const;
export type Area = (typeof AREAS)[keyof typeof AREAS];

/** The most that one request can write. */
const MAX_ITEM_REGISTERS = 123;

export interface ModbusItem {
  readonly area: Area;
  /** From 0. */
  readonly offset: number;
  readonly bit: number | undefined;
  /** The elements of an array, or the characters of a text: `hr:10[8]`. */
  readonly count: number | undefined;
  readonly order: Order | undefined;
}

export const holdsBits = (area: Area): boolean => area === 'co' || area === 'di';

export function parseModbusItem(text: string): ModbusItem | undefined {
  const pattern = /^(?:(hr|ir|co|di):(\d{1,5})|([0134])(\d{4,5}))(?:\.(\d{1,2}))?(?:\[(\d{1,4})\])?(?::(\w{4}))?$/i;
  const [found, word, offset, digit, number, bit, count, orderText] = pattern.exec(text.trim()) ?? [];
  const order = ORDERS.find((one) => one === orderText?.toUpperCase());
  const item = {
    area: word ? (word.toLowerCase() as Area) : AREAS[Number(digit) as keyof typeof AREAS],
    offset: word ? Number(offset) : Number(number) - 1,
    bit: bit === undefined ? undefined : Number(bit),
    count: count === undefined ? undefined : Number(count),
    order,
  };
  const isBitWrong = item.bit !== undefined && (item.bit > 15 || holdsBits(item.area) || item.count !== undefined);
  const fits = item.offset >= 0 && item.offset <= 65535 && item.count !== 0 && (order || !orderText);
  return found && fits && !isBitWrong ? item : undefined;
}

/** The same place in the other numbering, such as 40001 for `hr:0`. */
export function modbusNumber({ area, offset }: Pick<ModbusItem, 'area' | 'offset'>): string {
  const [digit] = Object.entries(AREAS).find(([, one]) => one === area) ?? [];
  return `${digit}${String(offset + 1).padStart(4, '0')}`;
}

export function registersOf(type: ScalarType): number {
  if (type.kind === 'real') return type.name === 'REAL' ? 2 : 4;
  return type.kind === 'integer' ? Math.ceil(bitsOf(type) / 16) : 1;
}

/** How many registers or coils the item covers, or the rest of a sentence that says why it cannot have this type. */
export function widthOf(item: ModbusItem, type: DataType | undefined): number | string {
  const { area, bit, count, offset } = item;
  const scalar = scalarOf(type);
  if (!scalar) return 'needs a Type, which gives its width';
  if ((holdsBits(area) || bit !== undefined) && scalar.kind !== 'boolean')
    return `is one bit, but the Type is ${type?.name}`;
  if (scalar.kind === 'text' && type?.kind === 'array') return 'cannot be an array of texts';
  const isLong = type?.kind === 'array' || scalar.kind === 'text';
  if (isLong !== (count !== undefined))
    return isLong
      ? `needs its length, as in ${area}:${offset}[10]`
      : `has a length, but ${scalar.name} holds one value`;
  const width = scalar.name === 'STRING' ? Math.ceil((count ?? 1) / 2) : (count ?? 1) * registersOf(scalar);
  if (offset + width > 65536) return 'ends beyond the last register';
  const most = holdsBits(area) ? 1968 : MAX_ITEM_REGISTERS;
  return width > most ? `is longer than one request allows, which is ${most}` : width;
}
