import type { CommonProps } from '../../objects/kit/property-values.ts';
import type { Box, Size } from '../../paint/geometry.ts';
import { ALARM_MARK, type Mark, MENU_SYMBOL_SIZE, STATUS_MARK } from '../../paint/marks.ts';
import type { Slot } from '../../values/slot.ts';
import type { AlarmItem } from '../../webmi/data.ts';

/** Bit 31 of an OPC UA status is Bad; bit 30 alone is Uncertain. */
export function statusKind(code: number): 'good' | 'uncertain' | 'bad' {
  return code === 0 ? 'good' : code >>> 30 === 1 ? 'uncertain' : 'bad';
}

export interface Condition {
  /** Some value that the object shows or depends on is not good. */
  readonly doubtful: boolean;
  readonly subject: Slot | undefined;
  readonly alarm: AlarmItem | undefined;
}

/** The extra border. A bad status outranks an alarm, since that may be out of date too. */
export function markOf(props: CommonProps, { doubtful, subject, alarm }: Condition): Mark | undefined {
  const alarmUnknown = Boolean(props.alarm) && (!alarm || Boolean(alarm.error || alarm.status));
  // The trigger stands in only for the status of the object's own value.
  const isTriggered = Boolean(props.statusTrigger) && subject !== undefined && !subject.good;
  if ((doubtful || alarmUnknown) && props.statusMonitoring !== false && !isTriggered) {
    const code = subject?.status ?? 0;
    const list = props.statusIndication;
    return {
      ...STATUS_MARK,
      ...(list?.get(String(code || 'bad')) ?? list?.get(code === 0 ? 'bad' : statusKind(code)) ?? list?.get('bad')),
    };
  }
  const state = alarmUnknown ? 0 : (alarm?.state ?? 0);
  return state === 0 ? undefined : { ...ALARM_MARK, ...props.alarmIndication?.get(String(state)) };
}

const MENU_MARGIN = 2;

/** Where the menu symbol stands, from the object's corner, if it has one. */
export function menuBoxOf(
  { menuPosition, menuOffsetX = 0, menuOffsetY = 0 }: CommonProps,
  { width, height }: Size,
): Box | undefined {
  if (menuPosition === undefined || menuPosition === 'none') return undefined;
  const far = (length: number): number => length - MENU_SYMBOL_SIZE - MENU_MARGIN;
  // On a small object it would take the presses that are meant for the middle, so it stands above or below.
  const isCrowded = Math.max(width, height) / 2 <= MENU_SYMBOL_SIZE + 2 * MENU_MARGIN;
  const [top, bottom] = isCrowded ? [MENU_MARGIN - MENU_SYMBOL_SIZE, height - MENU_MARGIN] : [MENU_MARGIN, far(height)];
  return {
    x: (menuPosition.endsWith('left') ? MENU_MARGIN : far(width)) + menuOffsetX,
    y: (menuPosition.startsWith('top') ? top : bottom) + menuOffsetY,
    width: MENU_SYMBOL_SIZE,
    height: MENU_SYMBOL_SIZE,
  };
}
