import { dataTypeNamed } from '#shared/values/data-types.ts';

/** The PLCs' elementary types that UserVar lacks, under the type that holds their values. */
const NEAREST = {
  BOOL: 'BIT',
  BYTE: 'CHAR',
  WORD: 'WCHAR S5TIME CONN_OUC',
  UINT: 'HW_ANY HW_IO HW_DEVICE HW_SUBMODULE HW_INTERFACE DB_ANY',
  TIME: 'TOD TIME_OF_DAY',
  LINT: 'LTIME __XINT XINT',
  ULINT: 'LTOD LTIME_OF_DAY __UXINT UXINT',
  LWORD: '__XWORD XWORD',
  DATE: 'LDATE',
  DT: 'LDT LDATE_AND_TIME',
};
const BY_NAME = new Map(Object.entries(NEAREST).flatMap(([ours, all]) => all.split(' ').map((one) => [one, ours])));

export function elementaryType(name: string): string | undefined {
  return BY_NAME.get(name.toUpperCase()) ?? dataTypeNamed(name)?.name;
}
