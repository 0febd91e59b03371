export type ScalarType =
  | { readonly name: string; readonly kind: 'boolean' }
  | { readonly name: string; readonly kind: 'integer'; readonly min: bigint; readonly max: bigint }
  | { readonly name: string; readonly kind: 'real'; readonly max: number }
  | { readonly name: string; readonly kind: 'text' };

export type DataType = ScalarType | { readonly name: string; readonly kind: 'array'; readonly element: ScalarType };

/** The type itself, or that of an array's elements. */
export function scalarOf(type: DataType | undefined): ScalarType | undefined {
  return type?.kind === 'array' ? type.element : type;
}

function unsigned(name: string, bits: bigint): ScalarType {
  return { name, kind: 'integer', min: 0n, max: 2n ** bits - 1n };
}

function signed(name: string, bits: bigint): ScalarType {
  return { name, kind: 'integer', min: -(2n ** (bits - 1n)), max: 2n ** (bits - 1n) - 1n };
}

const SCALARS: readonly ScalarType[] = [
  { name: 'BOOL', kind: 'boolean' },
  signed('INT', 16n),
  unsigned('UINT', 16n),
  unsigned('WORD', 16n),
  signed('DINT', 32n),
  unsigned('UDINT', 32n),
  unsigned('DWORD', 32n),
  { name: 'REAL', kind: 'real', max: 3.4028234663852886e38 },
  { name: 'LREAL', kind: 'real', max: Number.MAX_VALUE },
  { name: 'STRING', kind: 'text' },
  { name: 'WSTRING', kind: 'text' },
  signed('SINT', 8n),
  unsigned('USINT', 8n),
  unsigned('BYTE', 8n),
  signed('LINT', 64n),
  unsigned('ULINT', 64n),
  unsigned('LWORD', 64n),
  unsigned('TIME', 32n),
  unsigned('DATE', 32n),
  unsigned('DT', 32n),
];

const BY_NAME: ReadonlyMap<string, DataType> = new Map(
  SCALARS.flatMap((element): [string, DataType][] => [
    [element.name, element],
    [`${element.name}[]`, { name: `${element.name}[]`, kind: 'array', element }],
  ]),
);

/** The names that a type list offers. */
export const DATA_TYPE_NAMES: readonly string[] = [...SCALARS.map((type) => type.name), 'INT[]', 'WORD[]'];

export function dataTypeNamed(name: string | undefined): DataType | undefined {
  if (!name) return undefined;
  return BY_NAME.get(name) ?? BY_NAME.get(name.replace(/\s+/g, '').toUpperCase().replace('DATE_AND_TIME', 'DT'));
}

/** WORD and UINT are one type under two names, as are BYTE and USINT. */
export function isSameType(a: DataType, b: DataType): boolean {
  if (a.kind === 'array' && b.kind === 'array') return isSameType(a.element, b.element);
  return (SYNONYMS[a.name] ?? a.name) === (SYNONYMS[b.name] ?? b.name);
}

const SYNONYMS: Readonly<Record<string, string>> = { BYTE: 'USINT', WORD: 'UINT', DWORD: 'UDINT', LWORD: 'ULINT' };

/** The smallest and largest value of a numeric type, or of an array's elements. */
export function rangeOf(type: DataType | undefined): readonly [number, number] | undefined {
  switch (type?.kind) {
    case 'boolean':
      return [0, 1];
    case 'integer':
      return [Number(type.min), Number(type.max)];
    case 'real':
      return [-type.max, type.max];
    case 'array':
      return rangeOf(type.element);
    default:
      return undefined;
  }
}

export function holdsWholeNumbers(type: DataType | undefined): boolean {
  return type?.kind === 'integer' || type?.kind === 'boolean';
}

export function bitsOf({ min, max }: { readonly min: bigint; readonly max: bigint }): number {
  return (max - min).toString(2).length;
}
