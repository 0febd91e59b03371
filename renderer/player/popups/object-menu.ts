import type { Runtime } from '#shared/runtime/runtime.ts';
import { statusKind } from '#shared/runtime/stage/indication.ts';
import type { LiveObject } from '#shared/runtime/stage/live-object.ts';
import type { Slot } from '#shared/values/slot.ts';
import { valueText } from '#shared/values/value.ts';
import { ALARM_STATE, type AlarmItem, alarmText, needsAcknowledging } from '#shared/webmi/data.ts';
import { holdsPassword, NO_GOOD_VALUE } from '../accessibility/describe.ts';
import { button, element, setText } from '../surface/dom.ts';
import type { PopupView } from './popup-view.ts';
import { row } from './touch-keys.ts';

const STATUS_WORDS = { good: 'Good', uncertain: 'Uncertain', bad: 'Bad' };
const ALARM_WORDS: Readonly<Record<number, string>> = {
  [ALARM_STATE.quiet]: 'Not active',
  [ALARM_STATE.onUnacknowledged]: 'Active, not acknowledged',
  [ALARM_STATE.onAcknowledged]: 'Active, acknowledged',
  [ALARM_STATE.offUnacknowledged]: 'Gone, not acknowledged',
  [ALARM_STATE.onOffUnacknowledged]: 'Active again, not acknowledged',
};

/** What stands behind a control: its variable and its alarm, as they are now. */
export function createObjectMenu(object: LiveObject, runtime: Runtime): PopupView {
  const facts = element('dl', 'player-facts');
  const lines = new Map<string, { readonly line: HTMLElement; readonly value: HTMLElement }>();
  const close = button('player-key', 'Close', () => runtime.popups.close());
  const acknowledge = button('player-key player-key-commit', 'Acknowledge', () => runtime.acknowledge(object));
  const title = element('div', 'player-popup-title', object.node.address);
  const menu = element('div', 'player-popup player-menu', title, facts, row(close, acknowledge));
  Object.assign(menu, { role: 'dialog', ariaModal: 'true', ariaLabel: `Details of ${object.node.address}` });

  const refresh = (): void => {
    for (const [term, text] of Object.entries(factsOf(object, runtime))) {
      let shown = lines.get(term);
      if (!shown) {
        const value = element('dd', '');
        shown = { line: facts.appendChild(element('div', '', element('dt', '', term), value)), value };
        lines.set(term, shown);
      }
      shown.line.hidden = !text;
      setText(shown.value, text ?? '');
    }
    const isDue = isKnown(object.alarm) && needsAcknowledging(object.alarm);
    if (!isDue && document.activeElement === acknowledge) close.focus();
    // It keeps its place, so that an alarm which comes cannot put it under a finger that meant Close.
    acknowledge.hidden = !object.node.props.alarm;
    acknowledge.disabled = !isDue || !object.isOperable;
  };
  refresh();
  return { element: menu, isAnchored: true, focus: () => close.focus(), refresh };
}

/** A fact without a text is left out. */
function factsOf(object: LiveObject, { compiled, language, data }: Runtime): Record<string, string | undefined> {
  const { subject, alarm, node } = object;
  const value = subject ? (subject.good ? subject.last : undefined) : object.ownValue;
  const shownValue = value === undefined ? subject && NO_GOOD_VALUE : valueText(value);
  const unknownAlarm = alarm?.error ? `Not known: ${alarm.errorstring ?? `error ${alarm.error}`}` : 'Not known';
  return {
    Variable: subject?.name ?? 'None',
    Address: subject?.address === subject?.name ? undefined : subject?.address,
    Value: holdsPassword(object, compiled) ? 'Not shown' : shownValue,
    Status: subject && statusText(subject, data.linkState === 'lost'),
    Time: subject?.timestamp ? new Date(subject.timestamp).toLocaleString() : undefined,
    Alarm: node.props.alarm,
    State:
      node.props.alarm && (isKnown(alarm) ? (ALARM_WORDS[alarm.state ?? 0] ?? `State ${alarm.state}`) : unknownAlarm),
    Text: isKnown(alarm) && alarm.eventtext ? alarmText(alarm, language) : undefined,
  };
}

function isKnown(alarm: AlarmItem | undefined): alarm is AlarmItem {
  return alarm !== undefined && !alarm.error && !alarm.status;
}

function statusText({ answered, status, error, address }: Slot, isLinkLost: boolean): string {
  if (!answered) return 'No answer yet';
  const code = `0x${(status >>> 0).toString(16).toUpperCase().padStart(8, '0')}`;
  const reason = isLinkLost && address !== undefined ? 'no connection' : error;
  return `${STATUS_WORDS[statusKind(status)]} (${code})${reason ? `: ${reason}` : ''}`;
}
