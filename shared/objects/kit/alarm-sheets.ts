// What `#Alarm` objects define, for the server that runs it and the lists that show it.

import type { Font } from '../../paint/font.ts';
import type { VariableRef } from '../../values/operand.ts';
import type { WebMIData } from '../../webmi/api.ts';
import type { ActionList } from './actions.ts';
import type { ColorSource, Localized } from './property.ts';

export interface BitAlarm {
  readonly address: string;
  readonly number: number;
  readonly word: number;
  readonly bit: number;
  readonly isWarning: boolean;
  readonly text: Localized<string>;
  readonly help: string;
  readonly font: Font | undefined;
  readonly color: ColorSource | undefined;
  readonly backcolor: ColorSource | undefined;
  /** One entry for each number of `AlarmList:info=`. */
  readonly info: ActionList;
}

export interface ObjectAlarms {
  /** By which `AlarmType=` and `Alarm:[name].set=` pick it. */
  readonly name: string;
  /** The array of words. */
  readonly variable: VariableRef | undefined;
  readonly hasHandshake: boolean;
  /** By address. */
  readonly alarms: ReadonlyMap<string, BitAlarm>;
}

const byPanel = new WeakMap<WebMIData, Map<object, ObjectAlarms>>();

/** Those of a panel's open pages, by their followers. */
export function openAlarmSheets(data: WebMIData): Map<object, ObjectAlarms> {
  const open = byPanel.get(data) ?? new Map();
  byPanel.set(data, open);
  return open;
}
