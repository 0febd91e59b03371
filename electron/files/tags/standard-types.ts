import { dataTypeNamed } from '#shared/values/data-types.ts';
import { Declarations } from './declarations.ts';
import { readSource } from './st-source.ts';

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

/** Structures that exports use without declaring them. */
const STANDARD = `TYPE
  TON : STRUCT IN : BOOL; PT : TIME; Q : BOOL; ET : TIME; END_STRUCT
  TOF : TON; TP : TON; TON_TIME : TON; TOF_TIME : TON; TP_TIME : TON; IEC_TIMER : TON;
  R_TRIG : STRUCT CLK, Q : BOOL; END_STRUCT
  F_TRIG : R_TRIG;
  T_MaxString : STRING;
  DTL : STRUCT YEAR : UINT; MONTH, DAY, WEEKDAY, HOUR, MINUTE, SECOND : USINT; NANOSECOND : UDINT; END_STRUCT
END_TYPE`;

export function standardTypes(): Declarations {
  const into = new Declarations('', 'table');
  readSource(STANDARD, into);
  return into;
}
