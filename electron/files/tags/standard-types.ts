import { Declarations } from './declarations.ts';
import { readSource } from './st-source.ts';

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
